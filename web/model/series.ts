/** A model's series of past counts. */
import type { Model, TrendRequest } from "../engine/types.gen.ts";
import { parameterNamed } from "./names.ts";
import { trendOf } from "./oneStage.ts";

/** The rows, and what is known of how they were counted. */
export type Series = Omit<TrendRequest, "survival">;

export const seriesOf = ({ history = [], seen, settings }: Model): Series => ({
  rows: history,
  seen,
  countError: settings?.series?.countError,
});

/** Changes no rate and no count. With no series, it takes the model's away. */
export function withSeries(model: Model, series?: Series): Model {
  const { rows, seen, countError } = series ?? {};
  const settings = { ...model.settings, series: countError === undefined ? undefined : { countError } };
  return { ...model, history: rows, seen, settings };
}

/** Whether its rates are those that `trend` wrote, and can be written again. A record has fixed where the model starts. */
export const followsSeries = (model: Model): boolean =>
  !model.record?.length &&
  parameterNamed(model, "luck") !== undefined &&
  (trendOf(model) !== undefined || String(model.matrix) === "growth*exp(luck)");

export const withGuessedSurvival = (model: Model, guess: boolean): Model => ({
  ...model,
  parameters: model.parameters?.map((rate) => (guess && rate.name === "survival" ? { ...rate, guess } : rate)),
});

/** Takes a new fit's rates, count and errors, and keeps all else. */
export function refitted(model: Model, fitted: Model): Model {
  const { population, countError, populationError } = fitted;
  const parameters = model.parameters?.map((rate) => parameterNamed(fitted, rate.name) ?? rate);
  return { ...withSeries(model, seriesOf(fitted)), parameters, population, countError, populationError };
}
