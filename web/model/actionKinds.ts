/** What sort of thing an action is. It is read from the action's fields, and never stored. */
import type { Action, Effect, Model } from "../engine/types.gen.ts";
import { type ActionKind, isCut, midpoint } from "./actionEdits.ts";
import { isGroup } from "./groups.ts";
import { sum } from "./numbers.ts";

export const isOnGroup = ({ targets }: Effect): boolean => targets.some(isGroup);

export const movesAnimals = ({ effects }: Action): boolean => effects.some(isOnGroup);

export const onlyMovesAnimals = ({ effects }: Action): boolean => effects.length > 0 && effects.every(isOnGroup);

/** Whether a unit does anything after the step at which it arrives. */
export const endures = (action: Action): boolean =>
  !onlyMovesAnimals(action) || action.effects.some(({ repeats }) => repeats);

export function actionKind(action: Action): ActionKind {
  const moves = action.effects.filter(isOnGroup);
  const removals = moves.filter(({ change }) => isCut(change));
  if (removals.length > 0) return removals.every(({ share }) => share) ? "effort" : "remove";
  if (moves.length > 0) return moves.every(({ repeats }) => repeats) ? "save" : "release";
  return action.covers ? "treat" : action.yearly ? "ongoing" : "one-off";
}

/** A reintroduction or an invasion: every stage is given as 0, and some are released or arrive. */
export const startsFromNone = ({ population = [], actions = [], arrivals = [] }: Model): boolean =>
  population.length > 0 &&
  population.every((count) => count === 0) &&
  (arrivals.some((cell) => cell !== 0) || actions.some((action) => actionKind(action) === "release"));

/** Whether there is a start to look ahead from. */
export const hasCounts = (model: Model): boolean => sum(model.population ?? []) !== 0 || startsFromNone(model);

/** A release of less than one stands for one that is let go, and this is its chance of joining the count. Otherwise 1. */
export function settlingShare({ effects, unit }: Action): number {
  const [move, other] = effects.filter(isOnGroup);
  if (!move || other || unit || move.targets.length > 1 || move.relative || move.share || move.repeats) return 1;
  const change = midpoint(move.change);
  return change > 0 && change < 1 ? change : 1;
}

/** Whether the price is for one animal, rather than for a batch, a pen or a piece of work. */
export function isByTheHead(action: Action): boolean {
  const moves = action.effects.filter(isOnGroup);
  const first = moves.find(({ change }) => isCut(change)) ?? moves[0];
  if (!first) return action.covers?.count === 1;
  if (settlingShare(action) < 1) return true;
  if (first.relative || first.share || first.repeats) return false;
  const alike = moves.filter(({ change }) => isCut(change) === isCut(first.change));
  return alike.length === 1 && first.targets.length === 1 && (first.change === 1 || first.change === -1);
}

/** The steps for which a unit acts, or undefined if it acts for good. */
export const lifespan = (action: Action): number | undefined =>
  action.lasts ?? (action.yearly || !endures(action) ? 1 : undefined);

/** The longest that the engine lets a unit last, which outlasts any plan. */
export const FOR_LIFE = 1000;
