/** The error of each count, from a standard error, a coefficient of variation, a variance or a pair of limits. */
import { plainWordsOf } from "../reading/units.ts";
import { REMOVED_WORDS, type SeriesColumns } from "./seriesColumns.ts";
import { bracketsIn, valuesOf } from "./seriesShapes.ts";
import type { Choice, Table } from "./table.ts";

const NONE = "none";
/** The standard deviations from the middle to a limit, by its confidence. */
const SCORES: Record<string, number> = { 80: 1.282, 90: 1.645, 95: 1.96 };
/** The widest error that a count may have. */
const WIDEST = 2;

export interface ErrorColumns {
  columns: number[];
  label: string;
  /** The standard deviation of a count's logarithm, from the count and the numbers in those columns. */
  of(count: number, values: number[]): number;
}

/** That of a lognormal with this coefficient of variation. */
const spread = (variation: number) => Math.min(Math.sqrt(Math.log1p(variation ** 2)), WIDEST);

function fromOne(table: Table, column: number): ErrorColumns[] {
  const heading = table.headings[column] ?? "";
  const words = plainWordsOf(heading);
  const as = (kind: string, of: (count: number, value: number) => number) => [
    {
      columns: [column],
      label: `${table.nameOf(column)}, ${kind}`,
      of: (count: number, [value = 0]: number[]) => spread(of(count, value)),
    },
  ];
  if (REMOVED_WORDS.test(words)) return [];
  if (/\bcv\b/.test(words)) {
    const isPercent = valuesOf(table, column).some((value = 0) => value > WIDEST);
    return as("as a share of the count", (_, value) => value / (isPercent ? 100 : 1));
  }
  if (/\bvar(iance)?\b/.test(words)) return as("a variance", (count, value) => Math.sqrt(value) / count);
  const isStandard = /\b(s ?[de]|error)\b/.test(words) || table.isDescribed;
  return isStandard && !heading.includes("%") ? as("a standard error", (count, value) => value / count) : [];
}

function fromLimits(table: Table, lower: number, upper: number): ErrorColumns {
  const headings = `${table.headings[lower]} ${table.headings[upper]}`;
  const confidence = /(?<![\d.])(80|90)(?![\d.])/.exec(headings)?.[1] ?? "95";
  const score = SCORES[confidence] ?? 2;
  return {
    columns: [lower, upper],
    label: `${table.nameOf(lower)} to ${table.nameOf(upper)}, as ${confidence}% limits`,
    of: (count, [low = 0, high = 0]) => spread(Math.abs(high - low) / (2 * score * count)),
  };
}

/** Of several, the one that stands nearest after the counts is taken. A sum of columns has none. */
export function errorsOf(table: Table, columns: SeriesColumns, counts: number[]): ErrorColumns | undefined {
  const [count, other] = counts;
  if (count === undefined || other !== undefined) return undefined;
  const { asides, rates, unnamed } = columns;
  const beside = [...asides, ...unnamed, ...columns.counts].filter((column) => column !== count);
  const limits = bracketsIn(table, [count, ...beside]).filter(({ middle }) => middle === count);
  const limited = limits.flatMap(({ lower, upper }) => [lower, upper]);
  const singles = [...asides, ...rates].filter((column) => column !== count && !limited.includes(column));
  const distance = ({ columns: [first = 0] }: ErrorColumns) => Math.abs(first - count - 0.25);
  const options = [
    ...singles.flatMap((column) => fromOne(table, column)),
    ...limits.map(({ lower, upper }) => fromLimits(table, lower, upper)),
  ].sort((p, q) => distance(p) - distance(q));
  const choices: Choice[] = [
    ...options.map(({ columns: some, label }): Choice => [String(some), label]),
    [NONE, "In no column"],
  ];
  const answer = table.assume("series-errors", "Each count's error is", choices, choices[0]?.[0] ?? NONE);
  const chosen = options.find(({ columns: some }) => String(some) === answer);
  if (chosen && limited.includes(chosen.columns[0] ?? -1))
    table.caution(`Each count's error was taken from ${chosen.label}.`);
  return chosen;
}
