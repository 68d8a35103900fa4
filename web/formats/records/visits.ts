/** What became of each individual over a step, from a column of fates or from its record at the next census. */
import { listed, quote, refuse } from "../reading/found.ts";
import { NO, YES } from "./profile.ts";
import { type Labels, UNSEEN } from "./sizes.ts";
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

/** The column of words such as seen, dead and missing. Unless the user has named one, it is the only other column with deaths. */
export function statusOf(table: Table): number | undefined {
  if (table.isDescribed) return table.column("status");
  const staged = (["stage", "from", "fate", "to", "yearly"] as const).flatMap(table.all);
  const hasDeaths = (column: number) => table.rows.some((row) => isDeath(table.text(row, column)));
  const [column, other] = [...table.headings.keys()].filter(hasDeaths);
  return column !== undefined && other === undefined && !staged.includes(column) ? table.use(column) : undefined;
}

/** Whether a row's status, or its column of yes and no, says that it was alive. Undefined if there is none, or it does not say. */
function aliveIn(table: Table): (row: number) => boolean | undefined {
  const status = statusOf(table);
  const column = status ?? table.column("lived", "died");
  const yesIsAlive = table.has("lived");
  return (row) => {
    if (column === undefined || table.isMissing(row, column)) return undefined;
    const text = table.text(row, column);
    if (status !== undefined) return UNSEEN.test(text) ? undefined : !isDeath(text);
    if (isDeath(text) || /^(alive|lived|survived)$/i.test(text)) return !isDeath(text);
    if (YES.test(text) || NO.test(text)) return YES.test(text) === yesIsAlive;
    throw refuse(
      `${table.place(row, column)} is ${quote(text)}, but ${table.heading(column)} needs 1 or 0, or yes or no.`,
    );
  };
}

/** Rows that cannot all be true, each with the reason. A few of them need not keep thousands shut. */
type Contradictions = Map<number, string>;

function settle(table: Table, found: Contradictions): void {
  const [reason] = found.values();
  if (reason) table.leaveOut("contradictions", found.size, "that cannot be true", reason);
}

/** A row for each step. */
export function withFates(table: Table, labels: Labels, stage: number, fate: number): Step[] {
  const isAlive = aliveIn(table);
  const contradictions: Contradictions = new Map();
  const steps = table.rows.flatMap((row) => {
    const [written, lived] = [labels.at(row, fate), isAlive(row)];
    const isGone = isDeath(written) || table.text(row, fate) === "0";
    if (lived === false ? written && !isGone : lived && isDeath(written)) {
      contradictions.set(
        row,
        `${table.place(row, fate)} is ${quote(table.text(row, fate))}, but its row says that it ${lived ? "lived" : "died"}.`,
      );
      return [];
    }
    // One that lived but was not measured is not an unknown fate, which the user may call a death.
    const end = lived === false ? "dead" : written || (lived ? "alive" : "");
    return [{ row, column: fate, stage: labels.at(row, stage), fate: end }];
  });
  settle(table, contradictions);
  return steps;
}

/** Parts the censuses into runs that are evenly spaced, at the commonest gap. The user may leave out the steps between them. */
function evenRuns(table: Table, years: number[]): number[][] {
  const gaps = years.slice(1).map((one, k) => Number((one - (years[k] ?? 0)).toPrecision(6)));
  const times = (gap: number) => gaps.filter((other) => other === gap).length;
  const [usual = 0] = distinct(gaps).sort((p, q) => times(q) - times(p) || p - q);
  if (usual === 0)
    throw table.refuse(
      "has no column of fates, so it needs two or more different censuses. Add another, or give each fate.",
    );
  const odd = gaps.flatMap((gap, k) => (gap === usual ? [] : [`${years[k]} to ${years[k + 1]}`]));
  if (odd.length > 0) {
    const steps = `${odd.length} of its ${gaps.length} steps`;
    const reason = `needs evenly spaced censuses, but ${steps} ${odd.length === 1 ? "is" : "are"} not ${usual} long: ${listed(odd)}.`;
    table.ask("uneven", "Uneven steps", [["omit", `Leave out ${listed(odd, 3)}`]], reason, "omit");
    table.caution(`Left out, as uneven: ${steps}, ${listed(odd)}.`);
  }
  const apart = usual === 1 ? "" : ` The censuses are ${usual} apart, and λ is for that step.`;
  table.caution(`Each fate is the stage of the same individual at the next census.${apart}`);
  const starts = [...years.keys()].filter((k) => gaps[k - 1] !== usual);
  return starts.map((start, k) => years.slice(start, starts[k + 1]));
}

const isLiving = (visit?: Visit) => Boolean(visit?.label) && !isDeath(visit?.label ?? "");

