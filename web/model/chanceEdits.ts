/** Changes to catastrophes and correlations, each giving a new model. An emptied list is left out, as version 1 needs. */
import type { Catastrophe, Correlation, Effect, Model } from "../engine/types.gen.ts";
import { runOf } from "./groups.ts";
import { unusedName } from "./names.ts";
import { defaultRates, stageRateName } from "./rates.ts";

export const MAX_CATASTROPHES = 20;

/** A cut in survival where that is marked, or else in the model's first rate. It is of the stage that the aim counts, if that is one. */
export function newCut(model: Model, share: number): Effect {
  const [first, last] = runOf(model.settings?.decision?.of ?? "") ?? [];
  const survival = first !== undefined && first === last ? stageRateName("survival", first) : "[survival]";
  const targets = model.fecundity ? [survival] : defaultRates(model).slice(0, 1);
  return { targets, change: -share, relative: true };
}

export function addCatastrophe(model: Model): Model {
  const { catastrophes = [] } = model;
  const taken = catastrophes.map(({ name }) => name);
  const name = unusedName("Catastrophe", taken, " ");
  return { ...model, catastrophes: [...catastrophes, { name, chance: 0.1, effects: [newCut(model, 0.5)] }] };
}

export const changeCatastrophe = (model: Model, index: number, change: Partial<Catastrophe>): Model => ({
  ...model,
  catastrophes: model.catastrophes?.map((one, c) => (c === index ? { ...one, ...change } : one)),
});

export function removeCatastrophe(model: Model, index: number): Model {
  const catastrophes = model.catastrophes?.toSpliced(index, 1);
  return { ...model, catastrophes: catastrophes?.length ? catastrophes : undefined };
}

export const varyingRates = ({ parameters = [] }: Model): string[] =>
  parameters.filter(({ variation }) => variation).map(({ name }) => name);

/** The first two rates that vary and have no correlation yet. */
export function freePair(model: Model): [string, string] | undefined {
  const names = varyingRates(model);
  for (const [k, one] of names.entries()) {
    const partners = model.correlations?.flatMap(({ pair }) => (pair.includes(one) ? pair : [])) ?? [];
    const other = names.slice(k + 1).find((name) => !partners.includes(name));
    if (other) return [one, other];
  }
  return undefined;
}

export function addCorrelation(model: Model): Model {
  const pair = freePair(model);
  return pair ? { ...model, correlations: [...(model.correlations ?? []), { pair, value: 0.5 }] } : model;
}

export const changeCorrelation = (model: Model, index: number, change: Partial<Correlation>): Model => ({
  ...model,
  correlations: model.correlations?.map((one, c) => (c === index ? { ...one, ...change } : one)),
});

export function removeCorrelation(model: Model, index: number): Model {
  const correlations = model.correlations?.toSpliced(index, 1);
  return { ...model, correlations: correlations?.length ? correlations : undefined };
}
