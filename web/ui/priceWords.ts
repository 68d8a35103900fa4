/** Sums of money with the time that they pay for. */

import type { Action, Model } from "../engine/types.gen.ts";
import { endures, FOR_LIFE, lifespan } from "../model/actionKinds.ts";
import { allYearly, hasRecurringPrice, overOf } from "../model/defaults.ts";
import { isPriced } from "../model/purchases.ts";
import { duration, money, percent, perStep } from "./format.ts";

/** The time that a sum pays for: " a year for 10 years", " over 30 years", or what it means at prices as quoted. */
export function overWords(model: Model, over = overOf(model)): string {
  if (over) return `${over.perStep ? ` ${perStep(model)} for` : " over"} ${duration(over.years, model)}`;
  if (allYearly(model)) return ` ${perStep(model)}`;
  return hasRecurringPrice(model) ? " at prices as quoted" : " in all";
}

/** A sum as the unit of a gain, where there is little room: "$1,000 a year". */
export function unitOutlay(amount: number, model: Model, over = overOf(model)): string {
  if (over ? over.perStep : allYearly(model)) return `${money(amount, model)} ${perStep(model)}`;
  return over ? outlay(amount, model, over) : money(amount, model);
}

/** "$50,000 over 30 years". */
export const outlay = (amount: number, model: Model, over = overOf(model)): string =>
  money(amount, model) + overWords(model, over);

/** " a year", or " every 5 years", for a change in rates that must be bought again. */
export function termOf(model: Model, action: Action | undefined): string {
  const life = action && isPriced(action) ? lifespan(action) : undefined;
  if (life === undefined) return "";
  return life === 1 ? ` ${perStep(model)}` : ` every ${duration(life, model)}`;
}

/** "$1,800 a year", and for how long if that is not simply while the action lasts. */
export function upkeepTerm(model: Model, action: Action): string {
  const steps = lifespan(action) ?? FOR_LIFE;
  const span = steps === FOR_LIFE ? " to the end of the plan" : ` for ${duration(steps, model)}`;
  return `${money(action.upkeep, model)} ${perStep(model)}${endures(action) ? "" : span}`;
}

/** What sums of money mean, as a sentence to follow another. */
export function moneyMeaning(model: Model, over = overOf(model)): string {
  if (!over) return "";
  if (over.perStep)
    return allYearly(model)
      ? ""
      : ` Prices that are not paid ${perStep(model).replace(/^a /, "every ")} are spread over the ${duration(over.years, model)}.`;
  const discount = over.discount ? `discounted at ${percent(over.discount)} ${perStep(model)}` : "with no discount";
  return ` Sums are totals${overWords(model, over)}, ${discount}.`;
}
