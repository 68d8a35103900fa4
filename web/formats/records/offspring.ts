/** Where a census gives the young that each individual adds to the next one. */
import { listed } from "../reading/found.ts";
import { type Followed, rowsWord } from "./fates.ts";
import { keyOf } from "./stages.ts";
import type { Choice, Table } from "./table.ts";
import { censusesOf, yearIn } from "./visits.ts";

/** A column of offspring. As in popbio, one that is named after a stage holds those that enter it. */
export interface Brood {
  column: number;
  enters?: string;
  /** With a column for each census, the one whose offspring these are. */
  year?: string;
}

function byCensus(table: Table): Brood[] {
  const [censuses, columns] = [censusesOf(table), table.all("offspring")];
  const broods = columns.map((column, k) => ({
    column: table.use(column),
    year: String(yearIn(table.headings[column]) ?? censuses[k]?.year),
  }));
  const odd = censuses
    .slice(0, -1)
    .find(({ year }) => broods.filter((brood) => brood.year === String(year)).length !== 1);
  if (odd && broods.length > 0)
    throw table.unclear(
      `needs one column of offspring for each census but the last, and ${table.heading(odd.column)} does not have one.`,
    );
  return broods;
}

export function broodsOf(table: Table, names: Map<string, string>, isWide: boolean): Brood[] {
  if (isWide) return byCensus(table);
  const named = table.unused().flatMap((column) => {
    const enters = keyOf(table.headings[column] ?? "");
    return names.has(enters) ? [{ column, enters }] : [];
  });
  if (named.length > 0 && !(table.isDescribed && table.has("offspring")))
    return named.map((brood) => ({ ...brood, column: table.use(brood.column) }));
  const column = table.column("offspring");
  if (column !== undefined) return [{ column }];
  const taken = [...table.all("id"), ...table.all("count")];
  const couldBe = (other: number) => !taken.includes(other) && table.rows.some((row) => table.isNumber(row, other));
  if (!table.isDescribed && table.unused().some(couldBe)) throw table.unclear("has no column named offspring.");
  return [];
}

/** With no offspring counted, the stages among whose individuals the new recruits are shared equally. */
export function breedersOf(table: Table, names: Map<string, string>, keys: string[], hasRecruits: boolean): string[] {
  const runs = keys.flatMap((key, k) => (k + 1 < keys.length ? [[key], keys.slice(k)] : [[key]]));
  const sets = hasRecruits ? runs : [];
  const choices = sets.map(
    (set, k): Choice => [
      String(k),
      `From ${listed(
        set.map((key) => names.get(key) ?? key),
        4,
      )}`,
    ],
  );
  const answer = table.ask(
    "offspring",
    "New individuals come",
    [...choices, ["none", "Read survival alone"]],
    hasRecruits
      ? "counts no offspring, but new individuals appear. Say which stages they come from, and they are shared equally among those."
      : "counts no offspring, so it gives no growth rate. Add the young that each individual adds to the next census, or read survival alone.",
  );
  if (answer === "none") table.caution("The matrix has no reproduction yet, so its λ is too low. Enter the fecundity.");
  return sets[Number(answer)] ?? [];
}

/** Recruits are either among the offspring already, or are all that came of them. */
export function areRecruitsShared(table: Table, count: number): boolean {
  const choices: Choice[] = [
    ["omit", "Leave them out"],
    ["share", "They are the true recruits: share them out in proportion to offspring"],
  ];
  const reason = `has no earlier stage in ${rowsWord(count)}, as for new recruits. Leave them out if they are counted as offspring already.`;
  return table.ask("recruits", "Rows with no earlier stage", choices, reason) === "share";
}

export const broodsFor = (broods: Brood[], { year }: Followed): Brood[] =>
  broods.filter((brood) => brood.year === undefined || brood.year === year);

export function uncountedAreZero(table: Table, followed: Followed[], broods: Brood[]): boolean {
  const gaps = followed.filter(
    (one) => one.stage && broodsFor(broods, one).some(({ column }) => table.isMissing(one.row, column)),
  );
  const choices: Choice[] = [
    ["zero", "They had none"],
    ["omit", "Not counted: use the mean of their stage"],
  ];
  const reason = `gives no number of offspring in ${rowsWord(gaps.length)}, from line ${(gaps[0]?.row ?? 0) + 1}. Say what that means.`;
  return gaps.length === 0 || table.ask("uncounted", "Missing offspring", choices, reason) === "zero";
}