/** One that is first seen after the first census of a run is a recruit, with no stage. */
function stepsOf(life: (Visit | undefined)[], years: number[], runs: number[][]): Step[] {
  const first = life.findIndex(isLiving);
  const isStep = (k: number) =>
    runs.some((run) => run.includes(years[k] ?? Number.NaN) && run.includes(years[k + 1] ?? Number.NaN));
  return life.flatMap((visit, k): Step[] => {
    if (!visit || !isLiving(visit)) return [];
    const { row, column, label } = visit;
    const next = life[k + 1];
    // One that is seen again did not die, so it is kept apart from the unknown fates.
    const fate = next?.label || (life.slice(k + 1).some(isLiving) ? "missed, but seen later" : "");
    return [
      ...(k === first && isStep(k - 1) ? [{ row, column, stage: "", fate: label, year: String(years[k - 1]) }] : []),
      ...(isStep(k) ? [{ row, column: next?.column ?? column, stage: label, fate, year: String(years[k]) }] : []),
    ];
  });
}

/** An individual that is alive after its death is left out whole, since either record may be the wrong one. */
function isPossible(table: Table, life: (Visit | undefined)[], contradictions: Contradictions): boolean {
  const first = life.findIndex(isLiving);
  const death = life.findIndex((visit, k) => k > first && isDeath(visit?.label ?? ""));
  const risen = death < 0 ? undefined : life.slice(death).find(isLiving);
  if (!risen) return true;
  for (const visit of life)
    if (visit)
      contradictions.set(visit.row, `${table.place(risen.row, risen.column)} has an individual alive after its death.`);
  return false;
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
  const runs = evenRuns(table, years);
  const contradictions: Contradictions = new Map();
  const lives = table.rows.map((row) => censuses.map(({ column }) => ({ row, column, label: labels.at(row, column) })));
  const possible = lives.filter((life) => isPossible(table, life, contradictions));
  settle(table, contradictions);
  return possible.flatMap((life) => stepsOf(life, years, runs));
}

/** Whether the column that marks the dead looks ahead to the next census. If none of them has a stage, it cannot. */
function looksAhead(table: Table, hasStage: (row: number) => boolean): boolean {
  const column = statusOf(table) ?? table.column("lived", "died");
  if (column === undefined) return false;
  const choices: Choice[] = [
    ["now", "The census of its own row"],
    ["next", "The next census"],
  ];
  const isAlive = aliveIn(table);
  if (!table.rows.some((row) => isAlive(row) === false && hasStage(row))) return false;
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
  const runs = evenRuns(table, years);
  const turns = new Map(years.map((one, k) => [one, k]));
  const name = (row: number, columns: number[]) => JSON.stringify(columns.map((one) => table.text(row, one)));
  const isUnique = distinct(table.rows.map((row) => name(row, [id, year]))).length === table.rows.length;
  // Tags often start again in each plot.
  const tag = isUnique ? [id] : [id, ...table.all("place").map((one) => table.use(one))];
  const [isAlive, isAhead] = [aliveIn(table), looksAhead(table, (row) => !!labels.at(row, column))];
  const contradictions: Contradictions = new Map();
  const doubled = new Set<string>();
  const lives = new Map<string, (Visit | undefined)[]>();
  for (const row of table.rows) {
    if (table.isMissing(row, id)) throw table.refuse(`has no ${table.heading(id)} in line ${row + 1}. Fill it in.`);
    const [life, turn] = [lives.get(name(row, tag)) ?? [], turns.get(yearOf(row)) ?? 0];
    if (life[turn]) doubled.add(name(row, tag));
    if (life[turn])
      contradictions.set(
        row,
        `It has ${quote(table.text(row, id))} twice in ${yearOf(row)}, the second time in line ${row + 1}.`,
      );
    life[turn] = { row, column, label: !isAhead && isAlive(row) === false ? "dead" : labels.at(row, column) };
    lives.set(name(row, tag), life);
  }
  for (const row of table.rows.filter((one) => doubled.has(name(one, tag)) && !contradictions.has(one)))
    contradictions.set(row, "Its individual is there twice in one census.");
  const possible = [...lives].filter(([key, life]) => !doubled.has(key) && isPossible(table, life, contradictions));
  const steps = possible
    .flatMap(([, life]) => stepsOf(life, years, runs))
    .flatMap((step) => {
      if (!isAhead || !step.stage || isAlive(step.row) !== false) return [step];
      if (!step.fate || isDeath(step.fate)) return [{ ...step, fate: "dead" }];
      contradictions.set(
        step.row,
        `Line ${step.row + 1} says that ${quote(table.text(step.row, id))} died, but it is alive at the next census.`,
      );
      return [];
    });
  settle(table, contradictions);
  return steps;
}
