/** Which of a series' columns are read. The user is asked where that is in doubt, and can change it where it is not. */
import { listed } from "../reading/found.ts";
import { plainWordsOf } from "../reading/units.ts";
import type { SeriesColumns } from "./seriesColumns.ts";
import { type ErrorColumns, errorsOf } from "./seriesErrors.ts";
import { bracketsIn, isClass, shareOf, totalColumn } from "./seriesShapes.ts";
import { type Choice, distinct, type Table } from "./table.ts";

const ALL = "all";
const NONE = "none";
/** Columns under a common first word or letter are guessed to be removals, if together they are under this share of the count. */
const MOST_REMOVED = 0.6;

export interface Chosen {
  counts: number[];
  removed: number[];
  released: number[];
  errors?: ErrorColumns;
}

const choicesOf = (table: Table, columns: number[]) =>
  columns.toSorted((a, b) => a - b).map((column): Choice => [String(column), table.nameOf(column)]);

function sumChoice(table: Table, columns: number[]): Choice[] {
  return columns.length > 1 ? [[ALL, `Added together: ${listed(columns.map(table.nameOf), 4)}`]] : [];
}

/** A total that stands among its parts is never added to them. */
function added(table: Table, columns: number[]): number[] {
  const total = totalColumn(table, columns);
  return total === undefined ? columns : [total];
}

const numbersOf = ({ counts, unnamed, removed, released, asides, rates }: SeriesColumns) => [
  ...counts,
  ...unnamed,
  ...removed,
  ...released,
  ...asides,
  ...rates,
];

function chooseCounts(table: Table, columns: SeriesColumns): number[] {
  const { counts, unnamed, asides } = columns;
  const likely = counts.length > 0 ? counts : unnamed;
  const brackets = table.isDescribed ? [] : bracketsIn(table, [...counts, ...unnamed, ...asides]);
  const { middle } =
    brackets.find((one) => likely.includes(one.middle)) ?? brackets.find(({ lower }) => likely.includes(lower)) ?? {};
  const choices = [...choicesOf(table, numbersOf(columns)), ...sumChoice(table, likely)];
  const doubted = distinct([...likely, middle ?? []].flat());
  const areParts = table.isDescribed || likely.every((column) => isClass(table, column));
  const [first = 0, ...others] = likely;
  const apart = shareAStem(table, others, first) ? first : undefined;
  const guess = (totalColumn(table, likely) ?? middle)?.toString() ?? (areParts ? ALL : apart?.toString());
  const reason = `has several columns that could hold its counts: ${listed(doubted.map(table.heading))}. Say which to read.`;
  const answer =
    doubted.length > 1
      ? table.ask("series-counts", "Its counts are", choices, reason, guess)
      : table.assume("series-counts", "Its counts are", choices, String(likely[0]));
  return answer === ALL ? added(table, likely) : [Number(answer)];
}

/** As H does in Hcalf, Hcow and Hbull, or a first word in two headings. The counts' own heading must not start so. */
function shareAStem(table: Table, columns: number[], count: number): boolean {
  const wordsIn = (column: number) => plainWordsOf(table.headings[column] ?? "");
  const stemOf = (column: number) => (columns.length > 2 ? wordsIn(column).charAt(0) : wordsIn(column).split(" ")[0]);
  const [stem, other] = distinct(columns.map(stemOf));
  return columns.length > 1 && !!stem && other === undefined && stem !== stemOf(count);
}

/** Removals under a heading that is not known would be missed in silence, and growth understated. */
function chooseRemovals(table: Table, columns: SeriesColumns, counts: number[], taken: number[]): number[] {
  const free = (some: number[]) => some.filter((column) => !taken.includes(column));
  const [count = 0] = counts;
  const named = free(columns.removed);
  const unnamed = free(columns.unnamed);
  const spare = totalColumn(table, [...counts, ...unnamed]) === count ? [] : unnamed;
  const likely = named.length > 0 ? named : spare;
  const choices: Choice[] = [
    [NONE, "In no column"],
    ...choicesOf(table, free(numbersOf({ ...columns, rates: [] }))),
    ...sumChoice(table, likely),
  ];
  const usual = named.length > 1 ? ALL : String(named[0] ?? NONE);
  const seemRemoved =
    named.length === 0 && shareAStem(table, spare, count) && shareOf(table, added(table, spare), count) < MOST_REMOVED;
  const reason = `has columns that may be its removals, by class: ${listed(spare.map(table.heading))}. Say whether they are.`;
  const answer = seemRemoved
    ? table.ask("series-removals", "Its removals are", choices, reason, ALL)
    : table.assume("series-removals", "Its removals are", choices, usual);
  if (answer === NONE && spare.length > 0)
    table.caution(`No column was taken as removals. Check ${listed(spare.map(table.heading))}.`);
  const chosen = answer === ALL ? added(table, likely) : answer === NONE ? [] : [Number(answer)];
  if (chosen.length > 1) table.caution(`These were added up as the removals: ${listed(chosen.map(table.heading))}.`);
  return chosen;
}

function chooseReleases(table: Table, released: number[]): number[] {
  const choices = [...choicesOf(table, released), ...sumChoice(table, released)];
  const answer = table.assume("series-releases", "Its releases are", choices, ALL);
  return answer === ALL ? added(table, released) : [Number(answer)];
}

export function chooseColumns(table: Table, columns: SeriesColumns): Chosen {
  const counts = chooseCounts(table, columns);
  const errors = errorsOf(table, columns, counts);
  const taken = [...counts, ...(errors?.columns ?? [])];
  const removed = chooseRemovals(table, columns, counts, taken);
  const released = chooseReleases(
    table,
    columns.released.filter((column) => ![...taken, ...removed].includes(column)),
  );
  return { counts, removed, released, errors };
}
