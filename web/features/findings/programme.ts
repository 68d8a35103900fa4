/** A schedule against its limits, in sentences: the budget, the target, and what follows when the money stops. */
import type {
  Budget,
  Model,
  ProgrammeForecastResult,
  ProgrammeFutures,
  ProgrammeRequest,
  ProgrammeShortfall,
} from "../../engine/types.gen.ts";
import { duration, headCount, list, money, number, perStep, titleCase } from "../../ui/format.ts";
import { stepSpan, stepWord } from "../../ui/timeWords.ts";
import { oddsOf, sentences, toward } from "./advice.ts";
import { costInWords, type Programme } from "./schedule.ts";

/** A limit that is passed by less than this share is met: the rest is a solver's last digits. */
const SLACK = 1e-6;

/** "$40,000 a year and $300,000 in all". */
export function budgetInWords(
  { yearly, total }: Budget,
  { model, years }: Pick<ProgrammeRequest, "model" | "years">,
): string {
  return list([
    ...(yearly === undefined ? [] : [`${money(yearly, model)} ${perStep(model)}`]),
    ...(total === undefined ? [] : [`${money(total, model)} over ${duration(years, model)}`]),
  ]);
}

/** The count that is furthest from the goal, from a step on. */
const worstFrom = (totals: number[], step: number, model: Model) =>
  toward(model) * Math.min(...totals.slice(step).map((total) => toward(model) * total));

/** A count with enough digits to tell it from a target that it misses. */
export const beside = (count: number, target: number) =>
  headCount(count) === headCount(target) ? number(count, 7) : headCount(count);

export function shortfallInWords(
  { obstacles }: ProgrammeShortfall,
  needed: Budget | undefined,
  request: ProgrammeRequest,
) {
  return sentences(
    obstacles.length > 0 && `${titleCase(obstacles.join("; "))}.`,
    needed
      ? `A budget of ${budgetInWords(needed, request)} would do.`
      : "No budget was found that would do: allow more time, ease the target or add an action.",
  );
}

/** What follows the last step that can be paid for. */
export function afterwardsInWords(model: Model, years: number, totals: number[], noAction?: number): string {
  const [then, last] = [totals[years] ?? 0, totals.at(-1) ?? 0];
  const change =
    headCount(then) === headCount(last)
      ? `stays at about ${headCount(last)} for`
      : `${last > then ? "rises" : "falls"} from ${headCount(then)} to ${headCount(last)} in`;
  return `If nothing is paid after ${stepSpan(model, years - 1)}, the count ${change} the next ${duration(totals.length - 1 - years, model)}, against ${headCount(noAction)} had nothing been done.`;
}

/** The steps at which a schedule pays more than the yearly budget, and those after which it is off the target. */
export function breaches(
  { model, budget, target }: ProgrammeRequest,
  { payments, totals }: Omit<Programme, "schedule">,
) {
  const steps = (values: number[], fails: (value: number, step: number) => boolean) =>
    values.flatMap((value, step) => (fails(value, step) ? [step] : []));
  const misses = (total: number, step: number) =>
    !!target && step + 1 >= target.by && toward(model) * (target.count - total) > SLACK * Math.max(1, target.count);
  return {
    overspent: steps(payments, (paid) => paid > (budget?.yearly ?? Infinity) * (1 + SLACK)),
    missed: steps(totals.slice(1), misses),
  };
}

/** The user's own schedule against the recommended one, and the limits that it breaks. */
export function ownVerdict(
  request: ProgrammeRequest,
  own: ProgrammeForecastResult,
  plan: Programme & { futures?: ProgrammeFutures },
) {
  const { model, budget, target, discount } = request;
  const { overspent, missed } = breaches(request, own);
  const when = ([first = 0, ...rest]: number[]) =>
    rest.length === 0 || rest.at(-1) === first + rest.length
      ? stepSpan(model, first, rest.at(-1))
      : `${stepSpan(model, first)} and ${rest.length} later ${stepWord(model)}${rest.length > 1 ? "s" : ""}`;
  const price = (outcome: Omit<Programme, "schedule">) => (outcome.cost > 0 ? costInWords(outcome, model) : "nothing");
  // Both are told across futures or neither is, so that like is set against like.
  const varied = own.chance?.certain === false && plan.futures;
  const ending = ({ final, futures }: { final: number; futures?: ProgrammeFutures | null }) =>
    varied ? `about ${headCount(futures?.median.at(-1))}` : headCount(final);
  const [mine, theirs] = [own.futures?.held, plan.futures?.held];
  const odds =
    varied && mine != null && theirs != null
      ? ` The chance of meeting the target is ${oddsOf(mine)} with yours, and ${oddsOf(theirs)} with that.`
      : "";
  const excess = own.presentCost - (budget?.total ?? Infinity);
  return {
    lead: `Your plan costs ${price(own)} and ends at ${ending(own)}.`,
    detail: `The recommended plan costs ${price(plan)} and ends at ${ending(plan)}.${odds}`,
    faults: [
      overspent.length > 0 &&
        `It is over the budget of ${money(budget?.yearly, model)} ${perStep(model)} in ${when(overspent)}.`,
      excess > SLACK * own.presentCost &&
        `It is ${money(excess, model)} over the budget of ${money(budget?.total, model)} in all${discount ? ", once discounted" : ""}.`,
      target &&
        missed.length > 0 &&
        `It misses the target of ${number(target.count)} at the end of ${when(missed)}, with ${beside(worstFrom(own.totals, target.by, model), target.count)} at worst.`,
    ].filter((fault) => typeof fault === "string"),
  };
}
