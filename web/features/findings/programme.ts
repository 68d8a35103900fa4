/** A schedule against its limits, in sentences: the budget, the target, and what follows when the money stops. */

import type {
  Budget,
  Model,
  ProgrammeForecastResult,
  ProgrammeOption,
  ProgrammeRequest,
  ProgrammeShortfall,
} from "../../engine/types.gen.ts";
import { hasMoney } from "../../model/money.ts";
import { drawnOn } from "../../model/problem.ts";
import { recordedSteps } from "../../model/record.ts";
import {
  duration,
  headCount,
  isRunaway,
  laterCount,
  list,
  money,
  oddsOf,
  percent,
  perStep,
  titleCase,
} from "../../ui/format.ts";
import { stepSpan, stepWord } from "../../ui/timeWords.ts";
import { sentences, toward } from "./advice.ts";
import { resultWords, sayFor } from "./aimWords.ts";
import { netInWords } from "./balance.ts";
import { type Course, priceInWords } from "./schedule.ts";

/** What a schedule is held to. */
export type Limits = Pick<ProgrammeRequest, "model" | "years" | "budget" | "target" | "discount">;

/** A limit that is passed by less than this share is met: the rest is a solver's last digits. */
const SLACK = 1e-6;
/** At best estimates, less of an individual than this is taken as none, as the engine takes it. */
const LAST_ONE = 0.5;

/** "$40,000 a year and $300,000 in all". */
export function budgetInWords(
  { yearly, total, save }: Budget,
  { model, years }: Pick<ProgrammeRequest, "model" | "years">,
): string {
  return list([
    ...(yearly === undefined
      ? []
      : [`${money(yearly, model)} ${perStep(model)}${save ? " (which may be saved up)" : ""}`]),
    ...(total === undefined ? [] : [`${money(total, model)} over ${duration(years, model)}`]),
  ]);
}

/** `sure` is the stated confidence, unless every future is the same. */
export function shortfallInWords(
  { obstacles }: ProgrammeShortfall,
  needed: Budget | undefined,
  limits: Limits,
  sure?: number,
) {
  const would = sure === undefined ? "would do" : `would make it ${percent(sure)} sure`;
  return sentences(
    obstacles.length > 0 && `${titleCase(obstacles.join("; "))}.`,
    needed
      ? `A budget of ${budgetInWords(needed, limits)} ${would}.`
      : `No budget was found that ${would}: allow more time, ease the aim or add an action.`,
  );
}

/** What follows the last step that can be paid for. */
export function afterwardsInWords(model: Model, years: number, totals: number[], noAction?: number): string {
  const [then, last] = [totals[years] ?? 0, totals.at(-1) ?? 0];
  const told = (count?: number) => laterCount(count, totals[0]);
  const about = last > 0 && !isRunaway(last, totals[0]) ? "about " : "";
  const change =
    told(then) === told(last)
      ? `stays at ${about}${told(last)} for`
      : `${last > then ? "rises" : "falls"} from ${told(then)} to ${told(last)} in`;
  return `If nothing is paid after ${stepSpan(model, years - 1)}, the count ${change} the next ${duration(totals.length - 1 - years, model)}, against ${told(noAction)} had nothing ${recordedSteps(model) > 0 ? "more " : ""}been done.`;
}

/** The steps to come at which a schedule pays more than the yearly budget, and those after which it is off the target. */
export function breaches({ model, budget, target }: Limits, { payments, totals }: Course) {
  const now = recordedSteps(model);
  const steps = (values: number[], fails: (value: number, step: number) => boolean) =>
    values.flatMap((value, step) => (step >= now && fails(value, step) ? [step] : []));
  const isShort = (total: number, mark: number, side: number) => side * (mark - total) > SLACK * Math.max(1, mark);
  function misses(total: number, step: number): boolean {
    if (!target) return false;
    const { count, limit, by } = target;
    const isDue = step + 1 >= by;
    // A band's other side holds from the start, if the latest count keeps it.
    const isPast = (value: number) => limit !== undefined && isShort(value, limit, -toward(model));
    const mark = count === 0 && toward(model) < 0 ? LAST_ONE : count;
    return (isDue && isShort(total, mark, toward(model))) || ((isDue || !isPast(totals[now] ?? 0)) && isPast(total));
  }
  return {
    overspent: steps(drawnOn(budget ?? {}, payments), (paid) => paid > (budget?.yearly ?? Infinity) * (1 + SLACK)),
    missed: steps(totals.slice(1), misses),
  };
}

/** The user's own schedule against the recommended one, and the limits that it breaks. */
export function ownVerdict(request: Limits, own: ProgrammeForecastResult, plan: ProgrammeOption) {
  const { model, budget, target, discount } = request;
  const { overspent, missed } = breaches(request, own);
  const when = ([first = 0, ...rest]: number[]) =>
    rest.length === 0 || rest.at(-1) === first + rest.length
      ? stepSpan(model, first, rest.at(-1))
      : `${stepSpan(model, first)} and ${rest.length} later ${stepWord(model)}${rest.length > 1 ? "s" : ""}`;
  const varied = own.chance?.certain === false;
  const ending = ({ final, futures }: ProgrammeForecastResult | ProgrammeOption) =>
    varied ? `about ${headCount(futures?.median.at(-1))}` : headCount(final);
  const { gauge } = resultWords(model);
  const odds =
    varied && gauge && own.futures
      ? ` The ${gauge.label.toLowerCase()} is ${oddsOf(gauge.of(own.futures) ?? 0)} with yours, and ${oddsOf(gauge.of(plan.futures) ?? 0)} with that.`
      : "";
  const balances = hasMoney(model)
    ? ` With income and damage, yours ${netInWords(own.futures?.meanValue ?? own.netValue, model)}, and that ${netInWords(plan.futures.meanValue, model)}.`
    : "";
  const excess = own.presentCost - (budget?.total ?? Infinity);
  return {
    lead: `Your plan costs ${priceInWords({ ...own, schedule: own.bought }, model)} and ends at ${ending(own)}.`,
    detail: `The recommended plan costs ${priceInWords(plan, model)} and ends at ${ending(plan)}.${odds}${balances}`,
    faults: [
      overspent.length > 0 &&
        `It is over the budget of ${money(budget?.yearly, model)} ${perStep(model)} in ${when(overspent)}.`,
      excess > SLACK * own.presentCost &&
        `It is ${money(excess, model)} over the budget of ${money(budget?.total, model)} in all${discount ? ", once discounted" : ""}.`,
      target &&
        missed.length > 0 &&
        `It misses the target at the end of ${when(missed)}, first with ${sayFor(model).beside(own.totals[(missed[0] ?? 0) + 1] ?? 0, target.count)}.`,
    ].filter((fault) => typeof fault === "string"),
  };
}
