/** From the lines of a table to one row for each year: over sites, and over several surveys. */
import type { CountRow } from "../../engine/types.gen.ts";
import { sum, tidy } from "../../model/numbers.ts";
import { listed, quote } from "../reading/found.ts";
import { calendarYear } from "./seriesColumns.ts";
import { totalAmong } from "./seriesShapes.ts";
import { type Choice, distinct, type Table } from "./table.ts";

const ALL = "all";
const FEWEST_COUNTS = 3;

/** One line of the table, as read. */
export interface Line extends CountRow {
  row: number;
  /** The labels of the groups that are being added together. */
  site: string;
}

export function yearAt(table: Table, row: number, column: number): number | undefined {
  const text = table.label(row, column);
  return calendarYear(text) ?? (/^\d{1,4}(\.0+)?$/.test(text) ? Number.parseInt(text, 10) : undefined);
}

/** Lines after the last year, such as a mean, are left out. The user is asked about any other line that has none. */
export function keepDated(table: Table, column: number): void {
  const isDated = (row: number) => yearAt(table, row, column) !== undefined;
  const end = table.rows.findLastIndex(isDated) + 1;
  if (end === 0) throw table.unclear(`has no year in ${table.heading(column)}. Say which column holds the years.`);
  const [after] = table.rows.splice(end);
  if (after !== undefined) table.caution(`${table.place(after, column)} holds no year, so the series ends before it.`);
  const [first, ...others] = table.rows.filter((row) => !isDated(row));
  if (first === undefined) return;
  table.leaveOut("series-undated", 1 + others.length, "with no year", `${table.place(first, column)} holds no year.`);
  table.rows = table.rows.filter(isDated);
}

function byKey<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const all = new Map<Key, Item[]>();
  for (const item of items) {
    if (!all.has(keyOf(item))) all.set(keyOf(item), []);
    all.get(keyOf(item))?.push(item);
  }
  return all;
}

/** The group that is the sum of the others, by its numbers or its name. */
function totalGroup(table: Table, column: number, year: number, count: number): string | undefined {
  const groups = [...byKey(table.rows, (row) => table.text(row, column))];
  const years = distinct(table.rows.map((row) => yearAt(table, row, year)));
  const countIn = (row: number) => Number(table.text(row, count).replace(/[, ]/g, "")) || 0;
  const lists = groups.map(([, rows]) => {
    const ofYear = byKey(rows, (row) => yearAt(table, row, year));
    return years.map((one) => sum(ofYear.get(one)?.map(countIn) ?? []));
  });
  return groups[totalAmong(lists)]?.[0] ?? groups.find(([label]) => /^(grand )?(totals?|all|sum)\b/i.test(label))?.[0];
}

/** Where years repeat, the user takes one site or the sum of all. It gives the labels chosen, and the columns that are summed over. */
export function chooseSites(table: Table, year: number, count: number, groups: number[]) {
  const kinds = (columns: number[]) =>
    distinct(
      table.rows.map((row) =>
        [yearAt(table, row, year), ...columns.map((column) => table.text(row, column))].join("\n"),
      ),
    ).length;
  const [labels, added]: [string[], number[]] = [[], []];
  for (const column of groups) {
    const ofLabel = byKey(table.rows, (row) => table.text(row, column));
    // A column of dates or of remarks tells lines apart too, but none of its labels comes back year after year.
    const [longest] = [...ofLabel].filter(([label]) => label !== "").sort(([, p], [, q]) => q.length - p.length);
    if (kinds([...added, column]) === kinds(added) || !longest || longest[1].length < FEWEST_COUNTS) continue;
    const total = totalGroup(table, column, year, count);
    const before = table.rows;
    labels.push(table.chooseAmong(column, [[ALL, "All, added together"]], `=${total ?? longest[0]}`));
    if (table.rows !== before) continue;
    added.push(column);
    if (total === undefined) continue;
    table.rows = table.rows.filter((row) => table.text(row, column) !== total);
    table.caution(`${quote(total)} is a total of the others, so it was not added to them.`);
  }
  return { group: labels.filter(Boolean).join(" "), added };
}

const summed = (lines: Line[], field: "removed" | "released") =>
  sum(lines.map((line) => line[field] ?? 0)) || undefined;

/** That of a sum or a mean of counts whose errors are independent. */
function errorOf(lines: Line[]): number | undefined {
  if (lines.some(({ error }) => error === undefined) || lines.length === 0) return undefined;
  const spread = Math.hypot(...lines.map(({ count = 0, error = 0 }) => count * error));
  return Number((spread / sum(lines.map(({ count = 0 }) => count)) || 0).toPrecision(3));
}

