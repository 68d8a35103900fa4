/** The problem that Decision solves: the aim, the years and the money, as stated or as they stand until then. */

import type {
  Action,
  Budget,
  Model,
  ProgrammeDecisionRequest,
  ProgrammeForecastRequest,
  ProgrammeGrowthRequest,
  Rule,
  Scenario,
} from "../engine/types.gen.ts";
import { midpoint } from "./actionEdits.ts";
import { actionKind, hasCounts, isOnGroup, lifespan } from "./actionKinds.ts";
import type { Aim, AimName, Problem, Restatement } from "./aim.ts";
import { AIMS } from "./aims.ts";
import { EVERYONE, groupSize } from "./groups.ts";
import { roundUp, sum, tidy } from "./numbers.ts";
import { headsMoved, pricedActions, recurs } from "./purchases.ts";
import { recordedSteps } from "./record.ts";
import { fittedCrowding } from "./series.ts";

export type { Problem };

export type LimitKind = "yearly" | "total";

const USUAL_YEARS = 10;
/** The longest programme that is taken over from another view's years. */
const MOST_YEARS = 100;
/** The share of a group that a first budget for releases or removals would move in a step. */
const USUAL_SHARE = 0.2;
/** A share of a handful, or of none, is too few for a first budget to release. */
const FEWEST_RELEASED = 10;

const USUAL_CONFIDENCE = 0.8;

/** The futures that odds are given on. An older file may ask for a million, which only one simulation could afford. */
export const USUAL_RUNS = 2000;
const MOST_RUNS = 20_000;

/** The error of a count, until the user gives their own. */
const USUAL_COUNT_ERROR = 0.1;

/** The units that move the usual share of the population over their life, or that cover a group. Other work has one. */
function earnestUnits(action: Action, model: Model): number {
  const { covers, effects } = action;
  const move = effects.find(isOnGroup);
  if (!move) return covers ? groupSize(model, covers.of) / covers.count : 1;
  const size = Math.abs(midpoint(move.change)) * (move.repeats ? (lifespan(action) ?? USUAL_YEARS) : 1);
  const isShare = move.share || move.relative;
  if (isShare) return USUAL_SHARE / size;
  const fewest = actionKind(action) === "release" ? FEWEST_RELEASED : 0;
  return Math.max(fewest, USUAL_SHARE * groupSize(model, EVERYONE)) / (headsMoved(action) || size);
}

/** What it costs to use an action in earnest for one step. */
function earnestCost(action: Action, model: Model): number {
  const { cost, upkeep = 0, setupCost = 0, maxSpend = Infinity } = action;
  const units = Math.max(1, Math.ceil(tidy(earnestUnits(action, model))));
  const affordable = Math.min(units, (maxSpend - setupCost) / midpoint(cost));
  return Math.min(maxSpend, units * midpoint(cost) + setupCost) + affordable * upkeep;
}

/** The Budget view's sum if there is one, or else enough for any of the cheaper half of the actions. */
export function proposedBudget(model: Model): Budget {
  const { actions = [] } = model;
  const costs = actions
    .map((action) => earnestCost(action, model))
    .filter((cost) => cost > 0 && Number.isFinite(cost))
    .sort((p, q) => p - q);
  const stated = model.settings?.budget?.budget;
  const cost = costs[Math.floor((costs.length - 1) / 2)] ?? 1;
  const amount = stated || (Number(cost.toPrecision(2)) === cost ? cost : roundUp(cost));
  const over = pricedActions(model).some(recurs) ? model.settings?.over : undefined;
  return actions.some(recurs) && !(stated && over && !over.perStep) ? { yearly: amount } : { total: amount };
}

