/** A plan as the job to be done: "remove 60 now", or "build three pens: two now, and one in year 5". */

import type { Action, Model } from "../../engine/types.gen.ts";
import { actionKind, lifespan } from "../../model/actionKinds.ts";
import { ownNoun } from "../../model/noun.ts";
import { sum } from "../../model/numbers.ts";
import { headsMoved, isDose, measureOf, unitNoun, verbOf } from "../../model/purchases.ts";
import { recordedSteps } from "../../model/record.ts";
import { duration, headCount, list, number, perStep, titleCase } from "../../ui/format.ts";
import { stepSpan, stepWord } from "../../ui/timeWords.ts";
import {
  isRuled,
  orderedOf,
  type Purchases,
  priceInWords,
  roughMoney,
  runsOf,
  stretchInWords,
  treated,
  unitsOf,
  usedActions,
} from "./schedule.ts";
import { toCome } from "./toCome.ts";

/** A headline names so many actions, and so many separate dates for one. */
const MOST_ACTIONS = 3;
const MOST_DATES = 4;
/** Amounts within this share of one another are told as about one. */
const ROUGHLY = 0.25;
/** An amount this small beside an action's largest is left to the details. */
const TRIFLE = 0.02;

const SMALL = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
const spelt = (units: number) => SMALL[units] ?? number(units);

const at = (step: number, model: Model) => (step === recordedSteps(model) ? "now" : `in ${stepSpan(model, step)}`);
const stepsLeft = (amounts: number[], model: Model) => amounts.length - recordedSteps(model);
const stepsWith = (amounts: number[]) => [...amounts.keys()].filter((step) => (amounts[step] ?? 0) > 0);

/** "two now, and one in year 5". */
const inTurn = (parts: string[]) =>
  parts.length > 1 ? `${parts.slice(0, -1).join(", ")}, and ${parts.at(-1)}` : parts.join();

/** "now", "every year", or "in years 1, 4 and 7". */
function dates(amounts: number[], model: Model): string {
  const steps = stepsWith(amounts);
  const [first = 0, last = 0] = [steps[0], steps.at(-1)];
  if (steps.length === 1) return at(first, model);
  if (steps.length === stepsLeft(amounts, model)) return `every ${stepWord(model)}`;
  if (steps.length === last - first + 1) return `in ${stepSpan(model, first, last)}`;
  if (steps.length > MOST_DATES) return `in ${steps.length} of the ${duration(stepsLeft(amounts, model), model)}`;
  return `in ${stepWord(model)}s ${list(steps.map((step) => String(step + 1)))}`;
}

/** "over 10 years, starting with 206 now". */
function spread(amounts: number[], model: Model, format: (amount: number) => string, brief: boolean): string {
  const steps = stepsWith(amounts);
  const [first = 0, last = 0] = [steps[0], steps.at(-1)];
  const when = stretchInWords(first, last, model);
  return brief
    ? when
    : `${when}, starting with ${format(amounts[first] ?? 0)}${first === recordedSteps(model) ? " now" : ""}`;
}

/** "8 a year", "330 now, then about 60 a year in years 2–9", or else the total. One of several actions is told briefly. */
function amountsInWords(amounts: number[], model: Model, format: (amount: number) => string, brief: boolean): string {
  const largest = Math.max(...amounts);
  const notable = amounts.map((amount) => (amount > TRIFLE * largest ? amount : 0));
  const runs = runsOf(notable, ROUGHLY);
  const told = runs.map(({ first, last, low, high }) => {
    if (first === last) return `${format(low)} ${at(first, model)}`;
    const mean = sum(notable.slice(first, last + 1)) / (last - first + 1);
    const when = last - first + 1 === stepsLeft(amounts, model) ? "" : ` in ${stepSpan(model, first, last)}`;
    return `${format(low) === format(high) ? "" : "about "}${format(mean)} ${perStep(model)}${when}`;
  });
  if (told.length <= (brief ? 1 : 2)) return told.join(", then ");
  return `${format(sum(amounts))} ${spread(amounts, model, format, brief)}`;
}

/** Puts the model's own noun after the first count: "330 deer now, then about 60 a year". */
function named(amounts: string, model: Model): string {
  const noun = ownNoun(model);
  return noun
    ? amounts.replace(/\d[\d,.]*( \w+illion)?/, (count) => `${count} ${count === "1" ? noun.one : noun.many}`)
    : amounts;
}

