/** The three things that follow a recommendation: why it won, what would change it, and what to measure. */

import type { Model, ProgrammeRival, ProgrammeTip } from "../../engine/types.gen.ts";
import { midpoint } from "../../model/actionEdits.ts";
import { oneOf } from "../../model/noun.ts";
import { aimOf } from "../../model/problem.ts";
import type { Answer } from "../../state/analysis.ts";
import { asShare, money, number, oddsOf, percent, signedPercent } from "../../ui/format.ts";
import { stepWord } from "../../ui/timeWords.ts";
import { EVIDENCE, type Evidence, sentences } from "./advice.ts";
import { resultWords } from "./aimWords.ts";
import { marginsInWords } from "./balance.ts";
import { worthOfCounting } from "./costs.ts";
import { levelInWords } from "./rules.ts";
import { acts, isRuled, roughMoney, usedActions } from "./schedule.ts";

/** A gain from measuring, or a share of the spread, that is smaller than this is within the noise of the runs. */
const LEAST_GAIN = 0.005;
const LEAST_SHARE = 0.03;

/** A rival goes by what it buys, since with two actions "without one" and "only the other" are one plan. */
function rivalName(rival: ProgrammeRival, model: Model): string {
  const [only, second] = usedActions(rival, model);
  if (!only) return "no action";
  return second ? `the best plan without ${rival.action}` : `${only.action.name} alone`;
}

function runnerUp({ request: { model }, result }: Answer<"decide">, rival: ProgrammeRival): string {
  const { merit, gauge } = resultWords(model);
  const { certain } = result.chance;
  return sentences(
    `The runner-up, ${rivalName(rival, model)}, ${merit(rival, result, certain)}.`,
    rival.close
      ? "The two are too close to call."
      : !certain && !gauge && `This plan ends better in ${oddsOf(rival.beaten)} of futures.`,
  );
}

function why(answer: Answer<"decide">): Evidence {
  const { request, result } = answer;
  const { model } = request;
  const [rival] = result.rivals;
  const more = { label: "See it in Compare", view: "compare" };
  if (isRuled(result)) {
    const text = sentences(
      "A rule does more after a bad count and less after a good one.",
      levelInWords(result, model),
      worthOfCounting({ request, result }),
      rival && acts(rival, model) && runnerUp(answer, rival),
    );
    const fixed =
      result.fixed && acts(result.fixed, model)
        ? { name: "Best fixed plan", schedule: result.fixed.schedule }
        : undefined;
    return {
      title: EVIDENCE.why,
      text,
      more: fixed ? { ...more, label: "Add the fixed plan to Compare", rival: fixed } : more,
    };
  }
  if (!rival || (!acts(rival, model) && !acts(result, model)))
    return { title: EVIDENCE.why, text: "No action was found that is worth buying for this aim.", more };
  const rules = isRuled(rival) ? rival.rules : undefined;
  const kept = { name: `Runner-up: ${rivalName(rival, model)}`, schedule: rival.schedule, rules };
  return {
    title: EVIDENCE.why,
    text: runnerUp(answer, rival),
    more: acts(rival, model) ? { ...more, label: "Add it to Compare", rival: kept } : more,
  };
}

function tipInWords({ kind, label, path, side, value, action, change }: ProgrammeTip, model: Model): string {
  const [, owner, index, effect] = /^model\.(actions|catastrophes)\.(\d+)(?:\.effects\.(\d+))?/.exec(path) ?? [];
  const result = change === "drop" ? `spend under half as much on “${action}”` : `take up “${action}”`;
  if (kind === "price") {
    const price = model.actions?.[Number(index)]?.cost;
    const now = price === undefined ? "" : ` (now ${money(midpoint(price), model)})`;
    return `The plan would ${result} at a price ${side} about ${roughMoney(value, model)}${now}.`;
  }
  const source = (owner === "actions" ? model.actions : model.catastrophes)?.[Number(index)];
  const amount = source?.effects[Number(effect)]?.relative
    ? signedPercent(Number(value.toPrecision(2)))
    : number(value);
  return `The plan would ${result} if “${label}” were ${side} about ${amount}.`;
}

