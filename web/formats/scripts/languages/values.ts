/** The values of a script's data. Arithmetic is kept as formulas, for the engine to evaluate. */
import type { Cell } from "../../../engine/types.gen.ts";
import { chunks, MAX_STAGES, transpose } from "../../reading/found.ts";

/** Something is not fully understood. The message is a clause, to follow "cannot be read:". */
export class Unread {
  readonly cause: string;
  /** The line at fault, if it is an earlier one. */
  readonly line?: number;

  constructor(cause: string, line?: number) {
    this.cause = cause;
    this.line = line;
  }
}

export interface Term {
  cell: Cell;
  /** Serves for sizes, indexes and telling matrices apart. It never reaches the model. */
  value: number;
  /** NumPy cuts what is put in an array of integers, and truth values index as masks. */
  type?: "integer" | "truth";
}

/** Column by column. A vector has no `dim`. */
export interface Numbers {
  kind: "numbers";
  terms: Term[];
  dim?: [rows: number, columns: number];
  /** Of a vector's elements, or a matrix's rows. */
  names?: string[];
  columns?: string[];
  /** A numpy.matrix, whose * is the matrix product. */
  algebraic?: boolean;
}

export interface Item {
  name?: string;
  value: Value | Unread;
}

/** A list with `rows` is a data frame. */
export type Value = Numbers | { kind: "strings"; items: string[] } | { kind: "list"; items: Item[]; rows?: number };

export const MOST_CELLS = MAX_STAGES ** 2;
export const term = (value: number): Term => ({ cell: Number.isFinite(value) ? value : "", value });
export const vector = (terms: Term[]): Numbers => ({ kind: "numbers", terms });
export const scalar = (value: number): Numbers => vector([term(value)]);
export const ZERO = term(0);

export function need<T>(value: T | Unread | undefined, cause = "an argument is missing"): T {
  if (value instanceof Unread) throw value;
  if (value === undefined) throw new Unread(cause);
  return value;
}

export function attempt<T>(work: () => T): T | Unread {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unread) return error;
    throw error;
  }
}

export function numbers(given?: Value | Unread): Numbers {
  const value = need(given);
  return need(value.kind === "numbers" ? value : undefined, "it has text or a list where numbers are needed");
}

export function whole(given?: Value | Unread): number {
  const [first, more] = numbers(given).terms;
  return need(
    first && !more && Number.isInteger(first.value) ? first.value : undefined,
    "a size is not a whole number",
  );
}

export function sequence(length: number, at: (k: number) => Term | undefined): Term[] {
  if (!(length >= 0 && length <= MOST_CELLS)) throw new Unread(`its size is negative, or over ${MAX_STAGES} stages`);
  return Array.from({ length }, (_, k) => need(at(k), "an index is outside it"));
}

export function grid(rows: number, columns: number, at: (i: number, j: number) => Term | undefined): Numbers {
  if (rows < 1 || columns < 1) throw new Unread("it has no rows or no columns");
  return { ...vector(sequence(rows * columns, (k) => at(k % rows, Math.floor(k / rows)))), dim: [rows, columns] };
}

/** A vector counts as a column. */
export const shape = ({ dim, terms }: Numbers): [number, number] => dim ?? [terms.length, 1];
export const entry = (value: Numbers, i: number, j: number): Term | undefined => value.terms[j * shape(value)[0] + i];
export const rowsOf = (value: Numbers): Term[][] => transpose(chunks(value.terms, shape(value)[0]));
export const isScalar = ({ terms }: Numbers): boolean => terms.length === 1;
export const upTo = (length: number): number[] => [...Array(length).keys()];

export function flip(value: Numbers): Numbers {
  const [rows, columns] = shape(value);
  return { ...value, ...grid(columns, rows, (i, j) => entry(value, j, i)), names: value.columns, columns: value.names };
}

const OPERATIONS: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

function combine(sign: string, a: Term, b: Term): Term {
  const value = need(OPERATIONS[sign], `it uses ${sign}`)(a.value, b.value);
  const type = a.type && b.type && sign !== "/" ? "integer" : undefined;
  const made = (cell: Cell): Term => ({ cell, value, type });
  if (a.cell === "" || b.cell === "" || !Number.isFinite(value)) return made("");
  if (sign === "*" && (a.cell === 0 || b.cell === 0)) return made(0);
  if (sign === "/" && a.cell === 0) return made(0);
  if (b.cell === ("+-".includes(sign) ? 0 : 1)) return made(a.cell);
  if ("+*".includes(sign) && a.cell === (sign === "+" ? 0 : 1)) return made(b.cell);
  if (sign === "-" && a.cell === 0 && typeof b.cell === "number") return made(-b.cell);
  const wrap = (cell: Cell, bare: RegExp) => (bare.test(String(cell)) ? cell : `(${cell})`);
  const [single, factors] = [/^[\p{L}\p{N}_.]+$/u, /^[\p{L}\p{N}_.*]+$/u];
  const text = "+-".includes(sign)
    ? `${a.cell}${sign}${wrap(b.cell, factors)}`
    : `${wrap(a.cell, sign === "^" ? single : factors)}${sign}${wrap(b.cell, single)}`;
  if (text.length > 1000) throw new Unread("a cell's formula passes the limit of 1,000 characters");
  return made(text);
}

