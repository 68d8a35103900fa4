/** Follows a script's statements in order. One that is not fully understood spoils every name that it could change. */
import { isName } from "../../model/formulas.ts";
import { quote } from "../reading/found.ts";
import { assignmentsTo, causeOf, replacesInBlock, routineName, startsMatrix, writesMatrix } from "./clues.ts";
import { type Effects, effects } from "./effects.ts";
import { julia, matlab } from "./languages/algebraic.ts";
import { type Language, notData, notRun, type Scope } from "./languages/language.ts";
import { python } from "./languages/python.ts";
import { r } from "./languages/r.ts";
import { type Node, parse } from "./languages/syntax.ts";
import { type Dialect, type Token, tokenize, word } from "./languages/tokens.ts";
import {
  attempt,
  isScalar,
  isSquare,
  MOST_CELLS,
  need,
  numbers,
  scalar,
  term,
  Unread,
  type Value,
  vector,
} from "./languages/values.ts";
import { counted, loopOf } from "./loops.ts";
import { statements } from "./statements.ts";

/** One meaning that a name had. */
export interface Definition {
  name: string;
  line: number;
  value: Value | Unread;
  /** What it held before it was spoilt. */
  before?: Value;
  /** Its statement writes out a matrix, or calls a function that does. */
  written?: boolean;
  /** The other definitions that it was made from. */
  sources: Set<Definition>;
  /** It went to a function such as eigen(), or was only seen to multiply something. */
  analysed?: "solved" | "multiplied";
  /** Its statement solves a matrix, or multiplies by one. */
  outcome?: boolean;
  /** What became of it, if its name has another meaning by the end. */
  fate?: "replaced" | "changed";
}

interface Routine {
  /** Names outside it that a call may change. */
  changes: Set<string>;
  anything?: string;
  altersArguments: boolean;
  writes: boolean;
}

const LANGUAGES: Record<Dialect, Language> = { r, matlab, python, julia };
const ANALYSIS =
  /^(eig(s|en|vals|en\.analysis)?|lambda|pop\.projection|project|stable\.stage|reproductive\.value|sensitivity|elasticity|stoch\.\w+|matrix_power)$/;
/** MATLAB runs any other lone name as a script. */
const COMMANDS =
  /^(cl[cfa]|clear\w*|close|figure|hold|grid|ti?o?c|pause|drawnow|format|whos?|end\w*|colorbar|legend|shg|ans)$/;
const HARMLESS_IMPORT = /^(numpy|scipy|matplotlib|pylab|math|sympy|pandas)$/;

export class Trace implements Scope {
  readonly definitions = new Set<Definition>();
  /** Single numbers, by the unique name that formulas know them by. */
  readonly rates = new Map<string, { name: string; value: number }>();
  /** The first function that writes out a matrix. */
  writer?: { name: string; line: number };
  private readonly variables = new Map<string, Definition>();
  private readonly routines = new Map<string, Routine>();
  /** The names that each function mentions, since it may call one that is defined after it. */
  private readonly calls = new Map<string, string[]>();
  /** Each name's stores of numbers. Names with one in common may be changed through each other. */
  private readonly stores = new Map<string, Set<object>>();
  private readonly globals = new Set<string>();
  private readonly dialect: Dialect;
  private readonly language: Language;
  private last?: number;
  /** Work that may yet be done, so that a short file cannot take long. */
  private room = 40 * MOST_CELLS;
  /** The same for loops, apart, so that a long simulation costs only its own results. */
  private loopRoom = 60 * MOST_CELLS;

  constructor(text: string, dialect: Dialect) {
    this.dialect = dialect;
    this.language = LANGUAGES[dialect];
    for (const tokens of statements(tokenize(text, dialect), dialect)) {
      if (dialect === "matlab" && word(tokens[0]) === "return") break;
      this.follow(tokens);
    }
  }

