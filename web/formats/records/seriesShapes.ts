/** What a column of a series is, judged by its numbers beside the others'. */
import { sum } from "../../model/numbers.ts";
import { numberIn } from "../reading/cells.ts";
import { plainWordsOf } from "../reading/units.ts";
import { range } from "../tables/layout.ts";
import { distinct, type Table } from "./table.ts";

export const DASH = /^[-–—−]+$/;

/** Enough rows to judge by. */
const SAMPLE = 300;
/** A pattern in fewer rows than this may be chance. */
const FEWEST_ROWS = 3;
/** Parts that were each rounded add up to within this share of their total. */
const ROUNDING = 0.01;
/** An estimate lies between the geometric and the plain mean of its limits, give or take this share of their width. */
const OFF_CENTRE = 0.1;
/** Every three of more columns than this would take too long to try. */
const MOST_COMPARED = 12;

const CLASS_WORDS =
  /\b(adult|juv|subad|young|yearling|cal(f|ves)|fawn|(fe)?male|cow|bull|stag|hind|doe|buck|ewe|ram|lamb|pup|chick|age \d)/;

/** Whether its heading names a sex or an age. */
export const isClass = (table: Table, column: number): boolean =>
  CLASS_WORDS.test(plainWordsOf(table.headings[column] ?? ""));

type Values = (number | undefined)[];

/** A column's first numbers, line by line. */
export function valuesOf(table: Table, column: number): Values {
  const [first, end] = table.span;
  return range(first, Math.min(end, first + SAMPLE)).map((row) => {
    const text = table.text(row, column);
    return table.isNumber(row, column) && !DASH.test(text) && !table.isTotal(row) ? numberIn(text, ".") : undefined;
  });
}

/** The lines in which all of some lists have a number. */
function together(lists: Values[]): number[][] {
  const lines = (lists[0] ?? []).map((_, k) => lists.flatMap((values) => values[k] ?? []));
  return lines.filter((line) => line.length === lists.length);
}

/** The place of the list that is the sum of the others, or −1. */
export function totalAmong(lists: Values[]): number {
  const lines = lists.length > 2 ? together(lists).filter((line) => sum(line) > 0) : [];
  const isSum = (line: number[], k: number) => Math.abs(sum(line) - 2 * (line[k] ?? 0)) <= ROUNDING * (line[k] ?? 0);
  return lines.length < 2 ? -1 : lists.findIndex((_, k) => lines.every((line) => isSum(line, k)));
}

export const totalColumn = (table: Table, columns: number[]): number | undefined =>
  columns[totalAmong(columns.map((column) => valuesOf(table, column)))];

/** Whether it numbers the lines or the years, from 0 or 1. */
export function isNumbering(table: Table, column: number, year?: number): boolean {
  const own = valuesOf(table, column);
  const numbers = own.filter((value) => value !== undefined);
  const [first = 2] = numbers;
  const dated = year === undefined ? [] : together([own, valuesOf(table, year)]);
  const followsYears =
    dated.length >= FEWEST_ROWS && distinct(dated.map(([number = 0, when = 0]) => when - number)).length === 1;
  return (
    numbers.length >= FEWEST_ROWS && first <= 1 && (followsYears || numbers.every((value, k) => value === first + k))
  );
}

/** Whether it gives sites by number: few values, each in several years, and none twice in a year. `others` may help to tell them apart. */
export function numbersSites(table: Table, column: number, year: number, others: number[]): boolean {
  const rows = valuesOf(table, column).flatMap((value, k) => (value === undefined ? [] : table.span[0] + k));
  const kinds = (columns: number[]) =>
    distinct(rows.map((row) => columns.map((one) => table.text(row, one)).join("\n"))).length;
  const isNeeded = kinds([year, ...others]) < rows.length;
  return isNeeded && 2 * kinds([column]) <= rows.length && kinds([year, column, ...others]) === rows.length;
}

/** An estimate, and the columns of its confidence limits. */
export interface Bracket {
  lower: number;
  middle: number;
  upper: number;
}

function isBracket(lines: number[][]): boolean {
  const centred = lines.filter(([low = 0, middle = 0, high = 0]) => {
    const slack = OFF_CENTRE * (high - low);
    return middle >= Math.sqrt(Math.max(low, 0) * high) - slack && middle <= (low + high) / 2 + slack && slack > 0;
  });
  const isOrdered = lines.every(([low = 0, middle = 0, high = 0]) => low <= middle && middle <= high);
  return lines.length >= FEWEST_ROWS && isOrdered && 2 * centred.length > lines.length;
}

/** Every three columns that could be one. Two parts and their total are not, and nor are classes of sex or age. */
export function bracketsIn(table: Table, all: number[]): Bracket[] {
  const columns = all.filter((column) => !isClass(table, column)).slice(0, MOST_COMPARED);
  const values = new Map(columns.map((column) => [column, valuesOf(table, column)]));
  const threes = columns.flatMap((lower) =>
    columns.flatMap((middle) => columns.map((upper) => ({ lower, middle, upper }))),
  );
  return threes.filter(({ lower, middle, upper }) => {
    const lists = distinct([lower, middle, upper]).map((column) => values.get(column) ?? []);
    return lists.length === 3 && isBracket(together(lists)) && totalAmong(lists) < 0;
  });
}

/** The share that some columns together are of another, over all lines. */
export function shareOf(table: Table, parts: number[], whole: number): number {
  const lines = together([whole, ...parts].map((column) => valuesOf(table, column)));
  return sum(lines.flatMap((line) => line.slice(1))) / sum(lines.map(([first = 0]) => first));
}
