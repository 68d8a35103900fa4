/** When a series' counts were made, and what one of them stands for. */
import type { CountRow } from "../../engine/types.gen.ts";
import { readNumber, sum, tidy } from "../../model/numbers.ts";
import type { Series } from "../../model/series.ts";
import { quote } from "../reading/found.ts";
import { plainWordsOf } from "../reading/units.ts";
import type { Choice, Table } from "./table.ts";

const NOT_HEADS = /thousand|million|000|\bindex|densit|\bper\b|pairs?\b|nests?\b|groups?\b|packs?\b|territor|\bleks?\b/;
const AFTER = /\b(post|after|nach|apres|despues|etter|efter|remaining)/;
const AFTER_IN_NOTES = /\b(post|after( the)?)[ -]?(hunt|harvest|cull|season|removal)/i;
/** Fractions below this are an index or a density. Above it they may be estimates that were not rounded. */
const SMALLEST_ESTIMATE = 20;
/** Few populations bear the loss of more than this share every year, so such removals may be in another unit. */
const HEAVY = 0.35;
/** The most that a count can be scaled by the share that it sees. */
const MOST_UNSEEN = 1000;

const countsIn = (rows: CountRow[]) => rows.flatMap(({ count }) => count ?? []);

function isCountedAfter(table: Table, rows: CountRow[], subject: string): boolean {
  if (!rows.some(({ removed, released }) => removed || released)) return false;
  const choices: Choice[] = [
    ["before", "Before that year's removals"],
    ["after", "After that year's removals"],
  ];
  const isSaid = AFTER.test(subject) || AFTER_IN_NOTES.test(table.notes);
  const isAfter = table.assume("series-when", "Each count was made", choices, isSaid ? "after" : "before") === "after";
  if (isAfter && isSaid) table.caution("Each count was taken to be made after that year's removals.");
  return isAfter;
}

/** Why the counts may not be of individuals, and what one is then likeliest to stand for. */
function doubtOf(
  rows: CountRow[],
  subject: string,
  countedAfter: boolean,
): { cause: string; guess?: string } | undefined {
  const counts = countsIn(rows);
  const counted = rows.filter(({ count, removed }) => count !== undefined && removed);
  const removed = sum(counted.map((row) => row.removed ?? 0));
  const share = removed / (sum(countsIn(counted)) + (countedAfter ? removed : 0));
  const fraction = counts.find((count) => !Number.isInteger(count));
  if (/thousand|000|million/.test(subject) && !/\bper\b/.test(subject))
    return { cause: "gives its counts in thousands or more", guess: /million/.test(subject) ? "1000000" : "1000" };
  if (fraction !== undefined && sum(counts) < SMALLEST_ESTIMATE * counts.length)
    return { cause: `has counts such as ${fraction}, which cannot be whole individuals` };
  if (removed > 0 && NOT_HEADS.test(subject))
    return { cause: "has removals, which may not be in the unit of its counts" };
  if (share > HEAVY && counted.length > 2)
    return {
      cause: `removes ${Math.round(100 * share)}% of its count each year, so its growth rests on both being of the same individuals`,
      guess: "1",
    };
  return undefined;
}

function individualsIn(table: Table, { cause, guess }: { cause: string; guess?: string }): number {
  const question = {
    id: "series-unit",
    prompt: "Individuals that one count stands for",
    entry: "number" as const,
    choices: [["1", "One: they are head-counts"]] as Choice[],
  };
  const answer = table.askFor(
    { ...question, ...(guess && { guess }) },
    `${cause}. Say how many individuals a count of 1 stands for.`,
  );
  const each = readNumber(answer, true);
  if (each === undefined || !(each > 0))
    throw table.refuse(`cannot have a count stand for ${quote(answer)} individuals. Give a number above 0.`);
  table.caution(
    `A count of 1 was taken to stand for ${each} ${each === 1 ? "individual" : "individuals"}. Removals, releases and prices are for single ones.`,
  );
  return each;
}

/** `columns` are those of the counts. */
export function withMeaning(table: Table, rows: CountRow[], columns: number[]): Series {
  const subject = columns.map((column) => plainWordsOf(table.withUnit(column))).join(" ");
  const countedAfter = isCountedAfter(table, rows, subject);
  const doubt = doubtOf(rows, subject, countedAfter);
  const each = doubt ? individualsIn(table, doubt) : 1;
  if (!doubt && NOT_HEADS.test(subject))
    table.caution(
      `${columns.map(table.heading).join(", ")} may not count individuals. Give removals, releases and prices in the same unit, or say what share of the individuals a count sees.`,
    );
  const when = countedAfter ? { countedAfter } : {};
  if (each === 1) return { rows, ...when };
  if (each > 1 && each < MOST_UNSEEN) return { rows, seen: tidy(1 / each), ...when };
  return { rows: rows.map((row) => ({ ...row, count: row.count && tidy(row.count * each) })), ...when };
}
