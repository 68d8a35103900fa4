/** How far a plan's cost may stray, and what counting saves. */

import type { Budget } from "../../engine/types.gen.ts";
import { isHarvest } from "../../model/money.ts";
import { aimOf, type LimitKind } from "../../model/problem.ts";
import type { Answer } from "../../state/analysis.ts";
import { oddsOf, roundLimit } from "../../ui/format.ts";
import { sentences, type Tried } from "./advice.ts";
import { resultWords } from "./aimWords.ts";
import { budgetInWords } from "./programme.ts";
import { acts, isRuled, priceInWords, roughMoney } from "./schedule.ts";
import { meanToCome, spentSoFar } from "./toCome.ts";

/** A chance of passing the budget that is worth a sentence. The sum that is then given covers all but this share. */
const NOTABLE_OVERSPEND = 0.05;
/** Counting is offered if it saves this share of the cost, or adds this much to a chance that falls short. */
const NOTABLE_SAVING = 0.1;
const NOTABLE_CHANCE = 0.1;

/** Up to three figures, so that the sum is round and still enough. */
export function roundedUp({ yearly, total, ...terms }: Budget): Budget {
  function up(amount?: number) {
    if (!amount) return amount;
    const unit = 10 ** Math.max(0, Math.floor(Math.log10(amount)) - 2);
    return roundLimit(amount / unit, "up") * unit;
  }
  return { ...terms, yearly: up(yearly), total: up(total) };
}

function overspending({ request, result: { futures } }: Tried): string {
  const { overspend, dearest } = futures;
  if (!dearest || !overspend || overspend <= NOTABLE_OVERSPEND) return "";
  const over = (kind: LimitKind) => ((dearest[kind] ?? 0) > (request.budget?.[kind] ?? 0) ? dearest[kind] : undefined);
  const needed = roundedUp({ yearly: over("yearly"), total: over("total") });
  return `Prices may pass the budget (a chance of ${oddsOf(overspend)}), and need up to ${budgetInWords(needed, request)}.`;
}

/** A rule against the best fixed plan. */
export function worthOfCounting({ request: { model }, result }: Tried): string {
  const { fixed, futures, chance } = result;
  if (!fixed) return "";
  const { merit, gauge } = resultWords(model);
  const saving = futures.meanValue - fixed.futures.meanValue;
  const isAsSure = (gauge?.of(futures) ?? 0) - (gauge?.of(fixed.futures) ?? 0) < NOTABLE_CHANCE;
  return aimOf(model).seeksLeastCost && saving > 0 && isAsSure
    ? `Counting ${isHarvest(model) ? "gains" : "saves"} about ${roughMoney(saving, model)} against the best fixed plan, before the cost of the counts.`
    : `The best fixed plan ${merit(fixed, result, chance.certain)}.`;
}

export function moneyInWords(answer: Tried): string {
  const { model, adapt, discount } = answer.request;
  const { result } = answer;
  if (!isRuled(result))
    return sentences(
      overspending(answer),
      adapt && acts(result, model) && "No rule was found to beat this fixed plan.",
    );
  const spent = spentSoFar(result, model);
  const [low, , high] = result.futures.cost.map((cost) => roughMoney(Math.max(0, cost - spent), model));
  const mean = `${roughMoney(meanToCome(result, result.futures, model), model)} ${spent > 0 ? "more" : "in all"}${discount ? " once discounted" : ""}`;
  const range = `${low} to ${high}${discount ? " before discounting" : ""}`;
  const cost =
    low === high ? `It costs ${mean}.` : `On average it costs ${mean}, and nine futures in ten pay ${range}.`;
  return sentences(cost, overspending(answer));
}

/** What a decision that allows rules would gain over a fixed plan. It is empty if that is little. */
export function countingOffer({ request: { model }, result }: Answer<"decide">): string {
  const { fixed, futures } = result;
  if (!fixed || !isRuled(result)) return "";
  const { gauge, merit } = resultWords(model);
  const isSurer = (gauge?.of(futures) ?? 0) - (gauge?.of(fixed.futures) ?? 0) >= NOTABLE_CHANCE;
  const isCheaper =
    result.reachable &&
    futures.meanValue - fixed.futures.meanValue >= NOTABLE_SAVING * Math.abs(fixed.futures.meanValue);
  return isSurer || isCheaper ? `A rule that follows the counts ${merit(result, fixed, false)}.` : "";
}

/** The plan that spreads the work out, and the label of the change that gives it. There is none unless the engine found one. */
export function gentlerOffer({ request, result }: Answer<"decide">): { words: string; label: string } | undefined {
  const { model } = request;
  const { gentler, chance } = result;
  if (!gentler) return undefined;
  const limit = gentler.budget && budgetInWords({ yearly: gentler.budget.yearly }, request);
  const price = !aimOf(model).seeksLeastCost && `It costs ${priceInWords(gentler, model)}.`;
  const merit = resultWords(model).merit(gentler, result, chance.certain);
  return {
    words: sentences(`${limit ? "A gentler" : "A steady"} plan ${merit}.`, price),
    label: limit ? `Spread the work, with up to ${limit}` : "Spread the work evenly",
  };
}
