/** MATLAB and Julia: * is the matrix product, .* is cell by cell, indexes start at 1, and brackets join blocks. */

import { type Language, notData, notRun, type Scope } from "./language.ts";
import type { Argument, Node } from "./syntax.ts";
import {
  applied,
  attempt,
  beside,
  cellwise,
  crossings,
  diagonal,
  flip,
  grid,
  identity,
  isScalar,
  joined,
  type Numbers,
  need,
  numbers,
  places,
  product,
  range,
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

function operate(sign: string, a: Numbers, b: Numbers): Numbers {
  if (sign === ":") return range(whole(a), whole(b));
  if (sign === "*" && !isScalar(a) && !isScalar(b)) return product(a, b);
  if (sign === "/" && !isScalar(b)) throw new Unread("it divides by a matrix");
  if (sign === "^" && !(isScalar(a) && isScalar(b))) throw new Unread("it takes a power of a matrix");
  return cellwise(sign.replace(".", ""), a, b);
}

function select(scope: Scope, owner: Numbers, args: Argument[]): { at: number[]; dim?: [number, number] } {
  if (args.length < 1 || args.length > 2 || args.some(({ name }) => name)) throw notData();
  const sizes = args.length === 1 ? [owner.terms.length] : shape(owner);
  const [rows = [], columns] = sizes.map((size, side) => {
    const node = args[side]?.value;
    const index = node && numbers(scope.evaluate(node, size));
    if (index && Math.min(...shape(index)) > 1) throw new Unread("it picks cells by a matrix");
    return index ? places(index, size, 1) : upTo(size);
  });
  return columns ? { at: crossings(owner, rows, columns), dim: [rows.length, columns.length] } : { at: rows };
}

function replaceCells(target: Node, value: Value | Unread, scope: Scope, kind: "call" | "index"): [Node, Value] {
  if (!("args" in target) || target.kind !== kind) throw notData();
  const [owner, given] = [numbers(scope.evaluate(target.target)), numbers(value)];
  const { at, dim } = select(scope, owner, target.args);
  if (dim && Math.min(...dim) > 1 && !isScalar(given) && String(dim) !== String(given.dim))
    throw new Unread("a block does not fit the cells that it is put in");
  return [target.target, replaced(owner, at, given)];
}

const values = (scope: Scope, args: Argument[]) =>
  args.map(({ name, value }) =>
    numbers(scope.evaluate(need(name ? undefined : value, "an argument is not understood"))),
  );
const sizesIn = (args: Numbers[]) => joined(args).map((size) => whole(vector([size])));

function shared(name: string, args: () => Numbers[]): Numbers {
  if (!/^(transpose|reshape|size)$/.test(name)) throw notRun(name);
  const [first, ...rest] = args();
  const [value, sizes] = [need(first), sizesIn(rest)];
  const [rows = 0, columns = 0] = sizes;
  if (name === "transpose") return flip(value);
  if (name === "size")
    return rest.length > 0 ? scalar(need(shape(value)[rows - 1])) : flip(vector(need(value.dim).map(term)));
  if (sizes.length !== 2 || rows * columns !== value.terms.length) throw new Unread("its values do not fill its shape");
  return grid(rows, columns, (i, j) => value.terms[j * rows + i]);
}

function arithmetic(node: Node, scope: Scope): Numbers {
  if (node.kind === "binary") {
    if (node.text === ":" && node.left.kind === "binary" && node.left.text === ":")
      throw new Unread("a range has a step");
    return operate(node.text, numbers(scope.evaluate(node.left)), numbers(scope.evaluate(node.right)));
  }
  if (node.kind !== "unary") throw notData();
  const value = numbers(scope.evaluate(node.value));
  return node.text === "'" ? flip(value) : cellwise(node.text, scalar(0), value);
}

const blocks = (rows: Node[][], scope: Scope) =>
  stacked(rows.map((row) => beside(row.map((node) => numbers(scope.evaluate(node))))));

function callMatlab(name: string, args: () => Numbers[]): Numbers {
  if (name === "zeros" || name === "ones" || name === "eye") {
    const [rows = 1, columns = rows, more] = sizesIn(args());
    if (more !== undefined) throw new Unread("it has more than two dimensions");
    return name === "eye" ? identity(rows, columns) : grid(rows, columns, () => term(Number(name === "ones")));
  }
  if (!/^(exp|log|sqrt|length|numel|diag)$/.test(name)) return shared(name, args);
  const [first, offset, more] = args();
  const value = need(first);
  if (name === "diag" && !more && shape(value).includes(1)) return diagonal(value, offset && whole(offset));
  if (name === "diag" || offset) throw notRun(name);
  if (name === "exp" || name === "log" || name === "sqrt") return applied(name, value);
  return scalar(name === "numel" ? value.terms.length : Math.max(...shape(value)));
}

export const matlab: Language = {
  constants: new Map(["NaN", "nan"].map((name) => [name, scalar(Number.NaN)])),
  evaluate(node, scope) {
    if (node.kind === "brackets" && node.opener === "{")
      return { kind: "list", items: node.rows.flat().map((item) => ({ value: attempt(() => scope.evaluate(item)) })) };
    if (node.kind === "brackets") return blocks(node.rows, scope);
    if (node.kind !== "call") {
      const value = arithmetic(node, scope);
      return node.kind === "binary" && node.text === ":" ? flip(value) : value;
    }
    if (node.target.kind !== "name") throw notData();
    if (!scope.has(node.target.text)) return callMatlab(node.target.text, () => values(scope, node.args));
    const owner = numbers(scope.evaluate(node.target));
    const { at, dim } = select(scope, owner, node.args);
    if (dim) return { ...taken(owner, at), dim };
    // One index gives a vector that lies as its owner does, or else as the index does; a colon gives a column.
    const index = node.args[0]?.value;
    const model = !index
      ? undefined
      : shape(owner).includes(1) && !isScalar(owner)
        ? owner
        : numbers(scope.evaluate(index, owner.terms.length));
    return { ...taken(owner, at), dim: model && shape(model)[0] === 1 ? [1, at.length] : [at.length, 1] };
  },
  replace: (target, value, scope) => replaceCells(target, value, scope, "call"),
};

function callJulia(name: string, args: () => Numbers[]): Numbers {
  if (name === "zeros" || name === "ones") {
    const [rows = 1, columns, more] = sizesIn(args());
    const fill = () => term(Number(name === "ones"));
    if (more !== undefined) throw new Unread("it has more than two dimensions");
    return columns === undefined ? vector(sequence(rows, fill)) : grid(rows, columns, fill);
  }
  if (!/^(exp|log|sqrt|length|copy|deepcopy)$/.test(name)) return shared(name, args);
  const [first, more] = args();
  const value = need(first);
  if (more) throw notRun(name);
  if (name !== "exp" && name !== "log" && name !== "sqrt")
    return name === "length" ? scalar(value.terms.length) : value;
  if (!isScalar(value)) throw new Unread(`it takes ${name}() of a matrix`);
  return applied(name, value);
}

export const julia: Language = {
  constants: new Map(["NaN", "missing"].map((name) => [name, scalar(Number.NaN)])),
  evaluate(node, scope) {
    if (node.kind === "brackets" && node.commas) {
      // Commas make a vector of whatever they part, and join nothing.
      const items = node.rows.flat().map((item) => ({ value: attempt(() => scope.evaluate(item)) }));
      const plain = items.every(
        ({ value }) => !(value instanceof Unread) && value.kind === "numbers" && isScalar(value),
      );
      return plain ? vector(joined(items.map(({ value }) => numbers(value)))) : { kind: "list", items };
    }
    if (node.kind === "brackets") {
      const value = blocks(node.rows, scope);
      return shape(value)[1] === 1 ? vector(value.terms) : value;
    }
    if (node.kind === "call" && node.target.kind === "name") {
      if (scope.has(node.target.text)) throw notRun(node.target.text);
      return callJulia(node.target.text, () => values(scope, node.args));
    }
    if (node.kind !== "index") return arithmetic(node, scope);
    const owner = numbers(scope.evaluate(node.target));
    const { at, dim } = select(scope, owner, node.args);
    // A single index drops its dimension, and a range of one does not.
    const kept = node.args.every(
      ({ value }, side) => !value || dim?.[side] !== 1 || (value.kind === "binary" && value.text === ":"),
    );
    return { ...taken(owner, at), dim: kept ? dim : undefined };
  },
  replace: (target, value, scope) => replaceCells(target, value, scope, "index"),
};
