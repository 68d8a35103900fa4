/** Sums of money with the time that they pay for. */
import type { Model } from "../engine/types.gen.ts";
import { overOf } from "../model/defaults.ts";
import { duration, money, percent, perStep } from "./format.ts";

/** " over 30 years", or nothing at prices as quoted. */
export const overWords = (model: Model, over = overOf(model)): string =>
  over ? ` over ${duration(over.years, model)}` : "";

/** "$50,000 over 30 years". */
export const outlay = (amount: number, model: Model, over = overOf(model)): string =>
  money(amount, model) + overWords(model, over);

/** What sums of money mean, as a sentence to follow another. */
export function moneyMeaning(model: Model, over = overOf(model)): string {
  if (!over) return "";
  const discount = over.discount ? `discounted at ${percent(over.discount)} ${perStep(model)}` : "with no discount";
  return ` Sums are totals${overWords(model, over)}, ${discount}.`;
}