/** How far a price is from its tipping point, as a log ratio. A range that holds one is no distance from it. */
function distance({ kind, action, value }: ProgrammeTip, model: Model): number {
  const price = model.actions?.find(({ name }) => name === action)?.cost;
  return kind === "price" && price !== undefined ? Math.abs(Math.log(value / midpoint(price))) : 0;
}

const nearest = ({ request: { model }, result }: Answer<"decide">): ProgrammeTip[] =>
  result.tips.toSorted((p, q) => distance(p, model) - distance(q, model));

/** Whether a price that is out by a quarter, or a value within its range, would change the advice. */
export const hasNearTip = ({ request, result }: Answer<"decide">): boolean =>
  result.tips.some((tip) => distance(tip, request.model) < Math.log(1.25));

export const tipsInWords = (answer: Answer<"decide">, most: number): string =>
  sentences(
    ...nearest(answer)
      .slice(0, most)
      .map((tip) => tipInWords(tip, answer.request.model)),
  );

function tips(answer: Answer<"decide">): Evidence {
  const {
    request: { model },
    result,
  } = answer;
  const [tip] = nearest(answer);
  const budgets = { label: "See other budgets", view: "value", part: "budgets" };
  const [margins] = marginsInWords(answer);
  if (!tip && margins)
    return {
      title: EVIDENCE.tips,
      text: margins,
      more: { label: "See what each action returns", view: "value", part: "alone" },
    };
  if (!tip) {
    const text = !acts(result, model)
      ? "A harder aim, a larger budget or another action might."
      : isRuled(result) && model.actions?.length === 1
        ? `Rougher counts, or a ${stepWord(model)} without one.`
        : model.actions?.length === 1
          ? `With one action, only the budget, the aim or what ${oneOf(model)} is worth to you.`
          : "A brief search found no price that would, though there may be one. To be sure of a price that you doubt, type another.";
    return { title: EVIDENCE.tips, text, more: budgets };
  }
  const more =
    tip.kind === "doubt"
      ? { label: "See how wrong rates can be", view: "robustness", part: "aim" }
      : { label: "See what each action buys", view: "value", part: "alone" };
  return { title: EVIDENCE.tips, text: tipsInWords(answer, 2), more };
}

/** The number to measure, if one stands out, and why. */
export function worthMeasuring({ request: { model }, result }: Answer<"decide">): [string | undefined, string] {
  const [doubt] = result.doubts;
  if (!doubt)
    return [
      undefined,
      "No rate or effect has a range or a sample size, so none can be ranked. The actions' effects are taken on trust.",
    ];
  if (doubt.gain >= LEAST_GAIN)
    return [
      doubt.label,
      `Knowing it before choosing would improve the count by about ${percent(Number(doubt.gain.toPrecision(1)))}.`,
    ];
  const widest = result.doubts.reduce((most, other) => (other.share > most.share ? other : most));
  if (widest.share < LEAST_SHARE)
    return [undefined, "Nothing stands out: no one number accounts for much of the spread in the outcome."];
  const though = aimOf(model).seeksLeastCost ? "" : ", though knowing it is unlikely to change the plan";
  return [widest.label, `It accounts for about ${asShare(widest.share)} of the spread in the outcome${though}.`];
}

function next(answer: Answer<"decide">): Evidence {
  const [label, reason] = worthMeasuring(answer);
  const more = answer.result.doubts.length
    ? { label: "See where the doubt comes from", view: "portfolio", part: "measure" }
    : { label: "See how wrong rates can be", view: "robustness", part: "aim" };
  return { title: EVIDENCE.next, text: sentences(label && `${label}.`, reason), more };
}

export const evidenceOf = (answer: Answer<"decide">): Evidence[] => [why(answer), tips(answer), next(answer)];
