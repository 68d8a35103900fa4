/** Sums of money with the time that they pay for. */

import type { Action, Model } from "../engine/types.gen.ts";
import { lifespan } from "../model/actionKinds.ts";
import { overOf } from "../model/defaults.ts";
import { isPriced } from "../model/purchases.ts";
import { duration, money, percent, perStep } from "./format.ts";

/** " over 30 years", or nothing at prices as quoted. */
export const overWords = (model: Model, over = overOf(model)): string =>
  over ? ` over ${duration(over.years, model)}` : "";

/** "$50,000 over 30 years". */
export const outlay = (amount: number, model: Model, over = overOf(model)): string =>
  money(amount, model) + overWords(model, over);

/** " a year", or " every 5 years", for a change in rates that must be bought again. */
export function termOf(model: Model, action: Action | undefined): string {
  const life = action && isPriced(action) ? lifespan(action) : undefined;
  if (life === undefined) return "";
  return life === 1 ? ` ${perStep(model)}` : ` every ${duration(life, model)}`;
}

/** What sums of money mean, as a sentence to follow another. */
export function moneyMeaning(model: Model, over = overOf(model)): string {
  if (!over) return "";
  const discount = over.discount ? `discounted at ${percent(over.discount)} ${perStep(model)}` : "with no discount";
  return ` Sums are totals${overWords(model, over)}, ${discount}.`;
}