  has = (name: string): boolean => this.variables.has(name) || this.routines.has(name);
  isFunction = (name: string): boolean => {
    const value = this.variables.get(name)?.value;
    return (
      this.routines.has(name) ||
      (value instanceof Unread && /^(matrix|[rc]bind|diag)$/.test(name) && !this.variables.get(name)?.before)
    );
  };

  evaluate(node: Node, last = this.last): Value {
    if (this.room < 0) throw new Unread("the script is too large");
    const outer = this.last;
    this.last = last;
    try {
      const value = this.compute(node);
      this.room -= 1 + (value.kind === "numbers" ? value.terms : value.items).length;
      return value;
    } finally {
      this.last = outer;
    }
  }

  private compute(node: Node): Value {
    if (node.kind === "string") return { kind: "strings", items: [node.text] };
    if (node.kind === "number") {
      const type = /^\d+$/.test(node.text) ? "integer" : undefined;
      return vector([{ ...term(Number(node.text.replace("L", ""))), type }]);
    }
    if (node.kind !== "name") return this.language.evaluate(node, this);
    if (node.text === "end" && this.last !== undefined) return scalar(this.last);
    const value = this.variables.get(node.text)?.value ?? this.language.constants.get(node.text);
    if (value instanceof Unread && !value.cause.startsWith("it needs"))
      throw new Unread(`it needs ${quote(node.text)}, where ${value.cause}`, value.line);
    if (!value && this.routines.has(node.text)) throw notRun(node.text);
    return need(value, `it uses ${quote(node.text)}, which the script has not defined`);
  }

  /** A single number becomes a named rate. One that is set again keeps its first value in what was made so far. */
  private named(name: string, value: Value | Unread): Value | Unread {
    if (value instanceof Unread || value.kind !== "numbers" || !isScalar(value) || !isName(name)) return value;
    const [only] = value.terms;
    if (typeof only?.cell !== "number") return value;
    let id = name;
    for (let k = this.rates.size; this.rates.has(id); k++) id = `${name}.${k}`;
    this.rates.set(id, { name, value: only.cell });
    return { ...value, terms: [{ ...only, cell: id }] };
  }

  /** Works out an assignment into `made`, which stays apart until the whole statement is understood. */
  private assign(node: Node, made: Map<string, Value | Unread>): Value | Unread {
    if (node.kind !== "assign") return attempt(() => this.evaluate(node));
    const operator = /^\.?[-+*/]/.exec(node.text)?.[0];
    if (node.value.kind === "assign" && (operator || node.text === ".=")) throw new Unread("it chains assignments");
    let value = this.assign(
      operator ? { kind: "binary", text: operator, left: node.target, right: node.value } : node.value,
      made,
    );
    const given = value;
    if (node.target.kind === "brackets" && this.dialect === "python" && !operator) {
      const names = node.target.rows.flat();
      const items =
        given instanceof Unread ? names.map(() => ({ value: given })) : given.kind === "list" && given.items;
      if (!items || items.length !== names.length || names.some(({ kind }) => kind !== "name")) throw notData();
      for (const [k, name] of names.entries()) if (name.kind === "name") made.set(name.text, items[k]?.value ?? given);
      return given;
    }
    let target: Node =
      node.text === ".=" && node.target.kind === "name"
        ? { kind: "index", target: node.target, args: [{}] }
        : node.target;
    // An assignment further right has already happened, as in rownames(A) <- colnames(A) <- stages.
    const shadowed = [...made].map(([name, held]) => {
      const old = this.variables.get(name);
      this.variables.set(name, { name, line: 0, sources: new Set(), value: held });
      return [name, old] as const;
    });
    try {
      while (target.kind !== "name") [target, value] = this.language.replace(target, value, this);
    } finally {
      for (const [name, old] of shadowed) old ? this.variables.set(name, old) : this.variables.delete(name);
    }
    made.set(target.text, value);
    return given;
  }

