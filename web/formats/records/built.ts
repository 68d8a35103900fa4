/** What life tables and stage tables share: they go through the builder. */
import type { Analyses } from "../../engine/client.ts";
import type { BuilderRequest, BuilderStage, Model } from "../../engine/types.gen.ts";
import { type Found, quote } from "../reading/found.ts";
import { timeIn } from "../reading/units.ts";
import { distinct, type Table } from "./table.ts";

/** If ages or stages come round again, a column must tell the tables apart. Gives the label of the one chosen. */
export function oneGroup(table: Table, key: number | undefined): string {
  const repeats = () =>
    key !== undefined && distinct(table.rows.map((row) => table.text(row, key))).length < table.rows.length;
  const labels: string[] = [];
  for (const column of distinct([...table.all("place"), ...table.all("year"), ...table.unused()])) {
    const isLabel =
      [...table.all("place"), ...table.all("year")].includes(column) || !table.isNumber(table.rows[0] ?? 0, column);
    if (column !== key && isLabel && repeats() && table.varies(column)) labels.push(table.chooseAmong(column));
  }
  if (repeats()) throw table.refuse(`repeats a value of ${table.heading(key ?? 0)}. Give each one row.`);
  return labels.join(" ");
}

/** The step, in the unit that a heading such as "Age (days)" names. Rates whose headings name a time must be for that step. */
export function timeStepOf(table: Table, clock: number | undefined, rates: number[], length = 1): Model["timeStep"] {
  const stated = rates.flatMap((column) => {
    const time = timeIn(table.withUnit(column));
    return time ? [{ ...time, column }] : [];
  });
  const own = timeIn(table.withUnit(clock))?.unit;
  const unit = own ?? stated[0]?.unit ?? "year";
  const odd = stated.find((time) => time.unit !== unit || time.length !== length);
  if (odd)
    throw table.refuse(
      `has headings that mix units of time: a step is ${length} ${unit}${length === 1 ? "" : "s"}, but ${quote(table.withUnit(odd.column).trim())} is for another time. Give every rate for one step.`,
    );
  if (!own && unit !== "year")
    table.ask(
      "time",
      "Time is counted",
      [[unit, `In ${unit}s throughout`]],
      `gives rates for a ${unit}, but does not say that its ages or durations are in ${unit}s. Confirm that, or convert the rates.`,
    );
  return unit === "year" && length === 1 ? undefined : { length, unit };
}

export async function build(
  table: Table,
  engine: Analyses,
  stages: BuilderStage[],
  { group, timeStep }: Pick<Found, "group" | "timeStep">,
): Promise<Found[]> {
  const life: BuilderRequest = { stages, census: "before" };
  const { model } = await engine.build(life).catch(table.blame);
  const title = [table.title, group, table.noun].filter(Boolean).join(": ");
  return [
    {
      title,
      group: title,
      matrix: model.matrix,
      fecundity: model.fecundity,
      stages: model.stages,
      parameters: model.parameters,
      timeStep,
      life,
      more: { census: model.census, notes: `Built from a ${table.noun}.` },
      warnings: table.report(),
      certain: true,
    },
  ];
}
