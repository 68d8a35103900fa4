/** The functions of base R that only arrange data. */

import { bind, notRun } from "./language.ts";
import {
  applied,
  beside,
  diagonal,
  entry,
  flip,
  grid,
  type Item,
  identity,
  isScalar,
  joined,
  type Numbers,
  need,
  numbers,
  range,
  scalar,
  sequence,
  shape,
  stacked,
  term,
  Unread,
  type Value,
  vector,
  whole,
  ZERO,
} from "./values.ts";

type Given = Value | Unread | undefined;

export function labels(value: Given, count: number): string[] | undefined {
  if (!value || value instanceof Unread || value.kind === "list") return undefined;
  const items = value.kind === "strings" ? value.items : value.terms.map((one) => String(one.value));
  return items.length === count ? items : undefined;
}

export function withDimnames(matrix: Numbers, value: Given): Numbers {
  const [rows, columns] = value && !(value instanceof Unread) && value.kind === "list" ? value.items : [];
  return { ...matrix, names: labels(rows?.value, shape(matrix)[0]), columns: labels(columns?.value, shape(matrix)[1]) };
}

function matrix([data, nrow, ncol, byrow, dimnames]: Given[]): Numbers {
  const { terms } = data ? numbers(data) : scalar(Number.NaN);
  const rows = nrow ? whole(nrow) : Math.ceil(terms.length / (ncol ? whole(ncol) : 1));
  const columns = ncol ? whole(ncol) : Math.ceil(terms.length / rows);
  if (terms.length !== 1 && terms.length !== rows * columns)
    throw new Unread(`its ${terms.length} values do not fill ${rows} rows and ${columns} columns`);
  const across = byrow && whole(byrow) !== 0;
  return withDimnames(
    grid(rows, columns, (i, j) => terms[(across ? i * columns + j : j * rows + i) % terms.length]),
    dimnames,
  );
}

function array([data, dim, dimnames]: Given[]): Numbers {
  const [rows, columns, more] = numbers(dim).terms;
  if (!rows || !columns || more) throw new Unread("it is an array that does not have two dimensions");
  return matrix([data, vector([rows]), vector([columns]), undefined, dimnames]);
}

function bound(args: Item[], byRow: boolean): Numbers {
  if (args.some(({ name }) => name === "deparse.level")) throw new Unread("it uses deparse.level");
  const parts = args.map(({ value }) => numbers(value));
  const lengths = parts.flatMap(({ dim }) => dim?.[Number(byRow)] ?? []);
  const length = lengths[0] ?? parts.reduce((most, { terms }) => Math.max(most, terms.length), 0);
  const blocks = parts.map((part) => {
    const line = isScalar(part) ? vector(sequence(length, () => part.terms[0])) : part;
    return part.dim ? part : byRow ? flip(line) : line;
  });
  const names = args.every(({ name }, k) => name && !parts[k]?.dim) ? args.map(({ name }) => name ?? "") : undefined;
  return byRow ? { ...stacked(blocks), names } : { ...beside(blocks), columns: names };
}

function concatenated(args: Item[]): Value {
  const values = args.map(({ value }) => need(value));
  if (values.length > 0 && values.every((value) => value.kind === "strings"))
    return { kind: "strings", items: values.flatMap(({ items }) => items) };
  if (args.some(({ name }) => name === "recursive" || name === "use.names")) throw notRun("c");
  const parts = values.map(numbers);
  const named = args.every(({ name }) => name) && parts.every((part) => isScalar(part) && !part.names);
  return { ...vector(joined(parts)), names: named ? args.map(({ name }) => name ?? "") : undefined };
}

function dataFrame(args: Item[]): Value {
  const items = args.filter(({ name }) => name !== "stringsAsFactors");
  const [rows, ...others] = items.map(({ name, value: given }) => {
    const value = need(given);
    if (!name || /^(row\.names|check\.|fix\.)/.test(name) || value.kind === "list") throw notRun("data.frame");
    if (value.kind === "numbers" && (value.dim || value.names)) throw notRun("data.frame");
    return (value.kind === "numbers" ? value.terms : value.items).length;
  });
  if (others.some((length) => length !== rows)) throw new Unread("its columns differ in length");
  return { kind: "list", items, rows };
}

export function callR(name: string, args: Item[]): Value {
  const take = (...names: string[]) => bind(args, names, true);
  const only = () => numbers(take("x")[0]);
  switch (name) {
    case "c":
      return concatenated(args);
    case "list":
      return { kind: "list", items: args };
    case "data.frame":
      return dataFrame(args);
    case "row":
    case "col": {
      const [rows, columns] = need(only().dim, `it takes ${name}() of a vector`);
      return grid(rows, columns, (i, j) => term(1 + (name === "row" ? i : j)));
    }
    case "matrix":
      return matrix(take("data", "nrow", "ncol", "byrow", "dimnames"));
    case "array":
      return array(take("data", "dim", "dimnames"));
    case "structure": {
      const modern = args.map((arg) => ({ ...arg, name: arg.name?.replace(/^\.D(im)/, "d$1") }));
      return array(bind(modern, [".Data", "dim", "dimnames"]));
    }
    case "rbind":
    case "cbind":
      return bound(args, name === "rbind");
    case "t":
      return flip(only());
    case "as.matrix":
      return { ...only(), dim: shape(only()) };
    case "as.numeric":
    case "as.vector":
      return vector(only().terms.map((one) => (name === "as.numeric" ? { ...one, type: undefined } : one)));
    case "numeric":
      return vector(sequence(whole(take("length")[0]), () => ZERO));
    case "length": {
      const value = need(take("x")[0]);
      return scalar((value.kind === "numbers" ? value.terms : value.items).length);
    }
    case "seq_len":
      return range(1, whole(take("length.out")[0]));
    case "seq_along":
      return range(1, whole(callR("length", args)));
    case "seq": {
      const [from, to, by] = take("from", "to", "by");
      if (!to || (by && whole(by) !== 1)) throw notRun(name);
      return range(whole(from), whole(to));
    }
    case "nrow":
    case "ncol": {
      const value = need(take("x")[0]);
      if (name === "nrow" && value.kind === "list" && value.rows) return scalar(value.rows);
      return scalar(need(only().dim?.[Number(name === "ncol")], `it takes ${name}() of a vector`));
    }
    case "dim":
      return vector(need(only().dim, "it takes dim() of a vector").map(term));
    case "rep": {
      const [x, times, length, each] = take("x", "times", "length.out", "each");
      if (length) throw new Unread("it uses length.out");
      const [{ terms }, run] = [numbers(x), each ? whole(each) : 1];
      return vector(
        sequence(terms.length * run * (times ? whole(times) : 1), (k) => terms[Math.floor(k / run) % terms.length]),
      );
    }
    case "diag": {
      const [x, nrow] = take("x", "nrow");
      const value = numbers(x);
      if (value.dim && !nrow) return vector(sequence(Math.min(...value.dim), (k) => entry(value, k, k)));
      if (nrow) return diagonal(vector(sequence(whole(nrow), (k) => value.terms[k % value.terms.length])));
      return isScalar(value) ? identity(whole(value)) : diagonal(value);
    }
    case "exp":
    case "log":
    case "sqrt":
      return applied(name, only());
    default:
      throw notRun(name);
  }
}