  /** Follows a counted loop that only puts single numbers in cells. Its counter is not kept. */
  private fill(tokens: Token[], made: Map<string, Value | Unread>): Value {
    const [outer, room] = [new Map<string, Definition | undefined>(), this.room];
    const filled = new Map<string, Value | Unread>();
    const hold = (name: string, value: Value | Unread) => {
      if (!outer.has(name)) outer.set(name, this.variables.get(name));
      this.variables.set(name, { name, line: 0, sources: new Set(), value });
    };
    const run = (some: Token[], counters: string[]) => {
      this.room -= 10 * some.length;
      const loop = loopOf(some, this.dialect);
      if (loop) {
        if (counters.length > 2 || counters.includes(loop.counter)) throw notData();
        for (const one of counted(loop.over, this.dialect, this)) {
          hold(loop.counter, vector([one]));
          for (const statement of loop.body) run(statement, [...counters, loop.counter]);
        }
        return;
      }
      const tree = parse(some, this.dialect);
      if (tree.kind !== "assign" || tree.target.kind === "name" || tree.value.kind === "assign") throw notData();
      const changed = new Map<string, Value | Unread>();
      if (!isScalar(numbers(this.assign(tree, changed))) || tree.target.kind === "brackets") throw notData();
      for (const [name, value] of changed) {
        const isShared = !filled.has(name) && this.sharing(name).some((other) => tokens.some((t) => word(t) === other));
        if (isShared || counters.includes(name)) throw notData();
        hold(name, value);
        filled.set(name, value);
      }
    };
    const allowed = Math.min(this.loopRoom, 20 * MOST_CELLS);
    this.room = allowed;
    try {
      run(tokens, []);
    } finally {
      for (const [name, old] of outer) old ? this.variables.set(name, old) : this.variables.delete(name);
      this.loopRoom -= allowed - this.room;
      this.room = room;
    }
    for (const [name, value] of filled) made.set(name, value);
    return vector([]);
  }

  private define(name: string, given: Value | Unread, tokens: Token[], isChange: boolean, written = false): void {
    const line = tokens[0]?.line ?? 0;
    const old = this.variables.get(name);
    this.room--;
    if (isChange && given instanceof Unread && old?.value instanceof Unread) return;
    const value = given instanceof Unread ? new Unread(given.cause, given.line ?? line) : this.named(name, given);
    const sources = new Set(isChange ? old?.sources : []);
    for (const token of tokens) {
      const source = token.text === name ? undefined : this.variables.get(word(token));
      if (source) sources.add(source);
    }
    this.room -= tokens.length + sources.size;
    const before = old?.value instanceof Unread ? old.before : old?.value;
    if (old && isChange && !old.analysed) this.definitions.delete(old);
    if (old) old.fate = isChange ? "changed" : "replaced";
    const definition = {
      name,
      line: isChange && old && !old.analysed ? old.line : line,
      value,
      before,
      sources,
      written,
    };
    this.variables.set(name, definition);
    this.definitions.add(definition);
  }

  /** Says whether the statement analyses a matrix that has been read. */
  private markAnalysed(tokens: Token[], understood: boolean): boolean {
    const products = this.dialect === "r" ? /^%\*%$/ : this.dialect === "python" ? /^@$/ : /^\*$/;
    let analyses = false;
    for (const [at, token] of tokens.entries()) {
      const definition = tokens[at + 1]?.sign === "(" ? undefined : this.variables.get(word(token));
      const opener = tokens[at - 1]?.sign === "=" ? at - 3 : at - 1;
      const isArgument = tokens[opener]?.sign === "(" && ANALYSIS.test(word(tokens[opener - 1]));
      if (!definition || !(isArgument || (!understood && products.test(tokens[at + 1]?.sign ?? "")))) continue;
      definition.analysed = isArgument ? "solved" : (definition.analysed ?? "multiplied");
      analyses ||= isSquare(definition.value) && !isScalar(definition.value);
    }
    return analyses;
  }

