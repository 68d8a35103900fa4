/** R: * is cell by cell, indexes start at 1, a negative one leaves out, and assignment copies. */

import { type Language, notData, notRun, type Scope } from "./language.ts";
import { callR, labels, withDimnames } from "./rFunctions.ts";
import type { Argument, Node } from "./syntax.ts";
import {
  attempt,
  cellwise,
  crossings,
  type Item,
  type Numbers,
  need,
  numbers,
  places,
  product,
  range,
  replaced,
  scalar,
  shape,
  taken,
  term,
  Unread,
  upTo,
  type Value,
  vector,
  whole,
} from "./values.ts";

function chosen(scope: Scope, node: Node | undefined, size: number, names?: string[]): number[] {
  if (!node) return upTo(size);
  const index = scope.evaluate(node);
  if (index.kind === "strings")
    return index.items.map((name) =>
      need(names?.includes(name) ? names.indexOf(name) : undefined, "a name picks nothing"),
    );
  const { terms } = numbers(index);
  if (terms.length === 0 || terms.some(({ value }) => value >= 0)) return places(numbers(index), size, 1);
  const omitted = new Set(places(vector(terms.map(({ value }) => term(-value))), size, 1));
  return upTo(size).filter((k) => !omitted.has(k));
}

/** The places that a subscript picks, and the shape and names of what it gives. */
function select(scope: Scope, owner: Numbers, args: Argument[]): { at: number[]; form: Partial<Numbers> } {
  const [first, second, third] = args;
  if (third || args.some(({ name }) => name) || (second && !owner.dim)) throw notData();
  const pick = (names: string[] | undefined, at: number[]) => names && at.map((k) => names[k] ?? "");
  const [height, width] = shape(owner);
  if (second) {
    const rows = chosen(scope, first?.value, height, owner.names);
    const across = chosen(scope, second.value, width, owner.columns);
    const [names, columns] = [pick(owner.names, rows), pick(owner.columns, across)];
    const isMatrix = rows.length > 1 && across.length > 1;
    return {
      at: crossings(owner, rows, across),
      form: isMatrix ? { dim: [rows.length, across.length], names, columns } : {},
    };
  }
  if (!first?.value) return { at: upTo(owner.terms.length), form: { dim: owner.dim } };
  if (first.value.kind === "binary" && first.value.text === "==") {
    // As in A[row(A) == col(A) + 1]. Fractions are left alone, since rounding could decide.
    const [a, b] = [numbers(scope.evaluate(first.value.left)), numbers(scope.evaluate(first.value.right))];
    const { terms } = cellwise("-", a, b);
    const areWhole = [a, b].every((side) => side.terms.every(({ value }) => Number.isInteger(value)));
    if (!areWhole || terms.length !== owner.terms.length) throw new Unread("it picks cells by true and false");
    return { at: upTo(terms.length).filter((k) => terms[k]?.value === 0), form: {} };
  }
  const index = scope.evaluate(first.value);
  if (owner.dim && index.kind === "numbers" && index.dim?.[1] === 2) {
    const count = index.dim[0];
    const columns = places(vector(index.terms.slice(count)), width, 1);
    const rows = places(vector(index.terms.slice(0, count)), height, 1);
    return { at: rows.map((i, k) => need(columns[k]) * height + i), form: {} };
  }
  const names = owner.dim ? undefined : owner.names;
  const at = chosen(scope, first.value, owner.terms.length, names);
  return { at, form: { names: pick(names, at) } };
}

function itemKey(scope: Scope, node: Node): string | number {
  if (node.kind === "field") return node.text;
  const [only, more] = node.kind === "item" ? node.args : [];
  if (!only?.value || more) throw notData();
  const key = scope.evaluate(only.value);
  return key.kind === "strings" ? need(key.items[1] ? undefined : key.items[0]) : whole(key) - 1;
}

const itemPlace = (items: Item[], key: string | number) =>
  typeof key === "number" ? key : items.findIndex(({ name }) => name === key);

/** R stretches a vector down the columns of a matrix. */
function recycled(value: Numbers, other: Numbers): Numbers {
  const { length } = value.terms;
  if (value.dim || length < 2 || other.terms.length < length || other.terms.length % length > 0) return value;
  if (!other.dim && other.terms.length === length) return value;
  return { ...other, terms: other.terms.map((_, k) => need(value.terms[k % length])) };
}

