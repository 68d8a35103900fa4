/** The values of R data expressions. Arithmetic is kept as formulas, for the engine to evaluate. */
import type { Cell } from "../../engine/types.gen.ts";
import { chunks, MAX_STAGES, quote, transpose } from "../reading/found.ts";
import type { Node } from "./rSyntax.ts";

export type Value =
  | { kind: "vector"; cells: Cell[]; names?: string[] }
  | { kind: "strings"; items: string[] }
  | { kind: "matrix"; rows: Cell[][]; names?: string[] }
  | { kind: "list"; items: Argument[] }
  | { kind: "opaque"; reason: string };

export interface Argument {
  name?: string;
  value: Value;
}

export const opaque = (reason: string): Value => ({ kind: "opaque", reason });
const vector = (...cells: Cell[]): Value => ({ kind: "vector", cells });
const MOST_CELLS = MAX_STAGES ** 2;

const CONSTANTS = new Map<string, Value>([
  ...["TRUE", "T"].map((name) => [name, vector(1)] as const),
  ...["FALSE", "F"].map((name) => [name, vector(0)] as const),
  ...["NA", "NA_real_", "NaN"].map((name) => [name, vector("")] as const),
  ["NULL", vector()],
]);

const cellsOf = (value?: Value): Cell[] | undefined =>
  value?.kind === "vector" ? value.cells : value?.kind === "matrix" ? transpose(value.rows).flat() : undefined;

export const namesOf = (value?: Value): string[] | undefined =>
  value?.kind === "strings"
    ? value.items
    : value?.kind === "list"
      ? value.items.map((item) => namesOf(item.value)).find(Boolean)
      : undefined;

/** Matches R's arguments: by name or its start, then by position. */
function bind(args: Argument[], ...names: string[]): (Value | undefined)[] {
  const unnamed = args.filter(({ name }) => !name);
  return names.map(
    (wanted) =>
      (
        args.find(
          ({ name }) => name && wanted.startsWith(name) && (name.length > 1 || name === wanted || name === "b"),
        ) ?? unnamed.shift()
      )?.value,
  );
}

function arithmetic(sign: string, a: Cell, b: Cell): Cell {
  if (a === "" || b === "") return "";
  if (sign === "+" && (a === 0 || b === 0)) return a === 0 ? b : a;
  if (sign === "*" && (a === 0 || b === 0)) return 0;
  const wrap = (cell: Cell) =>
    /^[\p{L}\p{N}_.]+$/u.test(String(cell)) || (sign === "+" && cell === a) ? cell : `(${cell})`;
  const text = `${sign === "*" && /^[\p{L}\p{N}_.*]+$/u.test(String(a)) ? a : wrap(a)}${sign}${wrap(b)}`;
  return text.length > 2000 ? "" : text;
}

function operate(sign: string, left: Value, right: Value): Value {
  const [a, b] = [cellsOf(left), cellsOf(right)];
  if (!a?.length || !b?.length || (a.length !== b.length && Math.min(a.length, b.length) > 1))
    return opaque(`the sizes on either side of ${sign} differ`);
  const length = Math.max(a.length, b.length);
  const cells = Array.from({ length }, (_, k) => arithmetic(sign, a[k % a.length] ?? "", b[k % b.length] ?? ""));
  const shape = [left, right].find((side) => side.kind === "matrix");
  return shape ? { ...shape, rows: transpose(chunks(cells, shape.rows.length)) } : { kind: "vector", cells };
}

export class Scope {
  readonly variables = new Map<string, Value>();
  readonly rates = new Map<string, number>();
  /** Cells that may yet be made, so that a short file cannot take long. */
  private room = 40 * MOST_CELLS;

  /** The plain number that a value is, if it is one or names one. */
  count(value?: Value): number | undefined {
    const [cell, more] = cellsOf(value) ?? [];
    return more !== undefined ? undefined : typeof cell === "string" ? this.rates.get(cell) : cell;
  }

  evaluate(node: Node): Value {
    const value = this.room > 0 ? this.compute(node) : opaque("the script is too large");
    this.room -=
      value.kind === "matrix"
        ? value.rows.length ** 2
        : value.kind === "vector"
          ? value.cells.length
          : value.kind === "opaque"
            ? 0
            : value.items.length;
    return value;
  }

