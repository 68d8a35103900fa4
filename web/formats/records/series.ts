/** A row for each year, with its count and any removals and releases. */
import type { Analyses } from "../../engine/client.ts";
import { LedgerError } from "../../engine/error.ts";
import type { CountRow } from "../../engine/types.gen.ts";
import { sum } from "../../model/numbers.ts";
import { type Found, listed, quote, refuse } from "../reading/found.ts";
import { wordsOf } from "../reading/units.ts";
import type { Kind } from "./kind.ts";
import { calendarYear, DASH, isSeries, SERIES_USES, type SeriesColumns, seriesColumns } from "./seriesColumns.ts";
import { type Choice, distinct, type Table } from "./table.ts";

const GROUPED = /^[1-9]\d{0,2}([.,]\d{3})+$/;
const NOT_HEADS = /thousand|million|000|\bindex|densit|\bper\b|pairs?\b|nests?\b|groups?\b|packs?\b|territor|\bleks?\b/;
const ALL = "all";
const NONE = "none";

const choicesOf = (table: Table, columns: number[]) =>
  columns.map((column): Choice => [String(column), table.nameOf(column)]);

/** Of several columns, the user takes one or their sum. */
function oneOrAll(table: Table, columns: number[], what: string): number[] {
  if (columns.length < 2) return columns;
  const choices: Choice[] = [...choicesOf(table, columns), [ALL, "All of these, added together"]];
  const reason = `has several columns that could hold its ${what}: ${listed(columns.map(table.heading))}. Say which to read.`;
  const answer = table.ask(`series-${what}`, `Its ${what} are`, choices, reason);
  return answer === ALL ? columns : [Number(answer)];
}

/** Removals under a heading that is not known would be missed in silence, and growth understated. */
function removalsAmong(table: Table, spare: number[]): number[] {
  const choices: Choice[] = [[NONE, "In no column"], ...choicesOf(table, spare)];
  const answer = table.assume("series-removals", "Its removals are", choices, NONE);
  if (answer !== NONE) return [Number(answer)];
  if (spare.length > 0) table.caution(`No column was taken as removals. Check ${listed(spare.map(table.heading))}.`);
  return [];
}

/** Reads a column whose blanks, dashes and NAs are gaps. A mark before three digits is seldom a decimal mark in a count. */
function amountsIn(table: Table, column: number): (row: number) => number | undefined {
  const marked = table.rows.map((row) => table.text(row, column)).filter((text) => /\d[.,]\d/.test(text));
  const [example = ""] = marked;
  const marks: Choice[] = [
    ["thousands", "For thousands"],
    ["decimals", "For decimals"],
  ];
  const reason = `has numbers such as ${quote(example)}, whose point could be for thousands or for decimals. Say which.`;
  const isGrouped =
    marked.length > 0 &&
    marked.every((text) => GROUPED.test(text)) &&
    (example.includes(",") || table.ask("series-mark", `The point in ${example} is`, marks, reason) === "thousands");
  if (isGrouped && example.includes(","))
    table.caution(`In ${table.heading(column)}, ${quote(example)} was read as ${example.replaceAll(",", "")}.`);
  return (row) => {
    const text = table.text(row, column);
    if (table.isMissing(row, column) || DASH.test(text)) return undefined;
    if (text.includes("%"))
      throw refuse(`${table.place(row, column)} is ${quote(text)}, but a series holds numbers of individuals.`);
    return isGrouped && GROUPED.test(text) ? Number(text.replace(/\D/g, "")) : table.number(row, column);
  };
}

function yearAt(table: Table, row: number, column: number): number | undefined {
  const text = table.label(row, column);
  return calendarYear(text) ?? (/^\d{1,4}(\.0+)?$/.test(text) ? Number.parseInt(text, 10) : undefined);
}

/** Lines after the last year, such as a mean, are left out. Any other line must have one. */
function keepDated(table: Table, column: number): void {
  const end = table.rows.findLastIndex((row) => yearAt(table, row, column) !== undefined) + 1;
  const undated = table.rows.slice(0, end || 1).find((row) => yearAt(table, row, column) === undefined);
  if (undated !== undefined)
    throw refuse(`${table.place(undated, column)} holds no year, and each line of a series needs one. Fill it in.`);
  const [after] = table.rows.splice(end);
  if (after !== undefined) table.caution(`${table.place(after, column)} holds no year, so the series ends before it.`);
}

