/** R's serialization as objects. Code and environments are stepped over: nothing in them is kept or run. */
import type { Allowance } from "../reading/allowance.ts";
import { refuse } from "../reading/found.ts";
import { damaged, Input } from "./input.ts";
import { itemsOf, type RObject } from "./objects.ts";
import type { Work } from "./slices.ts";

const MAX_DEPTH = 1000;

/** The low byte of an item's flags. */
const TYPE = {
  symbol: 1,
  pairs: 2,
  closure: 3,
  environment: 4,
  promise: 5,
  call: 6,
  special: 7,
  builtin: 8,
  logicals: 10,
  integers: 13,
  doubles: 14,
  complex: 15,
  strings: 16,
  dots: 17,
  list: 19,
  expression: 20,
  bytecode: 21,
  pointer: 22,
  weakReference: 23,
  raw: 24,
  s4: 25,
  altrep: 238,
  attributedPairs: 239,
  attributedCall: 240,
  baseEnvironment: 241,
  emptyEnvironment: 242,
  sharedUse: 243,
  sharedDefinition: 244,
  persistent: 247,
  package: 248,
  namespace: 249,
  baseNamespace: 250,
  missing: 251,
  unbound: 252,
  globalEnvironment: 253,
  null: 254,
  reference: 255,
};
const [HAS_ATTRIBUTES, HAS_TAG] = [1 << 9, 1 << 10];
const LINKED = new Set([TYPE.pairs, TYPE.closure, TYPE.promise, TYPE.call, TYPE.dots]);
const COMPILED_LINKS = new Set([TYPE.pairs, TYPE.call, TYPE.attributedPairs, TYPE.attributedCall]);

const other = (what: string): RObject => ({ kind: "other", what });
const NULL: RObject = { kind: "null" };
const ENVIRONMENT = other("an environment");
const CODE = other("R code");

/** A vector that R stored in a compact form of its own (ALTREP). */
function expand(form: RObject | undefined, state: RObject): RObject {
  const name = form?.kind === "symbol" ? form.name : "";
  const [inner] = itemsOf(state);
  if (/^compact_(int|real)seq$/.test(name) && state.kind === "numbers" && state.length === 3) {
    const [length, first, step] = [state.at(0), state.at(1), state.at(2)];
    if (!Number.isInteger(length) || length < 0) throw damaged();
    return { kind: "numbers", length, at: (index) => first + index * step };
  }
  if (name === "deferred_string" && inner?.kind === "numbers") {
    const text = (value: number) => (Number.isNaN(value) ? undefined : String(Number(value.toPrecision(15))));
    return { kind: "strings", length: inner.length, at: (index) => text(inner.at(index)) };
  }
  if (name.startsWith("wrap_") && inner) return { ...inner };
  return other("a vector in a package's own form");
}

class Parser {
  private readonly references: RObject[] = [];
  private objects = 0;
  /** A list pays for its items before any is read. */
  private paidFor = 0;

  constructor(
    private readonly input: Input,
    private readonly allowance: Allowance,
  ) {}

  private remember(object: RObject): RObject {
    this.references.push(object);
    return object;
  }

  /** Whether it is time to offer a pause. */
  private count(depth: number): boolean {
    if (depth > MAX_DEPTH)
      throw refuse(
        `The file nests objects over ${MAX_DEPTH} deep, which is the limit. In R, save the part that you need with saveRDS().`,
        "too-large",
      );
    this.objects++;
    if (this.paidFor > 0) this.paidFor--;
    else this.allowance.spend(1, "object");
    return this.objects % 4096 === 0;
  }

  *item(depth: number, flags = this.input.integer()): Work<RObject> {
    const { input } = this;
    if (this.count(depth)) yield input.position / input.bytes.length;
    const type = flags & 255;
    if (LINKED.has(type)) return yield* this.linked(depth, flags);
    const whole = this.bare(flags);
    if (whole) return whole;
    if (type === TYPE.environment) {
      input.integer();
      this.remember(ENVIRONMENT);
      for (const _ of ["enclosure", "frame", "hash table", "attributes"]) yield* this.item(depth + 1);
      return ENVIRONMENT;
    }
    const object = this.atomic(type) ?? (yield* this.compound(depth, type));
    if (flags & HAS_ATTRIBUTES || type === TYPE.altrep) {
      const attributes = yield* this.item(depth + 1);
      object.attributes = attributes.kind === "pairs" ? attributes : undefined;
    }
    return object;
  }