/** Pens and the like go by their own name, unless their unit has one. */
function thingNoun(action: Action, several: boolean): string {
  const { name, unit, covers } = action;
  const common = name.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());
  if (unit || covers) return unitNoun({ ...action, unit: unit || common }, several);
  return `${unitNoun(action, several)} of ${name}`;
}

/** Whole things that stand for years are counted, and then dated. */
function equipment(action: Action, units: number[], model: Model, brief: boolean): string {
  const [total, steps] = [sum(units), stepsWith(units)];
  const things = `${action.covers ? "build" : "buy"} ${spelt(total)} ${thingNoun(action, total !== 1)}`;
  if (steps.length === 1) return `${things} ${dates(units, model)}`;
  if (brief || steps.length > MOST_DATES) return `${things} ${spread(units, model, spelt, brief)}`;
  return `${things}: ${inTurn(steps.map((step) => `${spelt(units[step] ?? 0)} ${at(step, model)}`))}`;
}

function task(action: Action, a: number, plan: Purchases, model: Model, brief: boolean): string {
  const units = unitsOf(plan)[a] ?? [];
  const { heads: moved, proviso } = orderedOf(action, a, plan);
  const tell = (amounts: number[], format: (amount: number) => string) => amountsInWords(amounts, model, format, brief);
  if (headsMoved(action) > 0 && sum(moved) > 0) {
    const hasTwin = model.actions?.some(
      (other) => other !== action && headsMoved(other) > 0 && verbOf(other) === verbOf(action),
    );
    return `${verbOf(action)} ${named(tell(moved, headCount), model)}${hasTwin ? ` (${action.name})` : ""}${proviso}`;
  }
  if (isDose(action)) return `treat ${tell(units, (doses) => treated(action, doses))}`;
  const isCounted = action.unit || action.covers || Math.max(...units) > 1;
  const { kind, perUnit } = measureOf(action);
  const isLevel = units.every((bought) => bought === 0 || bought >= (1 - ROUGHLY) * Math.max(...units));
  const isInPart = Math.max(...units) < 1 - TRIFLE;
  if (kind === "money" && (!isLevel || isInPart))
    return `spend ${amountsInWords(units, model, (bought) => roughMoney(bought * perUnit, model), true)} on ${action.name}`;
  if (kind === "money" || !isCounted) return `fund ${action.name} ${dates(units, model)}`;
  if (action.whole && lifespan(action) !== 1) return equipment(action, units, model, brief);
  const amount = (bought: number) => number(action.whole ? Math.round(bought) : bought, 2);
  const counted = (bought: number) => `${amount(bought)} ${unitNoun(action, amount(bought) !== "1")}`;
  return `${actionKind(action) === "effort" ? "use" : "buy"} ${action.name} for ${tell(units, counted)}`;
}

/** A plan without what its rules buy. Where both act in one step, each moves its share of the individuals. */
function scheduledPart(plan: Purchases, model: Model): Purchases {
  if (!isRuled(plan)) return plan;
  const { schedule } = plan;
  const scheduled = (moved: number[], a: number) =>
    moved.map((heads, step) => {
      const when = step - (model.actions?.[a]?.delay ?? 0);
      return (heads * (schedule[a]?.[when] ?? 0)) / (unitsOf(plan)[a]?.[when] || 1);
    });
  const [removed, released] = [plan.removed?.map(scheduled), plan.released?.map(scheduled)];
  return { ...plan, rules: [], bought: schedule, removed, released };
}

/** What is fixed in advance, the dearest action first. It is empty if rules do it all. */
export function jobInWords(whole: Purchases, model: Model): string {
  const plan = scheduledPart(whole, model);
  const fixed = usedActions(plan, model);
  const told = fixed.slice(0, fixed.length > MOST_ACTIONS ? MOST_ACTIONS - 1 : MOST_ACTIONS);
  const tasks = told.map(({ action, a }) => task(action, a, toCome(plan, model), model, fixed.length > 1));
  const others = fixed.length - told.length;
  return inTurn(others > 0 ? [...tasks, `fund ${others} other actions`] : tasks);
}

/** "Remove 60 now. It costs $30,000." */
export function jobHeadline(plan: Purchases, model: Model): string {
  const now = recordedSteps(model);
  const isPaidNow = plan.payments.slice(now + 1).every((paid) => paid === 0);
  const price = priceInWords(plan, model);
  return `${titleCase(jobInWords(plan, model))}. It costs ${isPaidNow ? price.replace(` in ${stepSpan(model, now)}`, "") : price}.`;
}

/** The job of a plan that the headline finds against. */
export const bestJob = (plan: Purchases, model: Model): string => `The best plan is to ${jobInWords(plan, model)}.`;