/** Half of today's count or, for a pest, double it. A pest's stays under what the habitat holds, or it could never be passed. */
function proposedThreshold(model: Model, of: string): number {
  const today = groupSize(model, of);
  if (model.goal !== "decrease") return Number((today / 2).toPrecision(1));
  const doubled = Number((2 * today).toPrecision(1));
  const capacity = Math.min(
    model.crowding?.capacity ?? fittedCrowding(model)?.capacity.value ?? Infinity,
    model.settings?.outlook?.ceiling || Infinity,
  );
  const room = (capacity * today) / groupSize(model, EVERYONE);
  if (!(room > 0 && room < Infinity)) return doubled;
  const short = today < room ? (today + room) / 2 : 0.9 * room;
  const rounded = [2, 3, 4].map((digits) => Number(short.toPrecision(digits)));
  return Math.min(doubled, rounded.find((count) => count < room && (count > today || today >= room)) ?? short);
}

/** An aim in numbers needs counts. One on λ needs an action that changes a rate, unless there is no other aim to have. */
export function isPossible(aim: Aim, model: Model): boolean {
  const isCounted = hasCounts(model);
  if (aim.suits && !aim.suits(model)) return false;
  return aim.results ? isCounted : !isCounted || pricedActions(model).length > 0;
}

function aimName(model: Model): AimName {
  const { aim, target } = model.settings?.decision ?? {};
  const wanted: (AimName | undefined)[] = [aim, "value", target && "target", "count"];
  return wanted.find((name) => name && Object.hasOwn(AIMS, name) && isPossible(AIMS[name], model)) ?? "growth";
}

export const aimOf = (model: Model): Aim => AIMS[aimName(model)];

/** What Decision was not told is taken from the other views' settings, which are all that an older file has. */
export function problemOf(model: Model): Problem {
  const { decision: stated = {}, over, outlook } = model.settings ?? {};
  const { discount = over?.discount ?? outlook?.discount ?? 0, after = 0, confidence = USUAL_CONFIDENCE } = stated;
  const { seeksLeastCost, terms, results } = aimOf(model);
  const of = stated.of || EVERYONE;
  const carried = Math.min(MOST_YEARS, over?.years || outlook?.years || USUAL_YEARS);
  // The Outlook's threshold is a floor under the whole population.
  const floor = of === EVERYONE && model.goal !== "decrease" ? outlook?.threshold : undefined;
  const problem: Problem = {
    aim: aimName(model),
    years: stated.years ?? Math.max(carried, stated.target?.by ?? 0),
    discount,
    of,
    today: groupSize(model, of),
    after,
    threshold: stated.threshold ?? floor ?? proposedThreshold(model, of),
    confidence,
    budget: stated.budget ?? (seeksLeastCost ? {} : proposedBudget(model)),
    under: (results && stated.under) || undefined,
  };
  return { ...problem, ...terms?.(model, problem) };
}

export const restate = (model: Model, { goal = model.goal, ...decision }: Restatement): Model => ({
  ...model,
  goal,
  settings: { ...model.settings, decision: { ...model.settings?.decision, ...decision } },
});

/** Whether the budget is one that the page proposed, and nobody chose. */
export const isBudgetGuessed = (model: Model): boolean =>
  !model.settings?.decision?.budget && !model.settings?.budget?.budget && !aimOf(model).seeksLeastCost;

/** Sets one limit on the money. A guessed one gives way to it. */
export const withLimit = (model: Model, kind: LimitKind, amount?: number): Model =>
  restate(model, { budget: { ...(!isBudgetGuessed(model) && problemOf(model).budget), [kind]: amount } });

/** Lets each step's unspent money be carried forward, or not. A guessed budget is then the user's own. */
export const withSaving = (model: Model, saves: boolean): Model =>
  restate(model, { budget: { ...problemOf(model).budget, save: saves || undefined } });

/** What some payments set against a yearly limit at each step: each itself or, with saving, their mean so far. */
export const drawnOn = ({ save }: Budget, payments: number[]): number[] =>
  save ? payments.map((_, step) => sum(payments.slice(0, step + 1)) / (step + 1)) : payments;

/** Twice the time to a target, which is then held for as long as before. There is none past the longest usual programme. */
export function withMoreTime({ target, years }: Pick<ProgrammeDecisionRequest, "target" | "years">) {
  if (!target?.by || years + target.by > MOST_YEARS) return undefined;
  return { target: { ...target, by: 2 * target.by }, years: years + target.by };
}

