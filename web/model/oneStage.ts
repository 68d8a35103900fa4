/** A model of one stage, whose growth is survival plus births. */
import type { Model, Parameter } from "../engine/types.gen.ts";
import { tidy } from "./numbers.ts";

/** Middling among the large mammals and birds that are managed from counts. */
const USUAL_SURVIVAL = 0.8;
/** Where numbers fall fast, a guess leaves at least this much of the growth factor to births. */
const LEAST_BIRTHS = 0.1;

/** What the user says of yearly survival. With no value, one is guessed. */
export interface RoughSurvival {
  value?: number;
  guess?: boolean;
}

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
  const growth = parameters.find(({ name }) => name === matrix[0]?.[0]);
  if (!growth) return model;
  const survival = rough.value ?? guessedSurvival(growth.value);
  const guess = rough.value === undefined || rough.guess || undefined;
  const swings = growth.range !== undefined || !!growth.variation;
  return {
    ...model,
    census: "before",
    parameters: [
      { name: "survival", label: "Survival", value: survival, max: 1, guess },
      { name: "births", label: "Births per head", value: birthsFor(growth.value, survival) },
      ...(swings ? [swingOf(growth)] : []),
      ...parameters.filter((other) => other !== growth),
    ],
    matrix: [[swings ? "swing*(survival+births)" : "survival+births"]],
    fecundity: [[swings ? "max(0,swing*(survival+births)-survival)" : "births"]],
  };
}

/** To 12 decimals, since 1.18 − 0.8 is not quite 0.38 in binary. */
const birthsFor = (growth: number, survival: number) => Number((growth - survival).toFixed(12));
