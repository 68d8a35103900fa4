/** What sort of thing an action is. It is read from the action's fields, and never stored. */
import type { Action, Effect } from "../engine/types.gen.ts";
import { type ActionKind, isCut } from "./actionEdits.ts";
import { isGroup } from "./groups.ts";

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

/** Whether the price is for one animal, rather than for a batch, a pen or a piece of work. */
export function isByTheHead(action: Action): boolean {
  const moves = action.effects.filter(isOnGroup);
  const first = moves.find(({ change }) => isCut(change)) ?? moves[0];
  if (!first) return action.covers?.count === 1;
  if (first.relative || first.share || first.repeats) return false;
  const alike = moves.filter(({ change }) => isCut(change) === isCut(first.change));
  return alike.length === 1 && first.targets.length === 1 && (first.change === 1 || first.change === -1);
}

/** The steps for which a unit acts, or undefined if it acts for good. */
export const lifespan = (action: Action): number | undefined =>
  action.lasts ?? (action.yearly || !endures(action) ? 1 : undefined);

/** The longest that the engine lets a unit last, which outlasts any plan. */
export const FOR_LIFE = 1000;
