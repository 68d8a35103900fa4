/** The stated aim's words, with a model's figures written as the page writes them. */

import type { Model } from "../../engine/types.gen.ts";
import type { Results, Say } from "../../model/aim.ts";
import { countResults } from "../../model/aimCount.ts";
import { isHarvest } from "../../model/money.ts";
import { aimOf, problemOf } from "../../model/problem.ts";
import { recordedSteps } from "../../model/record.ts";
import { headCount, number, oddsOf, percent, stepsFor, stepsWord } from "../../ui/format.ts";
import { sinceStart, stepWord } from "../../ui/timeWords.ts";
import { balanceInWords } from "./balance.ts";
import { priceInWords } from "./schedule.ts";

export const sayFor = (model: Model): Say => ({
  isPest: model.goal === "decrease",
  now: recordedSteps(model),
  step: stepWord(model),
  steps: stepsWord(model),
  stepsFor: (steps) => stepsFor(steps, model),
  number: (value) => number(value, 6),
  count: headCount,
  beside: (count, mark) => (headCount(count) === headCount(mark) ? number(count, 7) : headCount(count)),
  odds: (share) => oddsOf(share ?? 0),
  percent,
  span: (steps) => sinceStart(steps, model),
  balance: (option) => balanceInWords(option, model),
  isHarvest: isHarvest(model),
  cost: (option) => priceInWords(option, model),
});

/** Where every future is the same, no confidence is spoken of. */
export function aimWords(model: Model, certain = false) {
  const problem = problemOf(model);
  return aimOf(model).words(problem, sayFor(model), certain ? "" : ` in ${percent(problem.confidence)} of futures`);
}

/** Plans for long-run growth are set side by side on their counts. */
export const resultWords = (model: Model): Results =>
  (aimOf(model).results ?? countResults)(problemOf(model), sayFor(model));