/** Cell by cell, for equal shapes or a single number. Each language stretches other shapes in its own way. */
export function cellwise(sign: string, a: Numbers, b: Numbers): Numbers {
  if (!isScalar(a) && !isScalar(b) && (a.terms.length !== b.terms.length || String(a.dim) !== String(b.dim)))
    throw new Unread(`the sizes on either side of ${sign} differ`);
  const model = isScalar(a) && (!isScalar(b) || b.dim) ? b : a;
  const at = (side: Numbers, k: number) => need(side.terms[isScalar(side) ? 0 : k]);
  return {
    ...model,
    ...(!isScalar(b) && !model.names && !model.columns && { names: b.names, columns: b.columns }),
    terms: model.terms.map((_, k) => combine(sign, at(a, k), at(b, k))),
  };
}

export function product(a: Numbers, b: Numbers): Numbers {
  const [[rows, inner], [across, columns]] = [shape(a), shape(b)];
  if (inner !== across) throw new Unread("the sizes in a matrix product do not agree");
  if (rows * inner * columns > MOST_CELLS) throw new Unread("a matrix product is too large to keep as formulas");
  const steps = upTo(inner);
  const cell = (i: number, j: number) =>
    steps.map((k) => combine("*", need(entry(a, i, k)), need(entry(b, k, j)))).reduce((p, q) => combine("+", p, q));
  return { ...grid(rows, columns, cell), names: a.names, columns: b.columns };
}

export const applied = (name: "exp" | "log" | "sqrt", value: Numbers): Numbers => ({
  ...value,
  terms: value.terms.map(({ cell, value }) => ({
    cell: cell === "" ? "" : `${name}(${cell})`,
    value: Math[name](value),
  })),
});

export function range(from: number, to: number): Numbers {
  if (to < from) throw new Unread("a range runs backwards");
  return vector(sequence(to - from + 1, (k) => term(from + k)));
}

export function joined(parts: Numbers[]): Term[] {
  if (parts.reduce((total, { terms }) => total + terms.length, 0) > MOST_CELLS)
    throw new Unread(`it is larger than ${MAX_STAGES} stages`);
  return parts.flatMap(({ terms }) => terms);
}

/** Blocks side by side. */
export function beside(parts: Numbers[], fault = "its columns differ in length"): Numbers {
  const [rows] = shape(need(parts[0], "it is empty"));
  if (rows === 0 || parts.some((part) => shape(part)[0] !== rows)) throw new Unread(fault);
  const terms = joined(parts);
  return { ...vector(terms), dim: [rows, terms.length / rows] };
}

export const stacked = (parts: Numbers[]): Numbers => flip(beside(parts.map(flip), "its rows differ in length"));

/** A vector along the diagonal that is `offset` above the main one. */
export function diagonal({ terms }: Numbers, offset = 0): Numbers {
  const size = terms.length + Math.abs(offset);
  const zero = { ...ZERO, type: terms[0]?.type };
  return grid(size, size, (i, j) => (j - i === offset ? terms[Math.min(i, j)] : zero));
}

export const identity = (rows: number, columns = rows): Numbers => grid(rows, columns, (i, j) => term(Number(i === j)));

/** Indexes counted from `base`, as places counted from 0. */
export function places(index: Numbers, size: number, base: number): number[] {
  return index.terms.map(({ value, type }) => {
    if (type === "truth") throw new Unread("it picks cells by true and false");
    if (!Number.isInteger(value) || value < base || value >= size + base) throw new Unread("an index is outside it");
    return value - base;
  });
}

/** Where the crossings of some rows and columns are stored. */
export function crossings(value: Numbers, rows: number[], columns: number[]): number[] {
  if (rows.length * columns.length > MOST_CELLS) throw new Unread("it picks too many cells");
  return columns.flatMap((j) => rows.map((i) => j * shape(value)[0] + i));
}

export const taken = (value: Numbers, at: number[]): Numbers => vector(at.map((k) => need(value.terms[k])));

export function replaced(value: Numbers, at: number[], given: Numbers): Numbers {
  if (!isScalar(given) && given.terms.length !== at.length)
    throw new Unread(`its ${given.terms.length} values do not fill the ${at.length} cells that they are put in`);
  const terms = [...value.terms];
  at.forEach((place, k) => {
    terms[place] = need(given.terms[k % given.terms.length]);
  });
  return { ...value, terms };
}

export const isSquare = (value?: Value | Unread): value is Numbers =>
  !(value instanceof Unread) && value?.kind === "numbers" && value.dim !== undefined && value.dim[0] === value.dim[1];
