/** What the recorded counts say of the forecast, and what they have taught. */
import type { Model, ProgrammeLearned } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { EVERYONE, groupLabel } from "../../model/groups.ts";
import { parameterNamed, stageNames } from "../../model/names.ts";
import { problemOf } from "../../model/problem.ts";
import { recordedCounts, recordedSteps } from "../../model/record.ts";
import type { Answer } from "../../state/analysis.ts";
import { headCount, list, money, number, titleCase } from "../../ui/format.ts";
import { shown } from "../../ui/Table.tsx";
import { stepSpan } from "../../ui/timeWords.ts";
import { type Advice, sentences } from "./advice.ts";
import { acts, roughMoney } from "./schedule.ts";
import { during, toCome } from "./toCome.ts";

/** A mean that moves by less than this share of its range may have moved by the luck of the draws. */
const NOTICEABLE = 0.02;
/** A move of less than this share of the rate itself is nothing that a manager could act on. */
const TRIFLE = 0.005;
const MOST_NAMED = 3;

const STATUS = { behind: "behind", ahead: "ahead", "on-track": "on track" };

/** "only 2 futures in 100 were as low", of a count with a share of the futures below it. */
function placeInWords(below: number, isOnTrack: boolean): string {
  if (isOnTrack) return `${Math.round(100 * below)} futures in 100 were lower`;
  const side = below < 0.5 ? "as low" : "as high";
  const share = 100 * Math.min(below, 1 - below);
  if (share < 1) return `fewer than 1 future in 100 was ${side}`;
  return Math.round(share) === 1
    ? `only 1 future in 100 was ${side}`
    : `only ${Math.round(share)} futures in 100 were ${side}`;
}

/** "about 120 (104 to 139, nine times in ten)". */
function fanInWords([low, , middle, , high]: number[] = []): string {
  const [from, to] = [headCount(low), headCount(high)];
  return from === to ? headCount(middle) : `about ${headCount(middle)} (${from} to ${to}, nine times in ten)`;
}

export function progressInWords({ request: { model }, result }: Answer<"track">): { lead: string; detail: string } {
  const { status, percentiles, expected, estimate, chance } = result;
  const now = recordedSteps(model);
  const [step, count] = recordedCounts(model).at(-1) ?? [];
  const { of } = problemOf(model);
  const whole =
    of !== EVERYONE && `These are of the whole population, while the aim counts ${groupLabel(stageNames(model), of)}.`;
  if (!status || step === undefined)
    return {
      lead: "Nothing has been counted yet, so there is no telling whether the plan is on track.",
      detail: sentences(
        `For what was done, the forecast after ${stepSpan(model, now - 1)} is ${fanInWords(estimate)}.`,
        whole,
      ),
    };
  const isExact = chance.certain && !model.countError;
  const reason = isExact
    ? `the forecast was ${headCount(expected[step]?.[2])}`
    : placeInWords(percentiles[step - 1] ?? 0.5, status === "on-track");
  const subject = step < now ? `${number(count)} after ${stepSpan(model, step - 1)} was` : `${number(count)} is`;
  const allowance = step < now ? "With no count since" : "Allowing for the error of counts";
  return {
    lead: `${subject} ${STATUS[status]}: ${reason}.`,
    detail: sentences(
      `For what was done, the forecast after ${stepSpan(model, step - 1)} was ${fanInWords(expected[step])}.`,
      (step < now || !!model.countError) && `${allowance}, there are now ${fanInWords(estimate)}.`,
      whole,
    ),
  };
}

/** How far the counts have moved a rate's mean, as a share of its range. */
function shift({ name, before, after }: ProgrammeLearned, model: Model): number {
  const [low = 0, high = 0] = parameterNamed(model, name)?.range ?? [];
  return high > low ? Math.abs(after - before) / (high - low) : 0;
}

/** With enough digits to tell the two apart. */
function moveInWords({ label, before, after }: ProgrammeLearned): string {
  const digits = [3, 4, 5].find((some) => number(before, some) !== number(after, some)) ?? 6;
  return `“${label}” is ${after < before ? "lower" : "higher"} (${number(after, digits)}, from ${number(before, digits)})`;
}

export function lessonInWords({ request: { model }, result: { learned, status } }: Answer<"track">): string {
  if (!status) return "Nothing yet: only a count can revise the rates.";
  if (learned.length === 0)
    return "The forecast now starts from the counts. No named rate has a range, so none of them can be revised.";
  const moved = learned
    .filter(
      (rate) =>
        shift(rate, model) >= NOTICEABLE && Math.abs(rate.after - rate.before) >= TRIFLE * Math.abs(rate.before),
    )
    .sort((p, q) => shift(q, model) - shift(p, model));
  if (moved.length === 0) return "The counts have hardly moved the rates. The forecast now starts from the counts.";
  const others = moved.length - MOST_NAMED;
  return sentences(
    `They suggest that ${list(moved.slice(0, MOST_NAMED).map(moveInWords))}.`,
    others > 0 && `${others} more ${others > 1 ? "have" : "has"} moved less.`,
    "The odds allow for this, so leave the model's rates as they are.",
  );
}

export function lessonTable({ result: { learned } }: Answer<"track">): TableData {
  const rate = (value: number) => shown(value, number);
  return {
    columns: ["Rate", "Mean before the counts", "Mean after", "Low (2.5%)", "High (97.5%)"],
    rows: learned.map(({ label, before, after, range }) => [titleCase(label), ...[before, after, ...range].map(rate)]),
  };
}

/** The part of the advice that falls in the coming step, and the words that lead to its deeds, unless they are already told. */
export function nextStep({ plan: whole, model }: Advice, isTold = false): { plan: Advice["plan"]; words: string } {
  const now = recordedSteps(model);
  // This step's count is known, so what a rule buys in it is settled.
  const plan = { ...during(whole, now, now), rules: [] };
  const when = stepSpan(model, now);
  if (isTold && acts(plan, model)) return { plan, words: `That costs ${roughMoney(plan.cost, model)}.` };
  if (acts(plan, model)) return { plan, words: `The next ${roughMoney(plan.cost, model)} goes on this:` };
  if (plan.cost > 0) return { plan, words: `In ${when} there is only upkeep to pay: ${money(plan.cost, model)}.` };
  return { plan, words: toCome(whole, model).cost > 0 ? `Nothing is due in ${when}.` : "" };
}
