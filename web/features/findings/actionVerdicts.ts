/** Whether each action is worth its cost: what it adds on its own against no action, at what price, and how often. */
import type { ProgrammeFutures } from "../../engine/types.gen.ts";
import type { Answer } from "../../state/analysis.ts";
import { duration, headCount, money } from "../../ui/format.ts";
import { oddsOf, roughMoney, sentences, toward } from "./advice.ts";
import { costInWords, usedActions } from "./schedule.ts";

/** Each takes a forecast, so only the dearest are tried on their own. */
const MOST_SOLOS = 6;

export interface ActionVerdict {
  name: string;
  verdict: string;
  reason: string;
}

interface Solo {
  payments: number[];
  cost: number;
  futures: ProgrammeFutures | null;
}

/** Each funded action's part of the plan, with nothing else bought. A plan of one action is its own. */
export function soloSchedules({ request, result }: Answer<"decide">): [action: string, schedule: number[][]][] {
  const used = usedActions(result, request.model);
  if (used.length < 2) return [];
  return used
    .slice(0, MOST_SOLOS)
    .map(({ action, a }) => [action.name, result.schedule.map((row, b) => (a === b ? row : []))]);
}

function worthInWords({ request, result }: Answer<"decide">, solo: Solo, alone: boolean): string {
  const { model, years, after = 0, discount } = request;
  if (!solo.futures) return "";
  const { gain, costPerHead, better } = solo.futures;
  const { certain } = result.chance;
  const [more, each] = toward(model) > 0 ? ["more", "each extra individual"] : ["fewer", "each one fewer"];
  const subject = `${alone ? "On its own, " : ""}${costInWords(solo, model)}`;
  const span = duration(years + after, model);
  return sentences(
    costPerHead === null
      ? `${subject} gains nothing after ${span}${certain ? "" : " in the middle future"}.`
      : `${subject} leaves ${certain ? "" : "about "}${headCount(gain)} ${more} after ${span}, at ${roughMoney(costPerHead, model)} for ${each}${discount ? " once discounted" : ""}.`,
    !certain && `It beats no action in ${oddsOf(better)} of futures.`,
  );
}

/** `solos` are the forecasts of `soloSchedules`, by action. */
export function actionVerdicts(answer: Answer<"decide">, solos: Map<string, Solo>): ActionVerdict[] {
  const { request, result } = answer;
  const { model, worth } = request;
  const used = usedActions(result, model).map(({ action }) => action.name);
  const funded = used.map((name) => {
    const solo = used.length === 1 ? result : solos.get(name);
    const price = solo?.futures?.costPerHead;
    const dear = worth !== undefined && price != null && price > worth;
    const verdict =
      result.verdict === "poor"
        ? "not worth its cost"
        : dear
          ? `in the plan, but on its own dearer than ${money(worth, model)} an individual`
          : result.verdict === "fails"
            ? "worth funding, though the plan falls short"
            : "worth funding";
    return { name, verdict, reason: solo ? worthInWords(answer, solo, used.length > 1) : "" };
  });
  const others = (model.actions ?? [])
    .filter(({ name }) => !used.includes(name))
    .map(({ name }) => {
      const rival = result.rivals.find(({ kind, action }) => kind === "only" && action === name);
      if (result.verdict === "needless") return { name, verdict: "not needed", reason: "The aim is met without it." };
      const verdict =
        rival?.close && rival.cost > 0 && result.cost > 0 ? "about as good as the plan" : "not worth funding here";
      if (rival?.cost === 0)
        return { name, verdict, reason: "It does not help this aim, or the budget cannot buy it." };
      const elsewhere = result.cost > 0 && !rival?.close && "The plan serves the aim better.";
      return { name, verdict, reason: sentences(rival && worthInWords(answer, rival, true), elsewhere) };
    });
  return [...funded, ...others];
}
