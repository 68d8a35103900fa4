/** Changes to actions, each giving a new model. */
import type { Action, Effect, Estimate, Model } from "../engine/types.gen.ts";
import { unusedName } from "./names.ts";
import { tidy } from "./numbers.ts";
import { defaultRates } from "./rates.ts";

export const ends = (estimate: Estimate): [number, number] =>
  typeof estimate === "number" ? [estimate, estimate] : estimate;

export const midpoint = (estimate: Estimate): number => (ends(estimate)[0] + ends(estimate)[1]) / 2;

export const negate = (estimate: Estimate): Estimate =>
  typeof estimate === "number" ? -estimate : [-estimate[1], -estimate[0]];

/** −0 counts, so that typing "0.05" does not forget "lowers" on the way. */
export const isCut = (change: Estimate): boolean => midpoint(change) < 0 || Object.is(midpoint(change), -0);

export function widen(estimate: Estimate, fraction: number): [number, number] {
  const middle = midpoint(estimate);
  return [tidy(middle - Math.abs(middle) * fraction), tidy(middle + Math.abs(middle) * fraction)];
}

export const widenCosts = (model: Model, fraction: number): Model => ({
  ...model,
  actions: model.actions?.map((action) => ({ ...action, cost: widen(action.cost, fraction) })),
});

export function hasRanges(model: Model): boolean {
  const estimates = model.actions?.flatMap(({ cost, effects }) => [cost, ...effects.map(({ change }) => change)]) ?? [];
  return estimates.map(ends).some(([low, high]) => low !== high);
}

/** A starting point that serves the goal, on a rate that no action moves yet. */
export function newEffect(model: Model): Effect {
  const moved = model.actions?.flatMap(({ effects }) => effects.flatMap(({ targets }) => targets)) ?? [];
  const rates = defaultRates(model);
  const target = rates.find((name) => !moved.includes(name)) ?? rates[0];
  return { targets: target ? [target] : [], change: model.goal === "decrease" ? -0.05 : 0.05, relative: true };
}

export function addAction(model: Model): Model {
  const { actions = [] } = model;
  const name = unusedName(
    "Action",
    actions.map((action) => action.name),
    " ",
  );
  return { ...model, actions: [...actions, { name, cost: 10000, effects: [newEffect(model)] }] };
}

export const changeAction = (model: Model, index: number, change: Partial<Action>): Model => ({
  ...model,
  actions: model.actions?.map((action, a) => (a === index ? { ...action, ...change } : action)),
});

export const removeAction = (model: Model, index: number): Model => ({
  ...model,
  actions: model.actions?.toSpliced(index, 1),
});
