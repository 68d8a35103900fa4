/** Python with NumPy: indexes start at 0, slices stop short, @ is the matrix product, and lists are not arrays. */

import { bind, type Language, notData, notRun, type Scope } from "./language.ts";
import type { Argument, Node } from "./syntax.ts";
import {
  applied,
  attempt,
  cellwise,
  crossings,
  diagonal,
  flip,
  grid,
  type Item,
  identity,
  isScalar,
  joined,
  type Numbers,
  need,
  numbers,
  places,
  product,
  replaced,
  scalar,
  sequence,
  shape,
  stacked,
  taken,
  term,
  Unread,
  upTo,
  type Value,
  vector,
  whole,
} from "./values.ts";

const FLOAT: Value = { kind: "strings", items: ["float"] };
const floats = (value: Numbers): Numbers => ({
  ...value,
  terms: value.terms.map((one) => ({ ...one, type: undefined })),
});

/** Nested lists as an array, row by row. */
export function asArray(given?: Value | Unread, depth = 0): Numbers {
  const value = need(given);
  if (value.kind !== "list") return numbers(value);
  if (depth > 1) throw new Unread("it has more than two dimensions");
  const parts = value.items.map((item) => asArray(item.value, depth + 1));
  if (parts.some(({ dim }) => dim)) throw new Unread("it has more than two dimensions");
  const flat = parts.every(isScalar) && value.items.every((item) => need(item.value).kind !== "list");
  return flat ? vector(joined(parts)) : stacked(parts.map(flip));
}

function side(scope: Scope, node: Node | undefined, size: number): { at: number[]; kept: boolean } {
  if (node && node.kind !== "slice") {
    const index = whole(scope.evaluate(node));
    return { at: places(scalar(index < 0 ? index + size : index), size, 0), kept: false };
  }
  const [from, to] = [node?.from, node?.to].map((end) => end && whole(scope.evaluate(end)));
  return { at: upTo(size).slice(from, to), kept: true };
}

function select(scope: Scope, owner: Numbers, args: Argument[]): { at: number[]; dim?: [number, number] } {
  if (args.length < 1 || args.length > (owner.dim ? 2 : 1)) throw notData();
  const rows = side(scope, args[0]?.value, shape(owner)[0]);
  if (!owner.dim) return rows;
  const columns = side(scope, args[1]?.value, owner.dim[1]);
  const isMatrix = owner.algebraic ? rows.kept || columns.kept : rows.kept && columns.kept;
  return { at: crossings(owner, rows.at, columns.at), dim: isMatrix ? [rows.at.length, columns.at.length] : undefined };
}

function dot(a: Numbers, b: Numbers): Numbers {
  const value = product(a.dim ? a : flip(a), b);
  if ((a.algebraic || b.algebraic) && !(a.dim && b.dim)) throw notData();
  return a.dim && b.dim ? { ...value, algebraic: a.algebraic || b.algebraic } : vector(value.terms);
}

function operate(sign: string, a: Numbers, b: Numbers): Numbers {
  const algebraic = a.algebraic || b.algebraic;
  if (sign === "@" || (sign === "*" && algebraic && !isScalar(a) && !isScalar(b))) return dot(a, b);
  if (sign === "^" && algebraic) throw new Unread("it takes a power of a matrix");
  return { ...cellwise(sign, a, b), algebraic };
}

const transposed = (value: Numbers) => (value.dim ? flip(value) : value);

