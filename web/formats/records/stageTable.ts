/** A row for each stage from birth, with its duration, survival and fecundity. */
import type { Analyses } from "../../engine/client.ts";
import { type Found, quote, refuse } from "../reading/found.ts";
import { build, oneGroup, timeStepOf } from "./built.ts";
import type { Table } from "./table.ts";

const FOR_LIFE = /^(inf(inity|inite)?|∞|(for )?life|until death|[-–—]|\d+\s*\+|[>≥]\s*\d+)$/i;

export const isStageTable = (table: Table): boolean =>
  table.has("sx") &&
  table.has("mx", "fx") &&
  (table.has("duration") || (table.has("stage") && !table.has("age", "lx", "fate")));

export async function readStageTable(table: Table, engine: Analyses): Promise<Found[]> {
  table.noun = "stage table";
  const [survival = 0, fecundity = 0, duration] = [
    table.column("sx"),
    table.column("mx", "fx"),
    table.column("duration"),
  ];
  const named = table.column("stage");
  table.gather([named ?? [], survival, fecundity, duration ?? []].flat());
  const name =
    named ??
    [...table.headings.keys()].find((c) =>
      table.rows.every((row) => !table.isNumber(row, c) && !table.isMissing(row, c)),
    );
  const group = oneGroup(table, name === undefined ? name : table.use(name));
  const isOpen =
    duration === undefined &&
    table.ask(
      "durations",
      "Each stage lasts",
      [
        ["open", "One step, and the last until death"],
        ["closed", "One step, the last too"],
      ],
      "does not say how long each stage lasts. Add a column named duration, unless each lasts one step.",
    ) === "open";
  const steps = (row: number) => {
    const isLast = row === table.rows.at(-1);
    if (duration === undefined) return isLast && isOpen ? undefined : 1;
    if (isLast && (table.isMissing(row, duration) || FOR_LIFE.test(table.text(row, duration)))) return undefined;
    const value = table.number(row, duration);
    if (Number.isInteger(value) && value >= 1 && value < 1e6) return value;
    throw refuse(
      `${table.place(row, duration)} is ${quote(table.text(row, duration))}, but a stage of the stage table must last a whole number of steps. Round it, or use a shorter step.`,
    );
  };
  const stages = table.rows.map((row) => ({
    name: name === undefined ? "" : table.text(row, name),
    survival: table.number(row, survival),
    fecundity: table.number(row, fecundity, 0),
    duration: steps(row),
  }));
  table.caution(
    `The rows were taken to run from birth, ${table.heading(survival)} to be for one step, not the whole stage, and ${table.heading(fecundity)} to be newborn females per female.`,
  );
  return build(table, engine, stages, { group, timeStep: timeStepOf(table.withUnit(duration)) });
}
