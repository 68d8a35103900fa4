/** The time step of a row of COMPADRE or COMADRE, which has had two columns for it with opposite meanings. */
import type { TimeStep, Warning } from "../../engine/types.gen.ts";
import { caution, quote } from "../reading/found.ts";

/** The database rounds: a month is 0.083 years. */
const ROUNDING = 0.02;
/** A month is also written 0.08. */
const MONTH_ROUNDING = 0.045;
const IN_YEAR = [
  ["month", 12],
  ["week", 52],
  ["day", 365],
] as const;

const isNear = (one: number, other: number, share = ROUNDING) => Math.abs(one / other - 1) < share;

function stepOf(years: number): TimeStep {
  for (const [unit, inYear] of years < 1 ? IN_YEAR : []) {
    const length = Math.round(years * inYear);
    if (isNear(length, years * inYear, unit === "month" && length === 1 ? MONTH_ROUNDING : ROUNDING))
      return { length, unit };
  }
  return { length: years, unit: "year" };
}

/** 0.33 steps in a year is a step of 3 years, and 0.17 one of 6. */
function yearsInStep(steps: number): number {
  const whole = Math.round(1 / steps);
  const isWhole = whole > 1 && (isNear(whole, 1 / steps) || (1 / whole).toFixed(2) === String(steps));
  return isWhole ? whole : Number((1 / steps).toPrecision(6));
}

function inWords(years: number): string {
  const { length, unit } = stepOf(years);
  return `${Number(length.toPrecision(3))} ${unit}${length === 1 ? "" : "s"}`;
}

function positive(text: string): number | undefined {
  const value = Number(text.replace(",", "."));
  return value > 0 && Number.isFinite(value + 1 / value) ? value : undefined;
}

/** ProjectionInterval is years in a step. The older AnnualPeriodicity is steps in a year. */
export function intervalOf(text: (column: string) => string): { timeStep?: TimeStep; warnings: Warning[] } {
  const written = [text("ProjectionInterval"), text("AnnualPeriodicity")];
  const [interval, periodicity] = written.map(positive);
  const older = periodicity && yearsInStep(periodicity);
  // Where one column is a copy of the other, it was renamed and not turned over.
  const years = interval === periodicity ? older : (interval ?? older);
  const doubts = written
    .filter((one) => one && !positive(one))
    .map((one) => `The interval ${quote(one)} is not a number. Check the time step.`);
  if (years && interval && older && !isNear(interval, older, MONTH_ROUNDING))
    doubts.push(
      `ProjectionInterval (years in a step) is ${Number(interval.toPrecision(3))} and AnnualPeriodicity (steps in a year) is ${Number(periodicity?.toPrecision(3))}, so one or both may be inverted. The step was taken as ${inWords(years)}, but may be ${inWords(years === older ? interval : older)}. Check it against the study.`,
    );
  return {
    timeStep: years && years !== 1 ? stepOf(years) : undefined,
    warnings: doubts.map((doubt) => caution("guessed-step", doubt)),
  };
}
