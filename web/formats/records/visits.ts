/** What became of each individual over a step, from a column of fates or from its record at the next census. */
import { quote, refuse } from "../reading/found.ts";
import { NO, YES } from "./profile.ts";
import type { Labels } from "./sizes.ts";
import { isDeath } from "./stages.ts";
import { type Choice, distinct, type Table } from "./table.ts";

/** A label is "" where the individual was not seen. */
export interface Step {
  row: number;
  /** Where its fate is written, or else its stage. */
  column: number;
  stage: string;
  fate: string;
  /** Of the step's start, where that is not the row's own. */
  year?: string;
}

/** An individual at one census. */
interface Visit {
  row: number;
  column: number;
  label: string;
}

/** Whether a row's column of yes and no says that it was alive. Undefined if there is none, or it is blank. */
function aliveIn(table: Table): (row: number) => boolean | undefined {
  const column = table.column("lived", "died");
  const yesIsAlive = table.has("lived");
  return (row) => {
    if (column === undefined || table.isMissing(row, column)) return undefined;
    const text = table.text(row, column);
    if (isDeath(text) || /^(alive|lived|survived)$/i.test(text)) return !isDeath(text);
    if (YES.test(text) || NO.test(text)) return YES.test(text) === yesIsAlive;
    throw refuse(
      `${table.place(row, column)} is ${quote(text)}, but ${table.heading(column)} needs 1 or 0, or yes or no.`,
    );
  };
}

/** A row for each step. */
export function withFates(table: Table, labels: Labels, stage: number, fate: number): Step[] {
  const isAlive = aliveIn(table);
  return table.rows.map((row) => {
    const [written, lived] = [labels.at(row, fate), isAlive(row)];
    const isGone = isDeath(written) || table.text(row, fate) === "0";
    if (lived === false ? written && !isGone : lived && isDeath(written))
      throw refuse(
        `${table.place(row, fate)} is ${quote(table.text(row, fate))}, but its row says that it ${lived ? "lived" : "died"}. Correct one of them.`,
      );
    // One that lived but was not measured is not an unknown fate, which the user may call a death.
    const end = lived === false ? "dead" : written || (lived ? "alive" : "");
    return { row, column: fate, stage: labels.at(row, stage), fate: end };
  });
}

/** The years must be evenly spaced. */
function checkSpacing(table: Table, years: number[]): void {
  const gaps = distinct(years.slice(1).map((one, k) => Number((one - (years[k] ?? 0)).toPrecision(6))));
  if (gaps.length !== 1 || gaps[0] === 0)
    throw table.refuse(
      `has no column of fates, so it needs two or more evenly spaced censuses, but they are ${years.slice(0, 12).join(", ")}. Keep those that are evenly spaced.`,
    );
  const apart = gaps[0] === 1 ? "" : ` The censuses are ${gaps[0]} apart, and λ is for that step.`;
  table.caution(`Each fate is the stage of the same individual at the next census.${apart}`);
}

/** One that is first seen after the first census is a recruit, with no stage. */
function stepsOf(table: Table, life: (Visit | undefined)[], years: number[]): Step[] {
  const isAlive = (visit?: Visit) => Boolean(visit?.label) && !isDeath(visit?.label ?? "");
  const first = life.findIndex(isAlive);
  return life.flatMap((visit, k): Step[] => {
    if (!visit || !isAlive(visit)) return [];
    const { row, column, label } = visit;
    if (life.slice(first, k).some((one) => isDeath(one?.label ?? "")))
      throw refuse(`${table.place(row, column)} has an individual alive after its death. Correct it.`);
    const next = life[k + 1];
    // One that is seen again did not die, so it is kept apart from the unknown fates.
    const fate = next?.label || (life.slice(k + 1).some(isAlive) ? "missed, but seen later" : "");
    return [
      ...(k === first && k > 0 ? [{ row, column, stage: "", fate: label, year: String(years[k - 1]) }] : []),
      ...(k < years.length - 1
        ? [{ row, column: next?.column ?? column, stage: label, fate, year: String(years[k]) }]
        : []),
    ];
  });
}

/** The year in a heading such as "size_2019". */
export const yearIn = (heading = ""): number | undefined =>
  Number(/(?<!\d)(19|20)\d\d(?!\d)/.exec(heading)?.[0]) || undefined;

/** A column for each census. Where their headings give no years, they are numbered from the left. */
export function censusesOf(table: Table): { year: number; column: number }[] {
  const columns = table.all("yearly");
  const years = columns.flatMap((column) => yearIn(table.headings[column]) ?? []);
  return columns
    .map((column, k) => ({ column, year: (years.length === columns.length && years[k]) || k + 1 }))
    .sort((p, q) => p.year - q.year);
}

/** A row for each individual. */
export function acrossColumns(table: Table, labels: Labels): Step[] {
  const censuses = censusesOf(table);
  const years = censuses.map(({ year }) => year);
  checkSpacing(table, years);
  const lifeIn = (row: number) => censuses.map(({ column }) => ({ row, column, label: labels.at(row, column) }));
  return table.rows.flatMap((row) => stepsOf(table, lifeIn(row), years));
}

/** Whether a column of yes and no looks ahead to the next census. */
function looksAhead(table: Table): boolean {
  const column = table.column("lived", "died");
  if (column === undefined) return false;
  const choices: Choice[] = [
    ["now", "The census of its own row"],
    ["next", "The next census"],
  ];
  return (
    table.ask(
      "when",
      `${table.heading(column)} is about`,
      choices,
      `has a column ${table.heading(column)}. Say which census it is about.`,
    ) === "next"
  );
}

/** A row for each visit to an individual. */
export function pairVisits(table: Table, labels: Labels, column: number, year: number): Step[] {
  const id = table.column("id") ?? 0;
  const yearOf = (row: number) => table.number(row, year);
  const years = distinct(table.rows.map(yearOf)).sort((a, b) => a - b);
  checkSpacing(table, years);
  const turns = new Map(years.map((one, k) => [one, k]));
  const name = (row: number, columns: number[]) => JSON.stringify(columns.map((one) => table.text(row, one)));
  const isUnique = distinct(table.rows.map((row) => name(row, [id, year]))).length === table.rows.length;
  // Tags often start again in each plot.
  const tag = isUnique ? [id] : [id, ...table.all("place").map((one) => table.use(one))];
  const [isAlive, isAhead] = [aliveIn(table), looksAhead(table)];
  const lives = new Map<string, (Visit | undefined)[]>();
  for (const row of table.rows) {
    if (table.isMissing(row, id)) throw table.refuse(`has no ${table.heading(id)} in line ${row + 1}. Fill it in.`);
    const [life, turn] = [lives.get(name(row, tag)) ?? [], turns.get(yearOf(row)) ?? 0];
    if (life[turn])
      throw table.refuse(
        `has ${quote(table.text(row, id))} twice in ${yearOf(row)}, the second time in line ${row + 1}. Give each individual one row a census.`,
      );
    life[turn] = { row, column, label: !isAhead && isAlive(row) === false ? "dead" : labels.at(row, column) };
    lives.set(name(row, tag), life);
  }
  const steps = [...lives.values()].flatMap((life) => stepsOf(table, life, years));
  return steps.map((step) => {
    if (!isAhead || !step.stage || isAlive(step.row) !== false) return step;
    if (!step.fate || isDeath(step.fate)) return { ...step, fate: "dead" };
    throw table.refuse(
      `says in line ${step.row + 1} that ${quote(table.text(step.row, id))} died, but it is alive at the next census. Correct it.`,
    );
  });
}
