/** What a programme achieves, in sentences. */
import type {
  Budget,
  Model,
  ProgrammeForecastResult,
  ProgrammeRequest,
  ProgrammeResult,
  ProgrammeShortfall,
  Warning,
} from "../../engine/types.gen.ts";
import { EVERYONE } from "../../model/groups.ts";
import { duration, headCount, list, money, number, percent, perStep, titleCase } from "../../ui/format.ts";
import { stepSpan, stepWord } from "../../ui/timeWords.ts";
import type { Story } from "./plan.ts";
import { costInWords, type Programme, paymentsInWords, usedActions } from "./schedule.ts";

/** A limit that is passed by less than this share is met: the rest is a solver's last digits. */
const SLACK = 1e-6;

const sentences = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(" ");
const toward = ({ goal }: Model) => (goal === "decrease" ? -1 : 1);
const judgedAt = ({ years, after = 0 }: ProgrammeRequest) => years + after;

/** A steady programme is offered only if it differs from the best, and meets any target that the best does. */
export const steadyOption = ({ steady, reachable }: ProgrammeResult) =>
  steady && !steady.same && (steady.reachable || !reachable) ? steady : undefined;

export const chosenProgramme = (result: ProgrammeResult, steady = false): Programme =>
  (steady && steadyOption(result)) || result;

/** "$40,000 a year and $300,000 in all". */
export function budgetInWords({ yearly, total }: Budget, { model, years }: ProgrammeRequest): string {
  return list([
    ...(yearly === undefined ? [] : [`${money(yearly, model)} ${perStep(model)}`]),
    ...(total === undefined ? [] : [`${money(total, model)} over ${duration(years, model)}`]),
  ]);
}

function spending(plan: Programme, model: Model): string {
  const names = usedActions(plan, model).map(({ action }) => action.name);
  const named = names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} other actions`] : names;
  return `${costInWords(plan, model)} on ${list(named)}`;
}

function payments(plan: Programme, { model, discount }: ProgrammeRequest): string {
  const when = paymentsInWords(plan, model);
  const [cost, present] = [money(plan.cost, model), money(plan.presentCost, model)];
  return sentences(
    when && `That is ${when}.`,
    cost !== present && `Discounted at ${percent(discount)} ${perStep(model)}, it is worth ${present} today.`,
  );
}

export function programmeStory(request: ProgrammeRequest, result: ProgrammeResult, plan: Programme): Story {
  const { model, target, of = EVERYONE } = request;
  const subject = of === EVERYONE ? "The population" : "The counted group";
  const [today, final, idle] = [plan.totals[0] ?? 0, headCount(plan.final), headCount(result.noAction.final)];
  const span = duration(judgedAt(request), model);
  const acts = usedActions(plan, model).length > 0;
  const course = `${subject} goes from ${headCount(today)} today to ${final} after ${span}${acts ? `, against ${idle} with no action` : ""}.`;
  if (!target) {
    if (!acts) return [`Spend nothing: no action that this budget can buy improves the count after ${span}.`, course];
    const worse = toward(model) * (plan.final - today) < 0 && final !== headCount(today);
    const start = worse
      ? `Even so, it ends ${toward(model) > 0 ? "below" : "above"} today's ${headCount(today)}.`
      : `${subject} is ${headCount(today)} today.`;
    return [
      `Spend ${spending(plan, model)}, to have ${final} after ${span} instead of ${idle}.`,
      sentences(payments(plan, request), start),
    ];
  }
  const [count, by] = [number(target.count), duration(target.by, model)];
  const side = `${count} or ${toward(model) > 0 ? "more" : "fewer"}`;
  const holds = target.by < judgedAt(request);
  if (result.shortfall) {
    const nearest = plan === result ? result.shortfall.nearest : worstFrom(plan.totals, target.by, model);
    return [
      `${side} within ${by}${holds ? ", and staying there," : ""} is out of reach: the nearest ${holds ? "that can be held " : ""}is ${beside(nearest, target.count)}.`,
      sentences(acts && `To come that near, spend ${spending(plan, model)}.`, payments(plan, request), course),
    ];
  }
  if (!acts) return [`Spend nothing: with no action there are ${side} within ${by}.`, course];
  return [
    `Spend ${spending(plan, model)}, to have ${side} within ${by}${holds ? " and stay there" : ""}.`,
    sentences(payments(plan, request), course),
  ];
}