function evaluate(node: Node, scope: Scope): Value {
  if (node.kind === "unary") return cellwise(node.text, scalar(0), numbers(scope.evaluate(node.value)));
  if (node.kind === "binary") {
    const [a, b] = [numbers(scope.evaluate(node.left)), numbers(scope.evaluate(node.right))];
    if (node.text === ":") return range(whole(a), whole(b));
    return node.text === "%*%" ? product(a, b) : cellwise(node.text, recycled(a, b), recycled(b, a));
  }
  if (!("target" in node) || node.kind === "assign") throw notData();
  if (node.kind === "call") {
    if (node.target.kind !== "name") throw notData();
    if (scope.isFunction(node.target.text)) throw notRun(node.target.text);
    const args = node.args.map(({ name, value }) => ({
      name,
      value: attempt(() => scope.evaluate(need(value, "it has a comma too many"))),
    }));
    return callR(node.target.text, args);
  }
  const owner = scope.evaluate(node.target);
  if (owner.kind === "list")
    return need(owner.items[itemPlace(owner.items, itemKey(scope, node))]?.value, "its list has no such item");
  if (node.kind === "field") throw notData();
  const { at, form } = select(scope, numbers(owner), node.args);
  return { ...taken(numbers(owner), at), ...form };
}

/** Labels that cannot be read are dropped, since they change no number. */
function replaceByCall(name: string, owner: Value, value: Value | Unread): Value {
  if (name === "names" && owner.kind === "list") {
    const names = labels(value, owner.items.length);
    return { ...owner, items: owner.items.map((item, k) => ({ ...item, name: names?.[k] })) };
  }
  const held = numbers(owner);
  const [rows, columns] = shape(held);
  if (name === "names") return held.dim ? held : { ...held, names: labels(value, rows) };
  if (name === "dim") return callR("array", [{ value: held }, { value }]);
  if (!held.dim) throw notData();
  if (name === "rownames" || name === "row.names") return { ...held, names: labels(value, rows) };
  if (name === "colnames") return { ...held, columns: labels(value, columns) };
  if (name === "dimnames") return withDimnames(held, value);
  if (name !== "diag") throw notRun(name);
  return replaced(
    held,
    upTo(Math.min(rows, columns)).map((k) => k * rows + k),
    numbers(value),
  );
}

function replace(target: Node, value: Value | Unread, scope: Scope): [Node, Value] {
  if (!("target" in target) || target.kind === "assign") throw notData();
  if (target.kind === "call") {
    const [first, more] = target.args;
    if (target.target.kind !== "name" || !first?.value || more) throw notData();
    if (scope.isFunction(`${target.target.text}<-`)) throw notRun(target.target.text);
    return [first.value, replaceByCall(target.target.text, scope.evaluate(first.value), value)];
  }
  const owner = scope.evaluate(target.target);
  if (owner.kind === "list") {
    const key = itemKey(scope, target);
    const found = itemPlace(owner.items, key);
    const at = typeof key === "string" && found < 0 ? owner.items.length : found;
    const removes = !(value instanceof Unread) && value.kind === "numbers" && value.terms.length === 0;
    if (at < 0 || at > owner.items.length) throw new Unread("an index is outside its list");
    if (owner.rows !== undefined && (numbers(value).dim || numbers(value).terms.length !== owner.rows))
      throw new Unread("a column does not fill its data frame");
    const item = { name: typeof key === "string" ? key : owner.items[at]?.name, value };
    return [target.target, { ...owner, items: owner.items.toSpliced(at, 1, ...(removes ? [] : [item])) }];
  }
  if (target.kind === "field") throw notData();
  return [target.target, replaced(numbers(owner), select(scope, numbers(owner), target.args).at, numbers(value))];
}

const truth = (value: number) => vector([{ ...term(value), type: "truth" }]);

export const r: Language = {
  constants: new Map([
    ...["TRUE", "T"].map((name) => [name, truth(1)] as const),
    ...["FALSE", "F"].map((name) => [name, truth(0)] as const),
    ...["NA", "NA_real_", "NaN"].map((name) => [name, scalar(Number.NaN)] as const),
    ["NULL", vector([])],
  ]),
  evaluate,
  replace,
};