  private share({ shares }: Effects, fresh: Iterable<string>): void {
    const own = (name: string) => this.stores.get(name) ?? this.stores.set(name, new Set([{}])).get(name) ?? new Set();
    const inherited = shares.map(([, others]) => others.flatMap((other) => [...own(other)]));
    this.room -= 4 * inherited.flat().length;
    for (const name of fresh) this.stores.set(name, new Set([{}]));
    // In a loop, a later line's sharing holds for an earlier one.
    for (const [k, [name, others]] of [...shares.entries(), ...shares.entries()])
      for (const store of [...(inherited[k] ?? []), ...others.flatMap((other) => [...own(other)])])
        own(name).add(store);
  }

  private sharing(name: string): string[] {
    const held = this.variables.get(name)?.value;
    if (held && !(held instanceof Unread) && held.kind === "numbers" && isScalar(held)) return [];
    const stores = [...(this.stores.get(name) ?? [])];
    this.room -= this.stores.size;
    return [...this.stores].flatMap(([other, own]) =>
      other !== name && stores.some((store) => own.has(store)) ? other : [],
    );
  }

  private defineRoutine(name: string, tokens: Token[], found: Effects, called: Routine[]): void {
    const header = tokens.slice(2, tokens.findIndex(({ sign }) => sign === ")") + 1).map(word);
    const reached = new Set(found.changed);
    for (const [one, others] of [...found.shares.toReversed(), ...found.shares])
      if (reached.has(one)) for (const other of others) reached.add(other);
    const altersArguments = this.dialect !== "r" && this.dialect !== "matlab" && header.some((one) => reached.has(one));
    const defaults = header.filter((one, k) => one && tokens[k + 1]?.sign === "=");
    const declares = tokens.some((token) => word(token) === "global");
    const outside =
      this.dialect === "r"
        ? found.remote
        : [...reached, ...(declares ? found.set : [])].filter(
            (one) => !header.includes(one) && (declares || !found.set.has(one)),
          );
    const writes = writesMatrix(tokens, this.dialect) || called.some((one) => one.writes);
    if (writes || startsMatrix(tokens)) this.writer ??= { name, line: tokens[0]?.line ?? 0 };
    this.routines.set(name, {
      changes: new Set([...outside, ...(altersArguments ? defaults : [])]),
      anything: found.anything,
      altersArguments,
      writes,
    });
    this.calls.set(name, tokens.map(word));
    const old = this.variables.get(name);
    if (old) old.fate = "replaced";
    this.variables.delete(name);
  }

  private called(tokens: Token[]): Routine[] {
    const names = new Set(tokens.flatMap(({ kind, text }) => (kind !== "number" && this.calls.has(text) ? text : [])));
    for (const name of names)
      for (const other of this.calls.get(name) ?? []) if (this.calls.has(other)) names.add(other);
    return [...names].flatMap((name) => this.routines.get(name) ?? []);
  }

  /** What a statement with no assignment does to MATLAB's or Python's workspace. */
  private command(tokens: Token[]): string | undefined {
    const [first = "", ...rest] = tokens.map(word);
    if (this.dialect === "python")
      return first === "from" && tokens.at(-1)?.sign === "*" && !HARMLESS_IMPORT.test(rest[0] ?? "")
        ? "import *"
        : undefined;
    if (this.dialect !== "matlab") return undefined;
    const clearsAll = rest.length === 0 || !rest.every((one) => this.has(one));
    if (/^clear(vars)?$/.test(first))
      for (const name of [...this.variables.keys()]) if (clearsAll || rest.includes(name)) this.variables.delete(name);
    if (first === "global") for (const name of rest) this.globals.add(name);
    return first && tokens.length === 1 && !this.has(first) && !COMMANDS.test(first)
      ? `the script ${quote(first)}`
      : undefined;
  }