  private compute(node: Node): Value {
    if (node.kind === "number") return vector(Number(node.text));
    if (node.kind === "string") return { kind: "strings", items: [node.text] };
    if (node.kind === "name") return this.variables.get(node.text) ?? CONSTANTS.get(node.text) ?? vector(node.text);
    if (node.kind === "operator") {
      const [left, right] = [node.left && this.evaluate(node.left), this.evaluate(node.right)];
      const failed = [left, right].find((side) => side?.kind === "opaque");
      const [from, to] = [this.count(left), this.count(right)];
      if (failed || (!left && node.text === "+")) return failed ?? right;
      if (!left)
        return typeof cellsOf(right)?.[0] === "number" && to !== undefined
          ? vector(-to)
          : operate("-", vector(0), right);
      if (node.text === ":" && from !== undefined && to !== undefined && to >= from && to - from < MOST_CELLS)
        return { kind: "vector", cells: Array.from({ length: to - from + 1 }, (_, k) => from + k) };
      return "+-*/^".includes(node.text) ? operate(node.text, left, right) : opaque(`it uses ${node.text}`);
    }
    if (!("target" in node) || node.target.kind !== "name") return opaque("it is not plain data");
    const args = node.args.flatMap(({ name, value }) => (value ? [{ name, value: this.evaluate(value) }] : []));
    if (node.kind === "call") return this.call(node.target.text, args);
    const source = this.variables.get(node.target.text);
    const cell =
      source?.kind === "vector" && node.args.length === 1
        ? source.cells[(this.count(args[0]?.value) ?? 0) - 1]
        : undefined;
    return cell === undefined ? opaque(`it takes part of ${quote(node.target.text)}`) : vector(cell);
  }

  private call(name: string, args: Argument[]): Value {
    const values = args.map(({ value }) => value);
    const [first] = values;
    if (name === "list") return { kind: "list", items: args };
    if (name === "matrix") return this.matrix(...bind(args, "data", "nrow", "ncol", "byrow", "dimnames"));
    const failed = values.find(({ kind }) => kind === "opaque");
    if (failed) return failed;
    const parts = values.map(cellsOf);
    const names = args.every((arg) => arg.name) ? args.map((arg) => arg.name ?? "") : undefined;
    if (name === "c" && first?.kind === "strings")
      return { kind: "strings", items: values.flatMap((value) => namesOf(value) ?? []) };
    if (name === "structure") {
      const get = (...keys: string[]) => args.find((arg) => keys.includes(arg.name ?? ""))?.value;
      const [rows = 0, columns = 0] = cellsOf(get("dim", ".Dim")) ?? [];
      return this.matrix(first, vector(rows), vector(columns), undefined, get("dimnames", ".Dimnames"));
    }
    if (!first || !parts.every((part) => part !== undefined))
      return opaque(`it uses ${name}() on something other than numbers`);
    if (name === "c" || name === "expression") return { kind: "vector", cells: parts.flat(), names };
    if (name === "t" && first.kind === "matrix") return { ...first, rows: transpose(first.rows) };
    if (name === "as.matrix" && first.kind === "matrix") return first;
    if (name === "zeros") return this.matrix(vector(0), first, values[1] ?? first);
    if ((name === "rbind" || name === "cbind") && values.every(({ kind }) => kind === "vector")) {
      if (parts.some((part) => part.length !== parts[0]?.length))
        return opaque(`the parts of ${name}() differ in length`);
      return { kind: "matrix", rows: name === "rbind" ? parts : transpose(parts), names };
    }
    const times = this.count(values[1]) ?? -1;
    if (
      name === "rep" &&
      args.length === 2 &&
      /^(times)?$/.test(args[1]?.name ?? "") &&
      Number.isInteger(times) &&
      times >= 0 &&
      times * (parts[0]?.length ?? 0) <= MOST_CELLS
    ) {
      return {
        kind: "vector",
        cells: Array<Cell[]>(times)
          .fill(parts[0] ?? [])
          .flat(),
      };
    }
    if (/^(exp|log|sqrt)$/.test(name) && first.kind === "vector" && args.length === 1)
      return { kind: "vector", cells: first.cells.map((cell) => (cell === "" ? "" : `${name}(${cell})`)) };
    return opaque(`it uses ${name}(), and scripts are read but never run`);
  }

  private matrix(data: Value = vector(""), nrow?: Value, ncol?: Value, byrow?: Value, dimnames?: Value): Value {
    const cells = cellsOf(data);
    if (!cells) return data.kind === "opaque" ? data : opaque("its data are not numbers");
    if ([nrow, ncol, byrow].some((value) => value && this.count(value) === undefined))
      return opaque("its size or its byrow is not a plain value");
    const height = this.count(nrow) ?? cells.length / (this.count(ncol) ?? 1);
    const width = this.count(ncol) ?? cells.length / height;
    const fits =
      Number.isInteger(height) &&
      Number.isInteger(width) &&
      height > 0 &&
      width > 0 &&
      (cells.length === 1 || cells.length === height * width);
    if (!fits || height * width > MOST_CELLS)
      return opaque(
        `its ${cells.length} values do not fill its rows and columns, or there are over ${MAX_STAGES} stages`,
      );
    const all = cells.length === 1 ? Array<Cell>(height * width).fill(cells[0] ?? "") : cells;
    return {
      kind: "matrix",
      rows: this.count(byrow) ? chunks(all, width) : transpose(chunks(all, height)),
      names: namesOf(dimnames),
    };
  }
}