  /** The items that hold no others and have no attributes. */
  private bare(flags: number): RObject | undefined {
    const { input } = this;
    switch (flags & 255) {
      case TYPE.null:
      case TYPE.missing:
      case TYPE.unbound:
        return NULL;
      case TYPE.reference: {
        const object = this.references[(flags >>> 8 || input.integer()) - 1];
        if (!object) throw damaged();
        return object;
      }
      case TYPE.symbol:
        return this.remember({ kind: "symbol", name: input.stringAt(input.skipString()) ?? "" });
      case TYPE.baseEnvironment:
      case TYPE.emptyEnvironment:
      case TYPE.globalEnvironment:
      case TYPE.baseNamespace:
        return ENVIRONMENT;
      case TYPE.persistent:
      case TYPE.package:
      case TYPE.namespace:
        input.integer();
        input.strings();
        return this.remember(ENVIRONMENT);
      default:
        return undefined;
    }
  }

  private atomic(type: number): RObject | undefined {
    const { input } = this;
    const skipped = (width: number, what: string) => {
      input.skip(width * input.length());
      return other(what);
    };
    switch (type) {
      case TYPE.logicals:
        return input.integers("logicals");
      case TYPE.integers:
        return input.integers("numbers");
      case TYPE.doubles:
        return input.doubles();
      case TYPE.strings:
        return input.strings();
      case TYPE.complex:
        return skipped(16, "complex numbers");
      case TYPE.raw:
        return skipped(1, "raw bytes");
      case TYPE.special:
      case TYPE.builtin:
        return skipped(1, "a function");
      case TYPE.s4:
        return { kind: "S4" };
      case TYPE.weakReference:
        return this.remember(other("a reference"));
      default:
        return undefined;
    }
  }

  private *compound(depth: number, type: number): Work<RObject> {
    switch (type) {
      case TYPE.list:
      case TYPE.expression: {
        const items: RObject[] = [];
        const length = this.input.length();
        this.allowance.spend(length, "object");
        this.paidFor += length;
        for (let left = length; left > 0; left--) items.push(yield* this.item(depth + 1));
        return type === TYPE.list ? { kind: "list", items: items.slice(), attributes: undefined } : { ...CODE };
      }
      case TYPE.altrep: {
        const [form] = itemsOf(yield* this.item(depth + 1));
        return expand(form, yield* this.item(depth + 1));
      }
      case TYPE.pointer: {
        const pointer = this.remember(other("a pointer"));
        for (const _ of ["protected value", "tag"]) yield* this.item(depth + 1);
        return pointer;
      }
      case TYPE.bytecode:
        this.input.integer();
        yield* this.bytecode(depth + 1);
        return { ...CODE };
      default:
        throw damaged();
    }
  }

  /** A chain of cells is followed in a loop, so that its length does not count as depth. */
  private *linked(depth: number, first: number): Work<RObject> {
    const [tags, items]: [string[], RObject[]] = [[], []];
    let flags = first;
    for (; LINKED.has(flags & 255); flags = this.input.integer()) {
      if (flags & HAS_ATTRIBUTES) yield* this.item(depth + 1);
      const tag = flags & HAS_TAG ? yield* this.item(depth + 1) : NULL;
      tags.push(tag.kind === "symbol" ? tag.name : "");
      items.push(yield* this.item(depth + 1));
    }
    yield* this.item(depth + 1, flags);
    // A copy has none of the spare room that a grown array keeps, which adds up over a database.
    if ((first & 255) === TYPE.pairs) return { kind: "pairs", tags: tags.slice(), items: items.slice() };
    return (first & 255) === TYPE.closure ? other("a function") : CODE;
  }

  /** Instructions, then constants that each follow their type. */
  private *bytecode(depth: number): Work<void> {
    yield* this.item(depth + 1);
    for (let left = this.input.length(); left > 0; left--) {
      const type = this.input.integer();
      yield* type === TYPE.bytecode ? this.bytecode(depth + 1) : this.constant(depth + 1, type);
    }
  }

  /** Calls within bytecode have a form of their own, in which cells can be shared. */
  private *constant(depth: number, first: number): Work<void> {
    const { input } = this;
    for (let type = first; ; type = input.integer()) {
      if (type === TYPE.sharedUse) return void input.integer();
      if (type === TYPE.sharedDefinition) {
        input.integer();
        type = input.integer();
      }
      if (!COMPILED_LINKS.has(type)) return void (yield* this.item(depth + 1));
      if (type === TYPE.attributedPairs || type === TYPE.attributedCall) yield* this.item(depth + 1);
      yield* this.item(depth + 1);
      yield* this.constant(depth + 1, input.integer());
    }
  }
}

/** The file's objects by name. The one object of an .rds has none. */
export function* unserialize(bytes: Uint8Array, allowance: Allowance): Work<[name: string, object: RObject][]> {
  const input = new Input(bytes);
  const root = yield* new Parser(input, allowance).item(0);
  if (input.position < bytes.length)
    throw refuse("This R data file goes on after its first object ends. In R, save what you need as one list.");
  if (!input.isWorkspace) return [["", root]];
  if (root.kind === "null") return [];
  if (root.kind !== "pairs") throw damaged();
  return root.items.map((object, k) => [root.tags[k] ?? "", object]);
}
