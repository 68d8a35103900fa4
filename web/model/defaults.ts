/** The money and target of the analyses of λ: the stated problem's, unless a what-if is being tried. */

import type { Horizon, Model } from "../engine/types.gen.ts";
import { midpoint } from "./actionEdits.ts";
import { lifespan } from "./actionKinds.ts";
import { roundUp } from "./numbers.ts";
import { problemOf, proposedBudget } from "./problem.ts";
import { pricedActions, recurs } from "./purchases.ts";

/** Robustness keeps a target of its own. Value for money and Portfolio share the other. */
export type TargetView = "budget" | "robustness";

export const targetOf = (model: Model, view: TargetView = "budget"): number => model.settings?.[view]?.target ?? 1;

/** Whether any change in a rate must be paid for again to be kept. */
export const hasRecurringPrice = (model: Model): boolean => pricedActions(model).some(recurs);

/** Whether every price is paid anew at each step, so that sums as quoted are yearly ones. */
export const allYearly = (model: Model): boolean =>
  hasRecurringPrice(model) && pricedActions(model).every((action) => lifespan(action) === 1 && !action.upkeep);

/** A sum and the time that it pays for. With no horizon, prices are taken as quoted. */
export interface Money {
  budget: number;
  over?: Horizon;
}

/** Whether the views of λ are trying a sum or a pricing of their own. */
export const isWhatIf = (model: Model): boolean =>
  model.settings?.budget?.budget !== undefined || (!!model.settings?.over && hasRecurringPrice(model));

/** The problem's money. Of two limits, the one that allows less before any discount. */
function statedMoney(model: Model): Money {
  const { years, discount, budget } = problemOf(model);
  const { yearly = Infinity, total = Infinity } =
    (budget.yearly ?? budget.total) === undefined ? proposedBudget(model) : budget;
  if (total === Infinity || yearly * years <= total)
    return { budget: yearly, over: { years, discount, perStep: true } };
  return { budget: total, over: hasRecurringPrice(model) ? { years, discount } : undefined };
}

/** Prices that are all paid once are the same over any years, unless they are spread over them. */
export function overOf(model: Model): Horizon | undefined {
  if (!isWhatIf(model)) return statedMoney(model).over;
  const over = model.settings?.over;
  return over?.perStep || hasRecurringPrice(model) ? over : undefined;
}

/** Enough to buy the cheapest action's priced change, for a file that stores a pricing and no sum. */
function cheapestPrice(model: Model, { years = 1, perStep }: Partial<Horizon> = {}): number {
  const prices = pricedActions(model).map((action) => {
    const { cost, upkeep = 0, setupCost = 0 } = action;
    return midpoint(cost) * Math.ceil(years / (lifespan(action) || years)) + upkeep * years + setupCost;
  });
  return roundUp(Math.min(...prices) / (perStep ? years : 1));
}

export const budgetOf = (model: Model): number =>
  isWhatIf(model) ? (model.settings?.budget?.budget ?? cheapestPrice(model, overOf(model))) : statedMoney(model).budget;
