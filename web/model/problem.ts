/** The problem that Decision solves: the aim, the years and the money, as stated or as they stand until then. */

import type {
  Action,
  Budget,
  DecisionSettings,
  Model,
  ProgrammeDecisionRequest,
  ProgrammeForecastRequest,
  ProgrammeGrowthRequest,
  ProgrammeRequest,
  Target,
} from "../engine/types.gen.ts";
import { midpoint } from "./actionEdits.ts";
import { EVERYONE, groupSize } from "./groups.ts";
import { roundUp } from "./numbers.ts";
import { headsMoved, pricedActions, recurs } from "./purchases.ts";

const USUAL_YEARS = 10;
/** The longest programme that is taken over from another view's years. */
const MOST_YEARS = 100;
/** The share of a group that a first budget for releases or removals would move in a step. */
const USUAL_SHARE = 0.2;

const USUAL_CONFIDENCE = 0.8;

export type Aim = NonNullable<DecisionSettings["aim"]>;

export interface Problem {
  aim: Aim;
  years: number;
  discount: number;
  of: string;
  after: number;
  budget: Budget;
  /** Present if the aim is a head-count at the least cost. */
  target?: Target;
  /** The count that it is a risk to fall below or, for a pest, to rise above. */
  threshold: number;
  confidence: number;
}

/** What it costs to use an action in earnest for one step: a unit, or enough units for the group that it works on. */
function earnestCost(action: Action, model: Model): number {
  const { cost, covers, upkeep = 0, setupCost = 0, maxSpend = Infinity } = action;
  const heads = headsMoved(action);
  const wanted = heads
    ? (USUAL_SHARE * groupSize(model, EVERYONE)) / heads
    : covers
      ? groupSize(model, covers.of) / covers.count
      : 1;
  const units = Math.max(1, Math.ceil(wanted));
  return Math.min(maxSpend, units * midpoint(cost) + setupCost) + upkeep;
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

function proposedTarget(model: Model, of: string, years: number): Target {
  const count = groupSize(model, of) * (model.goal === "decrease" ? 0.5 : 1.5);
  return { count: Number(count.toPrecision(2)), by: Math.ceil(years / 2) };
}

/** Half of today's count or, for a pest, double it. A pest's stays under what the habitat holds, or it could never be passed. */
function proposedThreshold(model: Model, of: string): number {
  const today = groupSize(model, of);
  if (model.goal !== "decrease") return Number((today / 2).toPrecision(1));
  const doubled = Number((2 * today).toPrecision(1));
  const capacity = Math.min(model.crowding?.capacity ?? Infinity, model.settings?.outlook?.ceiling || Infinity);
  const room = (capacity * today) / groupSize(model, EVERYONE);
  if (!(room > 0 && room < Infinity)) return doubled;
  const short = today < room ? (today + room) / 2 : 0.9 * room;
  const rounded = [2, 3, 4].map((digits) => Number(short.toPrecision(digits)));
  return Math.min(doubled, rounded.find((count) => count < room && (count > today || today >= room)) ?? short);
}

/** What Decision was not told is taken from the other views' settings, which are all that an older file has. */
export function problemOf(model: Model): Problem {
  const { decision: stated = {}, over, outlook } = model.settings ?? {};
  const { discount = over?.discount ?? outlook?.discount ?? 0, after = 0, confidence = USUAL_CONFIDENCE } = stated;
  const counted = groupSize(model, EVERYONE) !== 0;
  const wanted = stated.aim === "growth" && pricedActions(model).length === 0 ? undefined : stated.aim;
  const aim = counted ? (wanted ?? (stated.target ? "target" : "count")) : "growth";
  const of = stated.of || EVERYONE;
  const carried = Math.min(MOST_YEARS, over?.years || outlook?.years || USUAL_YEARS);
  const years = stated.years ?? Math.max(carried, stated.target?.by ?? 0);
  const isPest = model.goal === "decrease";
  // The Outlook's threshold is a floor under the whole population.
  const floor = of === EVERYONE && !isPest ? outlook?.threshold : undefined;
  const threshold = stated.threshold ?? floor ?? proposedThreshold(model, of);
  const shared = { aim, years, discount, of, after, threshold, confidence };
  if (aim !== "target") return { ...shared, budget: stated.budget ?? proposedBudget(model) };
  return { ...shared, budget: stated.budget ?? {}, target: stated.target ?? proposedTarget(model, of, years) };
}

/** Whether the budget is one that the page proposed, and nobody chose. */
export const isBudgetGuessed = (model: Model): boolean =>
  !model.settings?.decision?.budget && !model.settings?.budget?.budget && problemOf(model).aim !== "target";

export const isLimited = ({ yearly, total }: Budget): boolean => yearly !== undefined || total !== undefined;

/** The quick answer. There is none without counts or actions, or while there is neither a target nor a limit on the money. */
export function programmeRequest(model: Model): ProgrammeRequest | undefined {
  const { aim, years, discount, of, after, budget, target } = problemOf(model);
  if (aim === "growth" || !model.actions?.length || !(target || isLimited(budget))) return undefined;
  return { model, years, discount, of, after, budget: isLimited(budget) ? budget : undefined, target };
}

/** What makes the futures differ, for every call that gives the odds of a schedule. */
export function futuresOf(model: Model) {
  const { threshold, confidence } = problemOf(model);
  const { environment, ceiling, seed = 1 } = model.settings?.outlook ?? {};
  const demographic = !!model.fecundity && (model.settings?.decision?.demographic ?? true);
  return { runs: 2000, seed, threshold, confidence, environment, demographic, ceiling, doubt: true };
}

export function decisionRequest(model: Model): ProgrammeDecisionRequest | undefined {
  const [request, { aim }] = [programmeRequest(model), problemOf(model)];
  const { steady, worth } = model.settings?.decision ?? {};
  return request && aim !== "growth" ? { ...request, ...futuresOf(model), aim, steady, worth } : undefined;
}

export function growthRequest(model: Model): ProgrammeGrowthRequest | undefined {
  const { aim, years, discount, budget } = problemOf(model);
  if (aim !== "growth" || pricedActions(model).length === 0 || !isLimited(budget)) return undefined;
  const { spread, seed = 1 } = model.settings?.portfolio ?? {};
  return { model, years, discount, budget, target: model.settings?.budget?.target, samples: 2000, spread, seed };
}

/** The start of a forecast that is counted as a programme was. */
export const settingOf = ({ model, years, discount, of, after }: ProgrammeRequest) => ({
  model,
  years,
  discount,
  of,
  after,
});

/** A forecast of another schedule, on the very futures that a decision was reported on. */
export function trialRequest(
  { aim, budget, steady, worth, ...setting }: ProgrammeDecisionRequest,
  schedule: number[][],
): ProgrammeForecastRequest {
  return { ...setting, schedule };
}
