/** The value of a workbook's formula that was never calculated, if it is arithmetic on cells or one of a few functions. */

import { address, areaOf, columnLetters } from "../reading/addresses.ts";
import type { Raw } from "../reading/cells.ts";

const TOKEN =
  /(?:'(?:[^']|'')+'!|[\p{L}\p{N}_.]+!)?\$?[A-Z]{1,3}\$?\d+(?![\w(])|(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?|[A-Z]+\(|\S/giu;
const LONGEST = 300;
const MOST_CELLS = 2000;

const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
const single = (rule: (value: number) => number) => (values: number[]) =>
  values.length === 1 ? rule(total(values)) : Number.NaN;
const FUNCTIONS = new Map<string, (values: number[]) => number>([
  ["SUM(", total],
  ["AVERAGE(", (values) => total(values) / values.length],
  ["PRODUCT(", (values) => (values.length > 0 ? values.reduce((a, b) => a * b) : 0)],
  ["EXP(", single(Math.exp)],
  ["LN(", single(Math.log)],
  ["SQRT(", single(Math.sqrt)],
]);
const finite = (value: number) => (Number.isFinite(value) ? value : Number.NaN);

/** The most cells that working a formula out will look at. */
export function cellsReferredTo(formula: string): number {
  const references = formula.match(/[A-Z]{1,3}\$?\d+(\s*:\s*\$?[A-Z]{1,3}\$?\d+)?/gi) ?? [];
  const areas = references
    .map(areaOf)
    .map((area) => (area ? (area.bottom - area.top + 1) * (area.right - area.left + 1) : 1));
  return Math.min(total(areas), MOST_CELLS + LONGEST);
}

/** `cell` gives what a reference such as B3 or Rates!B3 holds: "" if it is blank, and nothing if that is unknown. */
export function workOut(formula: string, cell: (reference: string) => Raw | undefined): Raw | undefined {
  const tokens = formula.replace(/^=/, "").match(TOKEN) ?? [];
  if (tokens.length > LONGEST) return undefined;
  const isReference = (token: string) => /[a-z]\$?\d+$/i.test(token) && Number.isNaN(Number(token));
  const [only = ""] = tokens;
  if (tokens.length === 1 && isReference(only)) return cell(only); // it may be a label
  let at = 0;
  const take = (sign: string) => tokens[at] === sign && ++at > 0;
  let room = MOST_CELLS;
  /** A function passes over the blank cells that it is given. */
  function argument(): number[] {
    const [first = "", next = "", second = ""] = tokens.slice(at, at + 3);
    if (!isReference(first) || !/^[:,)]$/.test(next)) return [sum()];
    at += next === ":" ? 3 : 1;
    const sheet = first.slice(0, first.lastIndexOf("!") + 1);
    const from = address(first.slice(sheet.length).toUpperCase());
    const to = next === ":" ? address(second.toUpperCase()) : from;
    if (!from || !to || (next === ":" && second.includes("!"))) return [Number.NaN];
    const [rows, columns] = [to[0] - from[0] + 1, to[1] - from[1] + 1];
    room -= Math.abs(rows * columns);
    if (rows < 1 || columns < 1 || room < 0) return [Number.NaN];
    return Array.from({ length: rows * columns }, (_, k) =>
      cell(`${sheet}${columnLetters(from[1] + (k % columns))}${from[0] + 1 + Math.floor(k / columns)}`),
    ).flatMap((held) => (held === "" ? [] : typeof held === "number" ? held : Number.NaN));
  }
  // In a spreadsheet a sign binds before a power, and powers run from the left.
  function operand(): number {
    if (take("-")) return -operand();
    if (take("+")) return operand();
    let value: number;
    const rule = FUNCTIONS.get(tokens[at]?.toUpperCase() ?? "");
    if (rule) {
      at++;
      const values = argument();
      while (take(",")) values.push(...argument());
      value = take(")") ? finite(rule(values)) : Number.NaN;
    } else if (take("(")) {
      value = sum();
      if (!take(")")) return Number.NaN;
    } else {
      const token = tokens[at++] ?? "?";
      const held = isReference(token) ? cell(token) : Number(token);
      value = typeof held === "number" ? held : held === "" ? 0 : Number.NaN;
    }
    return take("%") ? value / 100 : value;
  }
  function power(): number {
    let value = operand();
    while (take("^")) {
      const exponent = operand();
      value = Number.isFinite(value) && (value || exponent) ? finite(value ** exponent) : Number.NaN;
    }
    return value;
  }
  function product(): number {
    let value = power();
    while (tokens[at] === "*" || tokens[at] === "/")
      value = tokens[at++] === "*" ? value * power() : value / (power() || Number.NaN);
    return value;
  }
  function sum(): number {
    let value = product();
    while (tokens[at] === "+" || tokens[at] === "-") value += tokens[at++] === "+" ? product() : -product();
    return value;
  }
  const value = sum();
  return at === tokens.length && Number.isFinite(value) ? Number(value.toPrecision(15)) : undefined;
}