/** The count that is furthest from the goal, from a step on. */
const worstFrom = (totals: number[], step: number, model: Model) =>
  toward(model) * Math.min(...totals.slice(step).map((total) => toward(model) * total));

/** A count with enough digits to tell it from a target that it misses. */
const beside = (count: number, target: number) =>
  headCount(count) === headCount(target) ? number(count, 7) : headCount(count);

/** The headline says that a target is out of reach. How the best plan ends and what it leaves are not the steady one's. */
export function programmeWarnings(result: ProgrammeResult, plan: Programme): Warning[] {
  const said = plan === result ? ["out-of-reach"] : ["out-of-reach", "end-game", "unspent"];
  return result.warnings.filter(({ code }) => !said.includes(code));
}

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

/** What steadiness costs, seen from whichever programme is on show. */
export function steadinessInWords(
  { model, target, discount }: ProgrammeRequest,
  result: ProgrammeResult,
  plan: Programme,
) {
  const { steady } = result;
  if (!steady || steady.same) return "";
  if (!steadyOption(result)) return "No programme with steady effort was found that meets the target.";
  const [ends, bestEnds] = [headCount(steady.final), headCount(result.final)];
  const price =
    target && result.reachable
      ? `costs ${money(steady.presentCost, model)} ${discount ? "once discounted" : "in all"}, against ${money(result.presentCost, model)}`
      : ends === bestEnds
        ? `also ends at about ${ends}`
        : `ends at ${ends}, against ${bestEnds}`;
  return plan === result
    ? `Steady effort is easier to fund and staff. The best steady programme ${price}${ends === bestEnds && !target ? "" : " for this one"}.`
    : `This is the best programme with steady effort. It ${price}${ends === bestEnds && !target ? ", as does" : " for"} the best of all.`;
}

export function guaranteeInWords({ target }: ProgrammeRequest, result: ProgrammeResult, plan: Programme): string {
  const better = target && result.reachable ? "meets the target for less" : "does better within these limits";
  return sentences(
    plan === result &&
      (result.guarantee === "exact"
        ? `In this model, no other schedule ${better}.`
        : `A wide search found no schedule that ${better}, though one may exist.`),
    !(plan === result && result.warnings.some(({ code }) => code === "unspent")) &&
      "Money that would add nothing stays unspent.",
  );
}

/** What follows the last step that can be paid for. */
export function afterwardsInWords(model: Model, years: number, { totals, noAction }: ProgrammeForecastResult): string {
  const [then, last] = [totals[years] ?? 0, totals.at(-1) ?? 0];
  const change =
    headCount(then) === headCount(last)
      ? `stays at about ${headCount(last)} for`
      : `${last > then ? "rises" : "falls"} from ${headCount(then)} to ${headCount(last)} in`;
  return `If nothing is paid after ${stepSpan(model, years - 1)}, the count ${change} the next ${duration(totals.length - 1 - years, model)}, against ${headCount(noAction.final)} had nothing been done.`;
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
export function ownVerdict(request: ProgrammeRequest, own: ProgrammeForecastResult, plan: Programme) {
  const { model, budget, target, discount } = request;
  const { overspent, missed } = breaches(request, own);
  const when = ([first = 0, ...rest]: number[]) =>
    rest.length === 0 || rest.at(-1) === first + rest.length
      ? stepSpan(model, first, rest.at(-1))
      : `${stepSpan(model, first)} and ${rest.length} later ${stepWord(model)}${rest.length > 1 ? "s" : ""}`;
  const price = (outcome: Omit<Programme, "schedule">) => (outcome.cost > 0 ? costInWords(outcome, model) : "nothing");
  const excess = own.presentCost - (budget?.total ?? Infinity);
  return {
    lead: `Your plan costs ${price(own)} and ends at ${headCount(own.final)}.`,
    detail: `The recommended plan costs ${price(plan)} and ends at ${headCount(plan.final)}.`,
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
