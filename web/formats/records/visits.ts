/** What became of each individual over a step, from a column of fates or from its record at the next census. */
import { quote } from "../reading/found.ts";
import { isDeath, keyOf } from "./stages.ts";
import { distinct, type Table } from "./table.ts";

/** A label is "" where the individual was not seen. */
export interface Step {
  row: number;
  stage: string;
  fate: string;
  /** Of the step's start, where that is not the row's own. */
  year?: string;
}

const UNSEEN = /^([-–—]+|lost|not ?(found|seen)|unk|censored)$/i;

export const labelIn = (table: Table, row: number, column: number): string =>
  table.isMissing(row, column) || UNSEEN.test(table.text(row, column)) ? "" : keyOf(table.text(row, column));

/** Pairs the visits to each individual. One that is first seen after the first census is a recruit, with no stage. */
export function pairVisits(table: Table, stage: number, year: number): Step[] {
  const id = table.column("id") ?? 0;
  const yearOf = (row: number) => table.number(row, year);
  const years = distinct(table.rows.map(yearOf)).sort((a, b) => a - b);
  const gaps = distinct(years.slice(1).map((one, k) => (one - (years[k] ?? 0)).toPrecision(6)));
  if (gaps.length !== 1)
    throw table.refuse(
      `has no column of fates, so it needs two or more evenly spaced censuses, but ${table.heading(year)} gives ${years.slice(0, 12).join(", ")}. Add a column named fate.`,
    );
  const turns = new Map(years.map((one, k) => [one, k]));
  const turn = (row: number) => turns.get(yearOf(row)) ?? 0;
  const name = (row: number, columns: number[]) => JSON.stringify(columns.map((column) => table.text(row, column)));
  const isUnique = distinct(table.rows.map((row) => name(row, [id, year]))).length === table.rows.length;
  // Tags often start again in each plot.
  const tag = isUnique ? [id] : [id, ...table.all("place").map((column) => table.use(column))];
  const lives = new Map<string, number[]>();
  for (const row of table.rows) {
    if (table.isMissing(row, id)) throw table.refuse(`has no ${table.heading(id)} in line ${row + 1}. Fill it in.`);
    const life = lives.get(name(row, tag)) ?? [];
    if (life[turn(row)] !== undefined)
      throw table.refuse(
        `has ${quote(table.text(row, id))} twice in ${yearOf(row)}, the second time in line ${row + 1}. Give each individual one row a census.`,
      );
    life[turn(row)] = row;
    lives.set(name(row, tag), life);
  }
  const label = (row?: number) => (row === undefined ? "" : labelIn(table, row, stage));
  const isAlive = (row?: number) => label(row) !== "" && !isDeath(label(row));
  const steps = [...lives.values()].flatMap((life) => {
    const first = life.findIndex(isAlive);
    return life.flatMap((row, k): Step[] => {
      if (!isAlive(row)) return [];
      if (k > first && life.slice(first, k).some((one) => isDeath(label(one))))
        throw table.refuse(`has ${quote(table.text(row, id))} alive in line ${row + 1}, after its death. Correct it.`);
      return [
        ...(k === first && k > 0 ? [{ row, stage: "", fate: label(row), year: String(years[k - 1]) }] : []),
        ...(k < years.length - 1 ? [{ row, stage: label(row), fate: label(life[k + 1]), year: String(years[k]) }] : []),
      ];
    });
  });
  const apart = Number(gaps[0]) === 1 ? "" : ` The censuses are ${Number(gaps[0])} apart, and λ is for that step.`;
  table.caution(`Each fate is the stage of the same ${table.heading(id)} at the next census.${apart}`);
  return steps;
}