function call(name: string, args: Item[]): Value {
  const typed = (...names: string[]) => {
    const bound = bind(args, [...names, "dtype"]);
    const type = bound.at(-1);
    if (type && type !== FLOAT) throw new Unread("its dtype is not float");
    return bound;
  };
  const only = () => asArray(bind(args, ["a"])[0]);
  switch (name) {
    case "array":
    case "asarray":
    case "matrix": {
      const [data, type] = typed("object");
      const value = type ? floats(asArray(data)) : asArray(data);
      return { ...(name === "matrix" && !value.dim ? flip(value) : value), algebraic: name === "matrix" };
    }
    case "zeros":
    case "ones": {
      const [rows = 0, columns, more] = asArray(typed("shape")[0]).terms.map((size) => whole(vector([size])));
      const fill = () => term(Number(name === "ones"));
      if (more !== undefined) throw new Unread("it has more than two dimensions");
      return columns === undefined ? vector(sequence(rows, fill)) : grid(rows, columns, fill);
    }
    case "eye":
    case "identity":
      return identity(whole(typed("N")[0]));
    case "diag": {
      const [given, offset] = bind(args, ["v", "k"]);
      if (asArray(given).dim) throw notRun(name);
      return diagonal(asArray(given), offset && whole(offset));
    }
    case "dot":
    case "matmul": {
      const [a, b] = bind(args, ["a", "b"]);
      return dot(asArray(a), asArray(b));
    }
    case "reshape": {
      const [data, ...sizes] = bind(args, ["a", "shape", "columns"]).flatMap((one) => (one ? asArray(one) : []));
      const [rows = 0, columns = 0, more] = joined(sizes).map((size) => whole(vector([size])));
      const { terms } = transposed(need(data));
      if (more !== undefined || rows * columns !== terms.length) throw new Unread("its values do not fill its shape");
      return { ...grid(rows, columns, (i, j) => terms[i * columns + j]), algebraic: data?.algebraic };
    }
    case "transpose":
      return transposed(only());
    case "len":
      return scalar(shape(only())[0]);
    case "exp":
    case "log":
    case "sqrt":
      return applied(name, only());
    default:
      throw notRun(name);
  }
}

const isModule = (node: Node, scope: Scope) =>
  node.kind === "name" && /^(np|numpy|math)$/.test(node.text) && !scope.has(node.text);

function evaluate(node: Node, scope: Scope): Value {
  const item = (value?: Node) => attempt(() => scope.evaluate(need(value)));
  if (node.kind === "brackets") return { kind: "list", items: node.rows.flat().map((one) => ({ value: item(one) })) };
  if (node.kind === "unary") {
    const zero = vector([{ ...term(0), type: "integer" }]);
    return cellwise(node.text, zero, numbers(scope.evaluate(node.value)));
  }
  if (node.kind === "binary")
    return operate(node.text, numbers(scope.evaluate(node.left)), numbers(scope.evaluate(node.right)));
  if (node.kind === "field") {
    if (isModule(node.target, scope) && node.text === "nan") return scalar(Number.NaN);
    if (isModule(node.target, scope) && /^(float(64)?|double)$/.test(node.text)) return FLOAT;
    if (node.text === "T") return transposed(numbers(scope.evaluate(node.target)));
  }
  if (node.kind === "index") {
    const owner = scope.evaluate(node.target);
    if (owner.kind === "list" && node.args.length === 1) {
      const { at, kept } = side(scope, node.args[0]?.value, owner.items.length);
      const items = at.map((k) => need(owner.items[k]));
      return kept ? { ...owner, items } : need(items[0]?.value);
    }
    const { at, dim } = select(scope, numbers(owner), node.args);
    return { ...taken(numbers(owner), at), dim, algebraic: dim && numbers(owner).algebraic };
  }
  if (node.kind !== "call") throw notData();
  const { target } = node;
  const args = node.args.map(({ name, value }) => ({ name, value: item(value) }));
  if (target.kind === "name" && !scope.has(target.text)) return call(target.text, args);
  if (target.kind !== "field") throw target.kind === "name" ? notRun(target.text) : notData();
  if (isModule(target.target, scope)) return target.text === "copy" ? call("array", args) : call(target.text, args);
  if (!/^(copy|dot|reshape|transpose)$/.test(target.text)) throw notRun(target.text);
  const value = numbers(scope.evaluate(target.target));
  return target.text === "copy" ? value : call(target.text, [{ value }, ...args]);
}

function replace(target: Node, value: Value | Unread, scope: Scope): [Node, Value] {
  if (target.kind !== "index") throw notData();
  const held = scope.evaluate(target.target);
  if (held.kind === "list") throw new Unread("it changes a list in place, whose rows may be shared");
  const [owner, given] = [numbers(held), asArray(value)];
  const { at, dim } = select(scope, owner, target.args);
  if (!isScalar(given) && String(dim) !== String(given.dim))
    throw new Unread("a block does not fit the cells that it is put in");
  const integers = owner.terms.every(({ type }) => type);
  if (integers && given.terms.some((one) => !Number.isInteger(one.value)))
    throw new Unread("it puts a fraction in an array of integers, where NumPy cuts it to a whole number");
  const terms = given.terms.map((one): typeof one => ({ ...one, type: integers ? "integer" : undefined }));
  return [target.target, replaced(integers ? owner : floats(owner), at, vector(terms))];
}

export const python: Language = { constants: new Map([["float", FLOAT]]), evaluate, replace };
