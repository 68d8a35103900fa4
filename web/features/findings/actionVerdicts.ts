/** Where each action stands: what it adds on its own against no action, at what price, and how often. */

import type { ProgrammeFutures, Rule } from "../../engine/types.gen.ts";
import { nounOf, oneOf } from "../../model/noun.ts";
import { stepsUsing } from "../../model/record.ts";
import type { Answer } from "../../state/analysis.ts";
import { headCount, money, oddsOf } from "../../ui/format.ts";
import { sinceStart } from "../../ui/timeWords.ts";
import { sentences, toward } from "./advice.ts";
import { acts, type Purchases, priceInWords, roughMoney, usedActions } from "./schedule.ts";

/** Each takes a forecast, so only the dearest are tried on their own. */
const MOST_SOLOS = 6;

export interface ActionVerdict {
  name: string;
  verdict: string;
  reason: string;
}

export type Solo = Purchases & { futures: ProgrammeFutures | null };

/** Each funded action's part of the plan, with nothing else bought. A plan of one action is its own. */
export function soloPlans({
  request,
  result,
}: Answer<"decide">): { name: string; schedule: number[][]; rules: Rule[] }[] {
  const used = usedActions(result, request.model);
  if (used.length < 2) return [];
  return used.slice(0, MOST_SOLOS).map(({ action, a }) => ({
    name: action.name,
    schedule: result.schedule.map((row, b) => (a === b ? row : [])),
    rules: result.rules.filter((rule) => rule.action === action.name),
  }));
}

function worthInWords({ request, result }: Answer<"decide">, solo: Solo, alone: boolean): string {
  const { model, years, after = 0, discount } = request;
  if (!solo.futures) return "";
  const { gain, costPerHead, better } = solo.futures;
  const { certain } = result.chance;
  const [more, each] = toward(model) > 0 ? ["more", `each extra ${nounOf(model).one}`] : ["fewer", "each one fewer"];
  const subject = `${alone ? "On its own, spending" : "Spending"} ${priceInWords(solo, model)}`;
  const span = sinceStart(years + after, model);
  return sentences(
    costPerHead === null
      ? `${subject} gains nothing after ${span}${certain ? "" : " in the middle future"}.`
      : `${subject} leaves ${certain ? "" : "about "}${headCount(gain)} ${more} after ${span}, at ${roughMoney(costPerHead, model)} for ${each}${discount ? " once discounted" : ""}.`,
    !certain && `It beats no action in ${oddsOf(better)} of futures.`,
  );
}

/** An action is called worth funding, or not, only against a worth that the user gave. */
function fundedVerdict({ request: { model, worth }, result }: Answer<"decide">, price?: number | null): string {
  if (worth !== undefined && price != null) {
    const stated = `${money(worth, model)} ${oneOf(model)}`;
    if (price <= worth && result.verdict !== "poor") return `worth funding at ${stated}`;
    if (price > worth)
      return result.verdict === "poor" ? "not worth its cost" : `in the plan, but on its own dearer than ${stated}`;
  }
  return inThePlan(result.verdict);
}

export const inThePlan = (verdict: string): string =>
  ({ poor: "in the plan, which changes very little", fails: "in the plan, which falls short" })[verdict] ??
  "in the plan";

/** `solos` are the forecasts of `soloPlans`, by action. */
export function actionVerdicts(answer: Answer<"decide">, solos: Map<string, Solo>): ActionVerdict[] {
  const { request, result } = answer;
  const { model } = request;
  const used = usedActions(result, model).map(({ action }) => action.name);
  const funded = used.map((name) => {
    const solo = used.length === 1 ? result : solos.get(name);
    const verdict = fundedVerdict(answer, solo?.futures?.costPerHead);
    return { name, verdict, reason: solo ? worthInWords(answer, solo, used.length > 1) : "" };
  });
  const others = (model.actions ?? [])
    .filter(({ name }) => !used.includes(name))
    .map(({ name }) => {
      const rival = result.rivals.find(({ kind, action }) => kind === "only" && action === name);
      if (result.verdict === "needless") return { name, verdict: "not needed", reason: "The aim is met without it." };
      const verdict =
        rival?.close && acts(rival, model) && acts(result, model) ? "about as good as the plan" : "not in the plan";
      if (rival && !acts(rival, model) && stepsUsing(model, name).length > 0)
        return {
          name,
          verdict: "already bought",
          reason: "More would not help, or its limit or the budget allows no more.",
        };
      if (rival && !acts(rival, model))
        return { name, verdict, reason: "It does not help this aim, or the budget cannot buy it." };
      const elsewhere = acts(result, model) && !rival?.close && "The plan serves the aim better.";
      return { name, verdict, reason: sentences(rival && worthInWords(answer, rival, true), elsewhere) };
    });
  return [...funded, ...others];
}