  private follow(tokens: Token[]): void {
    if (this.room < -MOST_CELLS) throw new Unread("the script is too large", tokens[0]?.line);
    const { dialect } = this;
    const found = effects(tokens, dialect, (name) => this.routines.get(name)?.altersArguments);
    const called = this.called(tokens);
    const routine = routineName(tokens, dialect);
    if (routine) {
      this.defineRoutine(routine, tokens, found, called);
      return;
    }

    const made = new Map<string, Value | Unread>();
    const isLoop = word(tokens[0]) === "for";
    const result = attempt(() => (isLoop ? this.fill(tokens, made) : this.assign(parse(tokens, dialect), made)));
    const failure = result instanceof Unread ? result : undefined;
    const analyses = this.markAnalysed(tokens, [...made.values()].some(isSquare));
    const writes = (some: Token[]) => writesMatrix(some, dialect) || this.called(some).some((one) => one.writes);
    const cause = isLoop && failure?.cause.startsWith("it needs") ? undefined : causeOf(tokens);
    const unread = cause ? new Unread(cause) : (failure ?? new Unread("it is changed from inside another expression"));
    const mentions = new Map<string, number>();
    for (const token of tokens) mentions.set(word(token), (mentions.get(word(token)) ?? 0) + 1);

    const outer = new Set([...found.remote, ...called.flatMap(({ changes }) => [...changes])]);
    const isBare = made.size + found.set.size + found.changed.size + outer.size === 0;
    if (
      isBare &&
      writesMatrix(tokens.slice(0, dialect === "r" ? 4 : undefined), dialect) &&
      (!failure || /^(matrix|structure|\[)$/.test(tokens[0]?.text ?? ""))
    )
      this.define(`Matrix at line ${tokens[0]?.line}`, result, tokens, false, true);

    const targets = new Set([...made.keys(), ...found.set, ...found.changed]);
    this.share(
      found,
      [...found.set].filter((name) => made.has(name)),
    );
    for (const name of targets) {
      const value = made.get(name);
      const written = writes(value ? tokens : assignmentsTo(tokens, name));
      this.room -= tokens.length;
      const isChange = found.changed.has(name) || ((mentions.get(name) ?? 0) > 1 && !replacesInBlock(tokens, name));
      const old = this.variables.get(name)?.value;
      // Python cannot change a single number through a function that it is passed to.
      const isSafe =
        dialect === "python" &&
        !value &&
        !found.set.has(name) &&
        old &&
        !(old instanceof Unread) &&
        old.kind === "numbers" &&
        isScalar(old) &&
        !tokens.some(({ sign }) => /^[^=!<>]+=$/.test(sign));
      if (!isSafe && (value || old || found.set.has(name) || written))
        this.define(name, value ?? unread, tokens, isChange, written);
      const defined = this.variables.get(name);
      if (defined && analyses && !(isLoop && written)) defined.outcome = true;
      // A name that holds a function of this statement carries what that function can do.
      if (
        failure &&
        dialect !== "matlab" &&
        (outer.size > 0 || found.anything) &&
        (mentions.has("function") || called.length > 0)
      ) {
        this.routines.set(name, { changes: outer, anything: found.anything, altersArguments: true, writes: false });
        this.calls.set(name, []);
      }
    }
    const spoil = (name: string, why: string) => this.define(name, new Unread(why), tokens.slice(0, 1), true);
    for (const name of outer)
      spoil(name, cause ?? "it is changed by assign() or by a function, and scripts are read but never run");
    for (const name of [...found.changed, ...outer])
      for (const other of this.sharing(name)) {
        const value = this.variables.get(other)?.value;
        if (value && !(value instanceof Unread) && !(value.kind === "numbers" && isScalar(value)))
          spoil(other, `it may share its numbers with ${quote(name)}, which is changed there`);
      }
    if (
      failure &&
      word(tokens[0]) !== "global" &&
      tokens.some(
        (token, at) =>
          tokens[at + 1]?.sign === "(" && word(token) && !this.has(token.text) && !ANALYSIS.test(token.text),
      )
    )
      for (const name of this.globals) spoil(name, "it is global, so a function that is called there could change it");
    const anything = found.anything ?? called.find((one) => one.anything)?.anything ?? this.command(tokens);
    if (anything)
      for (const name of [...this.variables.keys()])
        spoil(name, `${anything} could change it, and scripts are read but never run`);
  }
}
