/** The budget, target, years and pricing that a model states, or that stand in until it does. */

import type { Horizon, Model } from "../engine/types.gen.ts";
import { midpoint } from "./actionEdits.ts";
import { lifespan } from "./actionKinds.ts";
import { pricedActions, recurs } from "./purchases.ts";

/** The next of 1, 2 or 5 times a power of ten. */
export function roundUp(amount: number): number {
  const power = Math.floor(Math.log10(amount));
  return [1, 2, 5, 10].map((step) => Number(`${step}e${power}`)).find((round) => round >= amount) ?? 1;
}

/** Until one is chosen, enough to buy the cheapest action's priced change, for as long as it must be paid for. */
export function budgetOf(model: Model, over = overOf(model)): number {
  const years = over?.years || 1;
  const prices = pricedActions(model).map((action) => {
    const { cost, upkeep = 0, setupCost = 0 } = action;
    return midpoint(cost) * Math.ceil(years / (lifespan(action) || years)) + upkeep * years + setupCost;
  });
  return model.settings?.budget?.budget ?? (prices.length > 0 ? roundUp(Math.min(...prices)) : 0);
}

/** Robustness keeps a target of its own. Every other view uses the Budget's. */
export type TargetView = "budget" | "robustness";

export const targetOf = (model: Model, view: TargetView = "budget"): number => model.settings?.[view]?.target ?? 1;

export const USUAL_DISCOUNT = 0.04;

export const yearsOf = (model: Model): number => model.settings?.outlook?.years ?? 50;

/** Whether any change in a rate must be paid for again to be kept. */
export const hasRecurringPrice = (model: Model): boolean => pricedActions(model).some(recurs);

/** Prices that are all paid once are the same over any years. */
export const overOf = (model: Model): Horizon | undefined =>
  hasRecurringPrice(model) ? model.settings?.over : undefined;

const stepsByYear = ({ timeStep }: Model) => !timeStep || (timeStep.length === 1 && timeStep.unit === "year");

/** The Outlook's years and discount rate. The usual rate is a yearly one, and is not assumed for other steps. */
export const proposedOver = (model: Model): Horizon => ({
  years: yearsOf(model),
  discount: model.settings?.outlook?.discount ?? (stepsByYear(model) ? USUAL_DISCOUNT : 0),
});
