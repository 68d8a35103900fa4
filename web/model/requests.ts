/** What each analysis is asked: the model's settings, with defaults for the rest. */

import type { Family, Model, OutlookTrial, UncertaintyRequest } from "../engine/types.gen.ts";
import { budgetOf, overOf, targetOf } from "./defaults.ts";
import { usesCounts } from "./formulas.ts";
import { futuresOf, problemOf } from "./problem.ts";
import { pricedNames } from "./purchases.ts";
import { defaultRates, hasRate } from "./rates.ts";

/** The start of every request that uses prices. */
export const priced = (model: Model) => ({ model, over: overOf(model) });

export function variedOf(model: Model): string[] {
  const kept = model.settings?.robustness?.vary?.filter((name) => hasRate(model, name)) ?? [];
  return kept.length > 0 ? kept : defaultRates(model);
}

export function familyOf(model: Model): Family | undefined {
  const family = model.settings?.robustness?.family;
  return family && hasRate(model, family.rate) ? family : undefined;
}

export function pairOf(model: Model): [string, string] | undefined {
  const names = pricedNames(model);
  const chosen = model.settings?.budget?.pair;
  const [one, other] = chosen?.every((name) => names.includes(name)) ? chosen : names;
  return one !== undefined && other !== undefined ? [one, other] : undefined;
}

export const isCrowded = ({ crowding, matrix }: Model): boolean => !!crowding || usesCounts(matrix);

/** The problem's years and futures, at the best estimates. */
export function trialOf(model: Model): OutlookTrial {
  const { runs, seed, environment, demographic, ceiling } = futuresOf(model);
  return { model, years: problemOf(model).years, runs, threshold: 0, seed, environment, demographic, ceiling };
}

export function drawsRequest(model: Model): UncertaintyRequest {
  const { spread, samples = 10000, seed = 1 } = model.settings?.portfolio ?? {};
  return { ...priced(model), budget: budgetOf(model), target: targetOf(model), spread, samples, seed };
}

export const isSampled = ({ sampleSizes = [], birthSampleSizes = [] }: Model): boolean =>
  [...sampleSizes, ...birthSampleSizes].some((size) => size > 0);

const hasDoubtfulRates = (model: Model): boolean =>
  isSampled(model) || !!model.parameters?.some(({ range }) => range && range[0] < range[1]);

export const ratesAreExact = ({ model, spread }: UncertaintyRequest): boolean => !spread && !hasDoubtfulRates(model);
