/** A model of one stage, whose growth is survival plus births. */
import type { Model, Parameter } from "../engine/types.gen.ts";
import { parameterNamed } from "./names.ts";
import { tidy } from "./numbers.ts";
import { mapRates } from "./rates.ts";

/** Middling among the large mammals and birds that are managed from counts. */
const USUAL_SURVIVAL = 0.8;
/** Where numbers fall fast, a guess leaves at least this much of the growth factor to births. */
const LEAST_BIRTHS = 0.1;

const STEADY = "survival+births";
const SWINGING = `swing*(${STEADY})`;
/** As `trend` writes it. */
const FITTED = `(${STEADY})*trend*exp(luck)`;

/** What the user says of yearly survival. With no value, one is guessed. */
export interface RoughSurvival {
  value?: number;
  guess?: boolean;
}

const isGuess = ({ value, guess }: RoughSurvival) => value === undefined || guess || undefined;

export const guessedSurvival = (growth: number): number =>
  Math.min(USUAL_SURVIVAL, Number(((1 - LEAST_BIRTHS) * growth).toPrecision(2)));

/** Why a survival cannot go with a yearly growth factor, if it cannot. */
export function survivalFault({ value }: RoughSurvival, growth = Infinity): string | undefined {
  if (value === undefined) return undefined;
  if (value < 0 || value > 1) return "Enter a survival from 0% to 100%.";
  if (value <= tidy(growth)) return undefined;
  return `Numbers could not fall so fast if so many survived. Enter a survival of at most ${Math.floor(tidy(growth * 100))}%.`;
}

/** The growth factor's doubt and variation, as a multiple of its value. */
function swingOf({ value, range, variation, distribution }: Parameter): Parameter {
  return {
    name: "swing",
    label: "Growth, as a multiple of the usual",
    value: 1,
    range: range && [tidy(range[0] / value), tidy(range[1] / value)],
    variation: variation && tidy(variation / value),
    distribution,
  };
}

/**
 * Splits the growth of a model whose one cell is a named growth factor: births = growth − survival. Growth keeps its
 * value, doubt and variation. Births take up its swings, and survival falls only once there are no births left.
 */
export function splitGrowth(model: Model, rough: RoughSurvival): Model {
  const { parameters = [], matrix } = model;
  const growth = parameterNamed(model, matrix[0]?.[0]);
  if (!growth) return model;
  const survival = rough.value ?? guessedSurvival(growth.value);
  const swings = growth.range !== undefined || !!growth.variation;
  return {
    ...model,
    census: "before",
    parameters: [
      { name: "survival", label: "Survival", value: survival, max: 1, guess: isGuess(rough) },
      { name: "births", label: "Births per head", value: birthsFor(growth.value, survival) },
      ...(swings ? [swingOf(growth)] : []),
      ...parameters.filter((other) => other !== growth),
    ],
    matrix: [[swings ? SWINGING : STEADY]],
    fecundity: [[swings ? `max(0,${SWINGING}-survival)` : "births"]],
  };
}

/** To 12 decimals, since 1.18 − 0.8 is not quite 0.38 in binary. */
const birthsFor = (growth: number, survival: number) => Number((growth - survival).toFixed(12));

export interface Trend {
  growth: number;
  /** Left out until growth has been split. */
  survival?: RoughSurvival;
}

/** What a model made from counts says, or undefined for any other model. */
export function trendOf(model: Model): Trend | undefined {
  const { matrix, timeStep = { length: 1, unit: "year" } } = model;
  if (matrix.length > 1 || timeStep.length !== 1 || timeStep.unit !== "year") return undefined;
  const cell = matrix[0]?.[0];
  const whole = parameterNamed(model, cell);
  if (whole && !model.fecundity) return { growth: whole.value };
  const [survival, births] = [parameterNamed(model, "survival"), parameterNamed(model, "births")];
  const isFitted =
    cell === FITTED && parameterNamed(model, "trend")?.value === 1 && parameterNamed(model, "luck")?.value === 0;
  const isSplit = cell === STEADY || isFitted || (cell === SWINGING && parameterNamed(model, "swing")?.value === 1);
  if (!isSplit || !survival || !births) return undefined;
  const growth = Number((survival.value + births.value).toFixed(12));
  const { value, guess } = survival;
  return { growth, survival: guess && value === guessedSurvival(growth) ? {} : { value, guess } };
}

/** Whether a growth factor can be split with nothing lost: no effect, crowding or observation rests on it. */
export function canSplit(model: Model): boolean {
  const name = model.matrix[0]?.[0];
  let isNamed = false;
  mapRates(model, (target) => {
    isNamed ||= target === name;
    return target;
  });
  return !isNamed && model.parameters?.length === 1 && !model.observations?.length;
}

/** A rate's range, and its change with the years, move with its value. */
export function movedTo(rate: Parameter, value: number): Parameter {
  const { min = 0, max = Infinity, range, overTime } = rate;
  const shift = (end: number) => Math.min(max, Math.max(min, tidy(end + value - rate.value)));
  return {
    ...rate,
    value,
    range: range && [shift(range[0]), shift(range[1])],
    ...(overTime && { overTime: overTime.map((point) => ({ ...point, value: shift(point.value) })) }),
  };
}

/** Changes what `trendOf` reads. Another survival leaves growth as it was. */
export function withTrend(model: Model, { growth, survival: rough }: Trend): Model {
  const survival = rough?.value ?? guessedSurvival(growth);
  function change(rate: Parameter): Parameter {
    if (!rough) return rate.name === model.matrix[0]?.[0] ? movedTo(rate, growth) : rate;
    if (rate.name === "survival") return { ...movedTo(rate, survival), guess: isGuess(rough) };
    return rate.name === "births" ? movedTo(rate, birthsFor(growth, survival)) : rate;
  }
  return { ...model, parameters: model.parameters?.map(change) };
}
