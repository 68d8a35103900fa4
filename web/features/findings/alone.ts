/** What each action buys on its own, for the stated aim. */

import { barChart } from "../../charts/bars.ts";
import type { Model, ProgrammeAlone, ProgrammeOption } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { midpoint } from "../../model/actionEdits.ts";
import { nounOf } from "../../model/noun.ts";
import { sum } from "../../model/numbers.ts";
import { aimOf, problemOf } from "../../model/problem.ts";
import type { Answer } from "../../state/analysis.ts";
import { headCount, list, money, oddsOf } from "../../ui/format.ts";
import { sinceStart } from "../../ui/timeWords.ts";
import { sentences, toward } from "./advice.ts";
import { resultWords } from "./aimWords.ts";
import { netMeasure } from "./balance.ts";
import type { Story } from "./plan.ts";
import { acts, isRuled, priceInWords, roughMoney, usedActions } from "./schedule.ts";
import { isToldDiscounted, meanToCome, presentToCome, toCome } from "./toCome.ts";

export const finalOf = ({ futures }: ProgrammeOption): number => futures.median.at(-1) ?? 0;

export const spentOn = (option: ProgrammeOption, a: number, model: Model): number =>
  sum(toCome(option, model).spending[a] ?? []);

export function priceOf(option: ProgrammeOption, model: Model): string {
  const price = priceInWords(option, model);
  if (isRuled(option)) return problemOf(model).discount ? `${price} once discounted` : price;
  const present = presentToCome(option, model);
  return isToldDiscounted(model) && present > 0 ? `${price} (${roughMoney(present, model)} once discounted)` : price;
}

/** What a rule costs depends on the counts, so it goes by its mean. */
export function costOf(option: ProgrammeOption, model: Model): number {
  if (isRuled(option)) return meanToCome(option, option.futures, model);
  return isToldDiscounted(model) ? presentToCome(option, model) : toCome(option, model).cost;
}

/** Follows the name of what `costOf` gives. */
export const costBasis = (model: Model): string => (isToldDiscounted(model) ? ", discounted" : "");

/** Whether the recommended plan is this one, so that it need not be listed again. */
export function isThePlan({ request: { model }, result }: Answer<"decide">, { action }: ProgrammeAlone): boolean {
  const [only, second] = usedActions(result, model);
  return only?.action.name === action && !second;
}

interface Yardstick {
  label: string;
  of(option: ProgrammeOption): number;
  format(value: number): string;
  isChance?: boolean;
  isMoney?: boolean;
}

/** What plans are told apart by: their money, the aim's chance if it has one that is not negligible, or else the final count. */
export function yardstick({ request: { model, years, after = 0 }, result }: Answer<"decide">): Yardstick {
  if (aimOf(model).isForGood) return { ...netMeasure(model), isMoney: true };
  const { gauge } = resultWords(model);
  const of = ({ futures }: ProgrammeOption) => gauge?.of(futures) ?? 0;
  if (!gauge || result.chance.certain || Math.max(of(result), of(result.noAction)) < 0.01)
    return { label: `Count after ${sinceStart(years + after, model)}`, of: finalOf, format: headCount };
  return { label: gauge.label, of, format: oddsOf, isChance: true };
}

export function aloneStory(answer: Answer<"decide">): Story {
  const { request, result } = answer;
  const { model } = request;
  const { label, of, format } = yardstick(answer);
  const bought = result.alone.filter((option) => acts(option, model));
  const [best, second] = bought;
  if (!best)
    return [result.verdict === "needless" ? "The aim is met with no action." : "No action helps on its own.", ""];
  const others = [
    `${format(of(result.noAction))} with no action`,
    ...(isThePlan(answer, best) ? [] : [`${format(of(result))} with the recommended plan`]),
  ];
  const achieves = `The ${label.toLowerCase()} is then ${format(of(best))}, against ${list(others)}.`;
  const price = priceOf(best, model);
  if (aimOf(model).seeksLeastCost) {
    if (!best.meets) return [`No action meets the aim alone. The nearest is ${best.action}.`, achieves];
    const next = second?.meets && `The next is ${second.action}, at ${priceOf(second, model)}.`;
    const lead = `The ${next ? "cheapest" : "only"} action that meets the aim alone is ${best.action}, at ${price}.`;
    return [lead, sentences(next, achieves)];
  }
  const perHead = (option: ProgrammeAlone) => option.futures.costPerHead ?? Number.MAX_VALUE;
  const [thrifty = best] = bought.toSorted((p, q) => perHead(p) - perHead(q));
  const each = toward(model) > 0 ? `extra ${nounOf(model).one}` : "one fewer";
  const isTied = second && format(of(second)) === format(of(best));
  return [
    isTied
      ? `Taken alone, ${best.action} and ${second.action} do about as much as each other.`
      : `Taken alone, the ${second ? "action that does most" : "only action that helps"} is ${best.action}, for ${price}.`,
    sentences(
      achieves,
      thrifty.futures.costPerHead !== null &&
        `${thrifty === best ? "That is" : `The cheapest by the head is ${thrifty.action}, at`} ${roughMoney(perHead(thrifty), model)} for each ${each}${request.discount ? " once discounted" : ""}.`,
    ),
  ];
}

export function aloneChart(answer: Answer<"decide">) {
  const { request, result } = answer;
  const { model } = request;
  const { label, of, format } = yardstick(answer);
  const order = result.alone;
  const isByCost =
    aimOf(model).seeksLeastCost && !result.returns && order.some((option) => acts(option, model) && option.meets);
  const beside = [
    ...(order.some((option) => isThePlan(answer, option))
      ? []
      : [{ ...result, action: "Recommended plan", meets: result.reachable }]),
    ...(isByCost ? [] : [{ ...result.noAction, action: "No action", meets: true }]),
  ];
  const bars = [...order, ...beside].map((option, k) => {
    const name = option.action;
    const misses = isByCost && !option.meets;
    const value = isByCost ? costOf(option, model) : of(option);
    return { label: misses ? `${name} (misses the aim)` : name, value, quiet: misses || k >= order.length };
  });
  return barChart({
    title: isByCost ? "What each action costs alone" : "What each action buys alone",
    caption: "Each has all the money that it can use, and a plan of its own.",
    noun: "Action",
    axis: isByCost ? `Cost in all${costBasis(model)}` : label,
    format: isByCost ? (cost) => roughMoney(cost, model) : format,
    bars,
  });
}

/** Only a price that was acted on, and did change the advice, is given. */
export const breakEvenTable = ({ request: { model }, result }: Answer<"decide">): TableData => ({
  columns: ["Action", "Price now", "In the plan"],
  rows: (model.actions ?? []).map(({ name, cost }) => {
    const tip = result.tips.find(({ kind, action }) => kind === "price" && action === name);
    const change = tip?.change === "drop" ? "Loses most of its money" : "Earns a place";
    const words = tip ? `${change} ${tip.side} ${money(tip.value, model)}` : "No break-even price was found";
    return [name, money(midpoint(cost), model), words];
  }),
});
