/** The engine's verdict on each action, in words: what it adds on its own against no action, at what price, and how often. */

import type { ProgrammeActionVerdict, ProgrammeOption } from "../../engine/types.gen.ts";
import { nounOf, oneOf } from "../../model/noun.ts";
import type { Answer } from "../../state/analysis.ts";
import { headCount, money, oddsOf } from "../../ui/format.ts";
import { sinceStart, stepWord } from "../../ui/timeWords.ts";
import { sentences, toward } from "./advice.ts";
import { resultWords } from "./aimWords.ts";
import { balanceInWords } from "./balance.ts";
import { acts, priceInWords, roughMoney, usedActions } from "./schedule.ts";

export interface ActionVerdict {
  name: string;
  verdict: string;
  reason: string;
}

function worthInWords({ request, result }: Answer<"decide">, solo: ProgrammeOption, alone: boolean): string {
  const { model, years, after = 0, discount } = request;
  const { gain, costPerHead, better } = solo.futures;
  const { certain } = result.chance;
  const [more, each] = toward(model) > 0 ? ["more", `each extra ${nounOf(model).one}`] : ["fewer", "each one fewer"];
  const subject = `${alone ? "On its own, spending" : "Spending"} ${priceInWords(solo, model)}`;
  const span = sinceStart(years + after, model);
  if (result.returns)
    return `${alone ? "With it alone" : "With it"}, the population ${balanceInWords(solo, model)} over ${span}.`;
  return sentences(
    costPerHead === null
      ? `${subject} gains nothing after ${span}${certain ? "" : " in the middle future"}.`
      : `${subject} leaves ${certain ? "" : "about "}${headCount(gain)} ${more} after ${span}, at ${roughMoney(costPerHead, model)} for ${each}${discount ? " once discounted" : ""}.`,
    !certain && `It beats no action in ${oddsOf(better)} of futures.`,
  );
}

export const inThePlan = (verdict: string): string =>
  ({ poor: "in the plan, which changes very little", fails: "in the plan, which falls short" })[verdict] ??
  "in the plan";

/** What saving up would give, against the plan. It is empty unless the yearly limit hides a better one. */
export function savingUpInWords({ request: { model }, result }: Answer<"decide">, action = "it"): string {
  const { savingUp, chance } = result;
  return savingUp
    ? `A plan that saves up for ${action} ${resultWords(model).merit(savingUp, result, chance.certain)}.`
    : "";
}

function inWords(answer: Answer<"decide">, { name, verdict, part }: ProgrammeActionVerdict): [string, string] {
  const { request, result } = answer;
  const { model, worth } = request;
  const stated = `${money(worth, model)} ${oneOf(model)}`;
  const own = part ? worthInWords(answer, part, usedActions(result, model).length > 1) : "";
  const alone = result.alone.find(({ action }) => action === name);
  const instead = alone && worthInWords(answer, alone, true);
  const words: Record<ProgrammeActionVerdict["verdict"], [string, string]> = {
    funded: [inThePlan(result.verdict), own],
    "worth-it": [`worth funding at ${stated}`, own],
    "dear-alone": [`in the plan, but on its own dearer than ${stated}`, own],
    "not-worth-it": ["not worth its cost", own],
    needless: ["not needed", result.returns ? "It would not pay for itself." : "The aim is met without it."],
    close: ["about as good as the plan", sentences(instead)],
    outdone: ["not in the plan", sentences(instead, acts(result, model) && "The plan serves the aim better.")],
    bought: ["already bought", "More would not help, or its limit or the budget allows no more."],
    "over-yearly-limit": [
      `too dear for one ${stepWord(model)}'s budget`,
      result.savingUp?.action === name
        ? savingUpInWords(answer)
        : "No plan that saves up for it was found to do better.",
    ],
    "over-budget": ["too dear for the budget", "What is left cannot pay for any of it."],
    "no-help": ["not in the plan", "It does not help this aim."],
    untried: ["not in the plan", ""],
  };
  return words[verdict];
}

export const actionVerdicts = (answer: Answer<"decide">): ActionVerdict[] =>
  answer.result.actions.map((action) => {
    const [verdict, reason] = inWords(answer, action);
    return { name: action.name, verdict, reason };
  });
