/** A row for each stage from birth, with its duration, survival and fecundity. */
import type { Analyses } from "../../engine/client.ts";
import { type Found, quote, refuse } from "../reading/found.ts";
import { build, oneGroup, timeStepOf } from "./built.ts";
import type { Kind } from "./kind.ts";
import { isNumeric } from "./profile.ts";
import type { Table } from "./table.ts";
import { FECUNDITY, PLACE, STAGE_WORDS, SURVIVAL } from "./uses.ts";

const FOR_LIFE = /^(inf(inity|inite)?|∞|(for )?life|until death|[-–—]|\d+\s*\+|[>≥]\s*\d+)$/i;

const isStageTable = (table: Table): boolean =>
  table.has("sx") &&
  table.has("mx", "fx") &&
  (table.has("duration") || (table.has("stage") && !table.has("age", "lx", "fate")));

async function readStageTable(table: Table, engine: Analyses): Promise<Found[]> {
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
    name: name === undefined ? "" : table.label(row, name),
    survival: table.rate(row, survival),
    fecundity: table.rate(row, fecundity, 0),
    duration: steps(row),
  }));
  table.caution(
    `The rows were taken to run from birth, ${table.heading(survival)} to be for one step, not the whole stage, and ${table.heading(fecundity)} to be newborn females per female.`,
  );
  return build(table, engine, stages, { group, timeStep: timeStepOf(table, duration, [survival, fecundity]) });
}

export const stageTable: Kind = {
  id: "stages",
  noun: "stage table",
  shape: "a row for each stage",
  uses: [
    { role: "stage", label: "Stage", words: STAGE_WORDS, suggests: (column) => !column.isNumeric && !column.repeats },
    {
      role: "duration",
      label: "Duration, in steps",
      words: /dur[ae]|dauer|duur|length|lasts|years|months|\btime\b/,
      allows: isNumeric,
    },
    SURVIVAL,
    FECUNDITY,
    PLACE,
  ],
  recognises: isStageTable,
  lacks: (table) => (!table.has("sx") ? "survival" : table.has("mx", "fx") ? undefined : "fecundity"),
  read: readStageTable,
};