/** Whether every step has been recorded, so that nothing is left to plan. */
export const isOver = (model: Model): boolean => recordedSteps(model) >= Math.max(1, problemOf(model).years);

export const isLimited = ({ yearly, total }: Budget): boolean => yearly !== undefined || total !== undefined;

/** Says whether the population is counted at every step. An error that came with the counting goes with it. */
export function withCounting(model: Model, counts: boolean): Model {
  const isOurs = model.countError === USUAL_COUNT_ERROR && !model.record && !model.history;
  const countError = counts ? (model.countError ?? USUAL_COUNT_ERROR) : isOurs ? undefined : model.countError;
  return restate({ ...model, countError }, { adapt: counts || undefined });
}

/** Requests are compared by the identity of their models' fields, so one scenario always has the same list. */
const listsOfOne = new WeakMap<Scenario, Scenario[]>();

/** Other scenarios play no part, so keeping or changing one does not start a search again. */
export function withOnlyScenario(model: Model, name: string | undefined): Model {
  const scenario = model.scenarios?.find((one) => one.name === name);
  if (scenario && !listsOfOne.has(scenario)) listsOfOne.set(scenario, [scenario]);
  return { ...model, scenarios: scenario && listsOfOne.get(scenario) };
}

/** What makes the futures differ, for every call that gives the odds of a plan. */
export function futuresOf(model: Model) {
  const { threshold, confidence } = problemOf(model);
  const { environment, ceiling, seed = 1, runs: wanted = USUAL_RUNS } = model.settings?.outlook ?? {};
  const wantsLuck = model.settings?.decision?.demographic ?? true;
  const demographic = !!model.fecundity && wantsLuck && !aimOf(model).needsImpact;
  const runs = Math.min(wanted, MOST_RUNS);
  return { runs, seed, threshold, confidence, environment, demographic, ceiling, doubt: true };
}

/** What is counted, for how long, and in which futures. */
export function settingOf(model: Model) {
  const { years, discount, of, after, under } = problemOf(model);
  return { model: withOnlyScenario(model, under), years, discount, of, after, under, ...futuresOf(model) };
}

export const lacksImpact = (model: Model): boolean => !!aimOf(model).needsImpact && !problemOf(model).under;

/** There is none without counts or actions, while the aim lacks its impact or its limit on the money, or once the programme is over. */
export function decisionRequest(model: Model): ProgrammeDecisionRequest | undefined {
  const { aim, budget, target } = problemOf(model);
  const { steady, worth, adapt } = model.settings?.decision ?? {};
  const isPosed = (AIMS[aim].seeksLeastCost || isLimited(budget)) && !lacksImpact(model) && !isOver(model);
  if (aim === "growth" || !model.actions?.length || !isPosed) return undefined;
  return {
    ...settingOf(model),
    aim,
    budget: isLimited(budget) ? budget : undefined,
    target,
    steady,
    worth: AIMS[aim].isForGood ? undefined : worth,
    adapt,
  };
}

export function growthRequest(model: Model): ProgrammeGrowthRequest | undefined {
  const { years, discount, budget } = problemOf(model);
  if (aimOf(model).results || pricedActions(model).length === 0 || !isLimited(budget) || isOver(model))
    return undefined;
  const { spread, seed = 1 } = model.settings?.portfolio ?? {};
  const target = model.settings?.budget?.target;
  // Long-run growth takes no account of counts.
  const unrecorded = { ...withOnlyScenario(model, undefined), record: undefined };
  return { model: unrecorded, years, discount, budget, target, samples: 2000, spread, seed };
}

/** A forecast of a plan on the very futures that a decision was reported on. Its budget limits any rules. */
export function trialRequest(
  { aim, steady, worth, adapt, planOnly, ...setting }: ProgrammeDecisionRequest,
  { schedule, rules }: { schedule: number[][]; rules?: Rule[] },
): ProgrammeForecastRequest {
  return { ...setting, schedule, rules };
}
