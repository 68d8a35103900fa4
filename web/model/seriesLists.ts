/** A series as the lists that people type, one for each column. */
import type { CountRow } from "../engine/types.gen.ts";
import { readNumber, tidy } from "./numbers.ts";

export type SeriesLists = Record<"counts" | "removed" | "released" | "errors" | "years", string>;

export interface ListFault {
  list: keyof SeriesLists;
  message: string;
}

const GAP = /^([-–—?.]*|n\/?a)$/i;
const SPACED_THOUSANDS = /^\d{1,3}(\s\d{3})+$/;
const SPAN = /^(\d+)\s*(?:[-–—]|to)\s*(\d+)$/;
/** With fewer than three items, as in "95 102", a space cannot be for thousands. */
const FEWEST = 3;

/** In years, between the lines of a table with no headings. */
const LONGEST_GAP = 10;

const NAMES = {
  counts: "counts",
  removed: "numbers removed",
  released: "numbers released",
  errors: "errors",
  years: "years",
};

/** Whether pasted text has several columns. A list that has only wrapped has no tabs, no headings and no year to each line. */
export function isTable(text: string): boolean {
  const lines = text.trim().split(/[\r\n]+/);
  const [first = "", ...rest] = lines;
  const hasTabs = lines.some((line) => /\S\t+\S/.test(line));
  const hasHeadings = /\p{L}/u.test(first) && !first.includes(":") && rest.some((line) => /\d[,;]\d|\d +\d/.test(line));
  const hasYears = lines.every((line, k) => /^\s*\d{4}[ ,;]/.test(line) && (k === 0 || isNext(line, lines[k - 1])));
  return rest.length > 0 && (hasTabs || hasHeadings || hasYears);
}

const isNext = (line: string, before = "") =>
  Math.abs(Number.parseInt(line, 10) - Number.parseInt(before, 10)) <= LONGEST_GAP;

/** An empty line or cell is an item. A label before a colon, or on a line of its own, is not. */
function itemsOf(typed: string): string[] {
  const text = typed.replace(/^[^:]*: *\n?|^(?!n\/?a\b)\p{L}[^\d\n\t]*[\n\t]/iu, "").replace(/[\s,;]+$/, "");
  if (!text) return [];
  if (!/[\s;]/.test(text)) return text.split(",");
  const parts = text.split(/[,;]? *\r?\n|\t|;|,(?=[ ,])/).map((part) => part.trim());
  const isGrouped = parts.length >= FEWEST && parts.every((part) => !/\s/.test(part) || SPACED_THOUSANDS.test(part));
  return isGrouped ? parts : parts.flatMap((part) => part.split(/\s+/));
}

/** The years of so many counts. With none given, the last is this year. */
function yearsOf(typed: string, length: number, thisYear: number): (number | undefined)[] {
  const from = (first: number, count = length) => Array.from({ length: count }, (_, k) => first + k);
  const [, first, last] = SPAN.exec(typed.trim())?.map(Number) ?? [];
  if (first !== undefined && last !== undefined) return from(first, Math.min(last - first + 1, length + 1));
  const years = itemsOf(typed).map((item) => (/^\d+$/.test(item) ? Number(item) : undefined));
  if (years.length === 0) return from(thisYear - length + 1);
  return years.length === 1 && years[0] !== undefined ? from(years[0]) : years;
}

/** An error is a percentage, with or without its sign, and nothing else is one. */
function readItem(item: string, isError: boolean): number | undefined {
  if (isError) return readNumber(`${item.replace(/%$/, "")}%`);
  return item.endsWith("%") ? undefined : readNumber(item, true);
}

export function readLists(lists: SeriesLists, thisYear: number): CountRow[] | ListFault {
  const { length } = itemsOf(lists.counts);
  if (length === 0) return [];
  const numbers: Partial<Record<keyof SeriesLists, (number | undefined)[]>> = {};
  for (const list of ["counts", "removed", "released", "errors"] as const) {
    const items = itemsOf(lists[list]);
    const values = items.map((item) => readItem(item, list === "errors"));
    // The last year's removals have often not been made yet.
    const fewest = list === "removed" || list === "released" ? length - 1 : length;
    const odd = items.find((item, k) => values[k] === undefined && !GAP.test(item));
    if (odd !== undefined)
      return {
        list,
        message: `“${odd.slice(0, 40)}” is among the ${NAMES[list]}. Enter a number, or a dash for none.`,
      };
    if (items.length > 0 && (items.length < fewest || items.length > length))
      return {
        list,
        message: `There are ${length} counts but ${items.length} ${NAMES[list]}. Give one for each year, with a dash where there is none.`,
      };
    numbers[list] = values;
  }
  const years = yearsOf(lists.years, length, thisYear).filter((year) => year !== undefined);
  if (years.length !== length)
    return {
      list: "years",
      message: `The years do not match the ${length} counts. Give the first year alone, or one year for each count.`,
    };
  return years.map((year, k) => ({
    year,
    count: numbers.counts?.[k],
    removed: numbers.removed?.[k] || undefined,
    released: numbers.released?.[k] || undefined,
    ...(numbers.errors?.[k] !== undefined && { error: numbers.errors[k] }),
  }));
}

export function writeLists(rows: CountRow[]): SeriesLists {
  const optional = (column: "removed" | "released") =>
    rows.some((row) => row[column]) ? rows.map((row) => row[column] ?? 0).join(", ") : "";
  const years = rows.map(({ year }) => year);
  const isUnbroken = years.every((year, k) => year - k === years[0]);
  return {
    counts: rows.map(({ count }) => count ?? "–").join(", "),
    removed: optional("removed"),
    released: optional("released"),
    errors: rows.some(({ error }) => error !== undefined)
      ? rows.map(({ error }) => (error === undefined ? "–" : tidy(100 * error))).join(", ")
      : "",
    years: (isUnbroken ? years.slice(0, 1) : years).join(", "),
  };
}
