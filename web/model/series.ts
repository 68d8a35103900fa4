/** A model's series of past counts. */
import type { Model, Parameter, TrendRequest } from "../engine/types.gen.ts";
import { parameterNamed } from "./names.ts";
import { movedTo, type RoughSurvival, trendOf } from "./oneStage.ts";
import { mapRates } from "./rates.ts";

/** The rows, and what is known of how they were counted. */
export type Series = Omit<TrendRequest, "survival">;

export const seriesOf = ({ history = [], seen, settings }: Model): Series => ({
  ...settings?.series,
  rows: history,
  seen,
});

/** Changes no rate and no count. With no series, it takes the model's away. */
export function withSeries(model: Model, series?: Series): Model {
  const { rows, seen, ...counting } = series ?? {};
  const isSaid = Object.values(counting).some((value) => value !== undefined);
  return { ...model, history: rows, seen, settings: { ...model.settings, series: isSaid ? counting : undefined } };
}

/** As `trend` writes a crowded fit: alone, and split into survival and births. */
const PACE = String.raw`rebound\^\(1-count\(\)/capacity\)\*exp\(luck\)`;
const CROWDED = new RegExp(
  String.raw`^(growth\*${PACE}|survival\*min\(1,${PACE}/[\d.e-]+\)\+births\*max\(0,${PACE}-[\d.e-]+\)/[\d.e-]+)$`,
);

/** The two rates that make a fitted model crowded, or undefined for any other model. */
export function fittedCrowding(model: Model): { rebound: Parameter; capacity: Parameter } | undefined {
  const [rebound, capacity] = [parameterNamed(model, "rebound"), parameterNamed(model, "capacity")];
  return rebound && capacity && CROWDED.test(String(model.matrix)) ? { rebound, capacity } : undefined;
}

/** Whether its rates are those that `trend` wrote, and can be written again. A record has fixed where the model starts. */
export const followsSeries = (model: Model): boolean =>
  !model.record?.length &&
  parameterNamed(model, "luck") !== undefined &&
  (trendOf(model) !== undefined || String(model.matrix) === "growth*exp(luck)" || fittedCrowding(model) !== undefined);

/** What a fitted model was told of survival, if its growth has been split. */
export function roughSurvivalOf(model: Model): RoughSurvival | undefined {
  const survival = fittedCrowding(model) && model.fecundity && parameterNamed(model, "survival");
  return survival ? { value: survival.value, guess: survival.guess } : trendOf(model)?.survival;
}

export const withGuessedSurvival = (model: Model, guess: boolean): Model => ({
  ...model,
  parameters: model.parameters?.map((rate) => (guess && rate.name === "survival" ? { ...rate, guess } : rate)),
});

/** The rates that only a steady fit has, or only a crowded one. */
const OF_ONE_FIT = ["trend", "rebound", "capacity"];

/** Takes a new fit's rates, count and errors, and keeps all else. A change with the years moves with its rate. */
export function refitted(model: Model, fitted: Model): Model {
  const { population, countError, populationError, matrix, fecundity } = fitted;
  const isGone = (name: string) =>
    OF_ONE_FIT.includes(name) && String(model.matrix).includes(name) && !parameterNamed(fitted, name);
  const renewed = (fitted.parameters ?? []).map((rate) => {
    const old = parameterNamed(model, rate.name);
    return old?.overTime ? { ...rate, overTime: movedTo(old, rate.value).overTime } : rate;
  });
  const others = model.parameters?.filter(({ name }) => !isGone(name) && !parameterNamed(fitted, name)) ?? [];
  const kept = mapRates(withSeries(model, seriesOf(fitted)), (name) => (isGone(name) ? undefined : name));
  const parameters = [...renewed, ...others];
  return { ...kept, parameters, matrix, fecundity, population, countError, populationError };
}

/** Changes one year's count. With none, it is left out of the fit. */
export const withCount = (series: Series, year: number, count: number | undefined): Series => ({
  ...series,
  rows: series.rows.map((row) => (row.year === year ? { ...row, count } : row)),
});