const SURVEYS: Record<string, [label: string, pick: (counted: Line[]) => Line[]]> = {
  mean: ["Their mean", (counted) => counted],
  highest: ["The highest", (counted) => counted.toSorted((p, q) => (q.count ?? 0) - (p.count ?? 0)).slice(0, 1)],
  first: ["The first", (counted) => counted.slice(0, 1)],
  last: ["The last", (counted) => counted.slice(-1)],
};

/** Makes one line of each site's surveys in a year. Their removals are added up. */
function oneEachYear(table: Table, lines: Line[]): Line[] {
  const all = [...byKey(lines, ({ site, year }) => `${year} ${site}`).values()];
  const countedIn = (some: Line[]) => some.filter(({ count }) => count !== undefined);
  const repeated = distinct(
    all.flatMap((some) =>
      countedIn(some)
        .slice(1, 2)
        .map(({ year }) => String(year)),
    ),
  );
  const choices = Object.entries(SURVEYS).map(([value, [label]]): Choice => [value, label]);
  const reason = `has ${listed(repeated, 4)} twice or more. Say which count stands for the year.`;
  const answer =
    repeated.length > 0
      ? table.ask("series-surveys", "Of several counts in a year, take", choices, reason, "mean")
      : "mean";
  const [label = "", pick = countedIn] = SURVEYS[answer] ?? [];
  if (repeated.length > 0) table.caution(`There are several counts in ${listed(repeated, 4)}. ${label} was taken.`);
  return all.flatMap((some) => {
    const picked = pick(countedIn(some));
    const count = picked.length > 0 ? tidy(sum(picked.map((line) => line.count ?? 0)) / picked.length) : undefined;
    return some.slice(0, 1).map((first) => ({
      ...first,
      count,
      error: errorOf(picked),
      removed: summed(some, "removed"),
      released: summed(some, "released"),
    }));
  });
}

/** The years in which every one of some sites was counted. */
function wholeYears(bySite: Line[][]): number {
  const counted = bySite.flat().filter(({ count }) => count !== undefined);
  return [...byKey(counted, ({ year }) => year).values()].filter((some) => some.length === bySite.length).length;
}

/** Settles what a sum does where a site has no count. A site that was seldom counted would leave hardly any whole year. */
function settleGaps(table: Table, lines: Line[]): { kept: Line[]; gapsAreNone: boolean } {
  const countsIn = (some: Line[]) => some.filter(({ count }) => count !== undefined);
  const sites = [...byKey(lines, ({ site }) => site).values()].sort((p, q) => countsIn(q).length - countsIn(p).length);
  const years = distinct(countsIn(lines).map(({ year }) => year)).length;
  if (wholeYears(sites) === years) return { kept: lines, gapsAreNone: false };
  const enough = Math.max(FEWEST_COUNTS, years / 2);
  const steady = sites.slice(
    0,
    sites.findLastIndex((_, k) => k === 0 || wholeYears(sites.slice(0, k + 1)) >= enough) + 1,
  );
  const seldom = sites.slice(steady.length).map(([first]) => quote(first?.site ?? ""));
  const choices: Choice[] = [
    ["years", "That year has no total"],
    ["none", "There were none there"],
  ];
  if (seldom.length > 0) choices.unshift(["sites", `Leave out ${listed(seldom, 3)}`]);
  const answer = table.assume("series-gaps", "Where a part has no count", choices, choices[0]?.[0] ?? "");
  if (answer === "sites") table.caution(`Left out of the sum, as seldom counted: ${listed(seldom)}.`);
  return { kept: answer === "sites" ? steady.flat() : lines, gapsAreNone: answer === "none" };
}

/** The rows in order of year. */
export function rowsOf(table: Table, lines: Line[]): CountRow[] {
  const { kept, gapsAreNone } = settleGaps(table, oneEachYear(table, lines));
  const sites = distinct(kept.map(({ site }) => site)).length;
  const partial: number[] = [];
  const rows = [...byKey(kept, ({ year }) => year)].map(([year, some]): CountRow => {
    const counted = some.filter(({ count }) => count !== undefined);
    const isWhole = counted.length === sites || (gapsAreNone && counted.length > 0);
    if (!isWhole && counted.length > 0) partial.push(year);
    const error = isWhole ? errorOf(counted) : undefined;
    return {
      year,
      count: isWhole ? tidy(sum(counted.map(({ count = 0 }) => count))) : undefined,
      removed: summed(some, "removed"),
      released: summed(some, "released"),
      ...(error !== undefined && { error }),
    };
  });
  if (partial.length > 0)
    table.caution(`Only some of the counts are there for ${listed(partial.sort().map(String))}, so no total is used.`);
  return rows.sort((one, other) => one.year - other.year);
}