/** Where years repeat, the user takes one site or the sum of all. Gives the labels chosen, and the lines of each year. */
function linesByYear(table: Table, year: number, groups: number[]) {
  const years = () => table.rows.map((row) => yearAt(table, row, year) ?? 0);
  const keysOf = (columns: number[]) =>
    table.rows.map((row) => [yearAt(table, row, year), ...columns.map((column) => table.text(row, column))].join("\n"));
  const [labels, added]: [string[], number[]] = [[], []];
  for (const column of groups) {
    if (distinct(keysOf([...added, column])).length === distinct(keysOf(added)).length) continue;
    const before = table.rows;
    labels.push(table.chooseAmong(column, [[ALL, "All, added together"]]));
    if (table.rows === before) added.push(column);
  }
  const keys = keysOf(added);
  const seen = new Set<string>();
  const again = keys.findIndex((key) => seen.size === seen.add(key).size);
  if (again >= 0) throw table.refuse(`has ${years()[again]} twice. Give one count for each year.`);
  const lines = new Map<number, number[]>();
  for (const [k, one] of years().entries()) {
    if (!lines.has(one)) lines.set(one, []);
    lines.get(one)?.push(table.rows[k] ?? 0);
  }
  const order = [...lines.keys()];
  const rises = order.filter((one, k) => one > (order[k - 1] ?? one)).length;
  if (order.some((one) => one < 100) && rises > 0 && rises < order.length - 1)
    throw table.refuse("has years that are out of order. Write each in full, as in 1999 and 2000.");
  return { group: labels.filter(Boolean).join(" "), lines };
}

/** The rows in order of year. With no column of years, they are numbered from 1. */
export function seriesIn(table: Table, columns: SeriesColumns): { rows: CountRow[]; group: string; subject: string } {
  const { year, unnamed } = columns;
  const counts = oneOrAll(table, columns.counts.length > 0 ? columns.counts : unnamed, "counts");
  const spare = unnamed.filter((column) => !counts.includes(column));
  const removed =
    columns.removed.length > 0 ? oneOrAll(table, columns.removed, "removals") : removalsAmong(table, spare);
  const released = oneOrAll(table, columns.released, "releases");
  table.gather([year ?? [], counts, removed, released].flat().map((column) => table.use(column)));
  if (year !== undefined) keepDated(table, year);
  const { group, lines } =
    year === undefined
      ? { group: "", lines: new Map(table.rows.map((row, k) => [k + 1, [row]])) }
      : linesByYear(table, year, columns.groups);
  const sites = [...lines.values()].reduce((most, some) => Math.max(most, some.length), 0);
  const [countOf = [], removedOf = [], releasedOf = []] = [counts, removed, released].map((some) =>
    some.map((column) => amountsIn(table, column)),
  );
  const [partial, unknown]: [number[], number[]] = [[], []];
  const rows = [...lines].map(([year, some]): CountRow => {
    const known = (readers: typeof countOf) => some.flatMap((row) => readers.flatMap((read) => read(row) ?? []));
    const isUnknown = (row: number, column: number) => table.isMissing(row, column) && table.text(row, column) !== "";
    const parts = known(countOf);
    const isWhole = parts.length === sites * counts.length;
    if (!isWhole && parts.length > 0) partial.push(year);
    if (some.some((row) => [...removed, ...released].some((column) => isUnknown(row, column)))) unknown.push(year);
    return {
      year,
      count: isWhole ? sum(parts) : undefined,
      removed: sum(known(removedOf)) || undefined,
      released: sum(known(releasedOf)) || undefined,
    };
  });
  if (partial.length > 0)
    table.caution(`Only some of the counts are there for ${listed(partial.map(String))}, so no total is used.`);
  if (unknown.length > 0)
    table.caution(`Removals or releases are unknown for ${listed(unknown.map(String))}, and were taken as none.`);
  const subject = counts.map((column) => wordsOf(table.withUnit(column))).join(" ");
  if (NOT_HEADS.test(subject))
    table.caution(
      `${listed(counts.map(table.heading))} may not count individuals. Give removals, releases and prices in the same unit, or say what share of the individuals a count sees.`,
    );
  rows.sort((one, other) => one.year - other.year);
  const isUsed = ({ count, removed, released }: CountRow) => count !== undefined || removed || released;
  return { rows: rows.slice(Math.max(0, rows.findIndex(isUsed)), rows.findLastIndex(isUsed) + 1), group, subject };
}

async function readSeries(table: Table, engine: Analyses): Promise<Found[]> {
  const { rows, group, subject } = seriesIn(table, seriesColumns(table));
  const title = [table.title, group, table.noun].filter(Boolean).join(": ");
  const sexes = /female/.test(subject) && !/\bmale/.test(subject) ? "females" : undefined;
  const found = { title, group: title, warnings: table.report(), certain: true };
  try {
    const { model, warnings } = await engine.trend({ rows });
    const { matrix, stages, parameters, population, countError, populationError } = model;
    const more = { history: rows, countError, populationError, sexes } as const;
    return [{ ...found, matrix, stages, parameters, population, more, warnings: [...found.warnings, ...warnings] }];
  } catch (error) {
    if (!(error instanceof LedgerError) || !["missing", "out-of-range"].includes(error.code)) return table.blame(error);
    // The page can mend this, as by saying what share a count sees.
    return [{ ...found, matrix: [[""]], more: { history: rows, sexes }, fault: error.message }];
  }
}

export const series: Kind = {
  id: "series",
  noun: "series of counts",
  shape: "a row for each year",
  uses: SERIES_USES,
  recognises: isSeries,
  lacks(table) {
    const { year, counts, unnamed } = seriesColumns(table);
    if (counts.length + unnamed.length === 0) return "counts";
    return year === undefined ? "years" : undefined;
  },
  read: readSeries,
};
