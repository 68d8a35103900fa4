/** What a unit of an action is, and the terms in which people count what they buy. */

import type { Action, Model } from "../engine/types.gen.ts";
import { isCut, midpoint } from "./actionEdits.ts";
import { actionKind, isOnGroup, lifespan, movesAnimals, settlingShare } from "./actionKinds.ts";
import { groupSize, isGroup } from "./groups.ts";
import { plural } from "./noun.ts";
import { sum } from "./numbers.ts";
import { scarcityPower } from "./scarcity.ts";

/** The individuals that one unit moves, or 0 if that is no fixed number. One that is taken and put elsewhere counts once. */
export function headsMoved(action: Action): number {
  if (settlingShare(action) < 1) return 1;
  const moves = action.effects.filter(isOnGroup);
  if (moves.some(({ share, repeats, relative }) => share || repeats || relative)) return 0;
  const changes = moves.flatMap(({ targets, change }) => targets.filter(isGroup).map(() => midpoint(change)));
  const removals = changes.filter((change) => change < 0);
  return Math.abs(sum(removals.length > 0 ? removals : changes));
}

/** "move" is for an action that both removes and releases. */
export function verbOf(action: Action): "remove" | "release" | "move" | "save" {
  const cuts = action.effects.filter(isOnGroup).map(({ change }) => isCut(change));
  if (cuts.includes(true)) return cuts.includes(false) ? "move" : "remove";
  return actionKind(action) === "save" ? "save" : "release";
}

/** Whether what a unit removes depends on how many there are. */
export const takeVaries = (action: Action): boolean =>
  scarcityPower(action) > 0 || action.effects.some(({ share }) => share);

/** What one unit is called, or several: "day", "poles". */
export function unitNoun({ unit }: Action, several = false): string {
  const noun = unit?.trim() || "unit";
  return several ? plural(noun) : noun;
}

/** The analyses of λ price changes in rates, and not releases or removals. */
export const isPriced = (action: Action): boolean => !movesAnimals(action);

export const pricedActions = (model: Model): Action[] => model.actions?.filter(isPriced) ?? [];

export const pricedNames = (model: Model): string[] => pricedActions(model).map(({ name }) => name);

export const recurs = (action: Action): boolean => lifespan(action) !== undefined || !!action.upkeep;

/** A unit treats one individual. */
export const isDose = (action: Action): boolean => action.covers?.count === 1 && !movesAnimals(action);

/** The share of a count that doses could reach, at today's mix of stages. */
export function treatableShare({ covers }: Action, model: Model, counted: string): number {
  const females = covers?.females && model.sexes === "both" ? 0.5 : 1;
  return covers ? (females * groupSize(model, covers.of)) / groupSize(model, counted) : 0;
}

export interface Measure {
  kind: "heads" | "units" | "money";
  /** How much of it one unit is. */
  perUnit: number;
}

/** Individuals where they are moved, units where those can be counted, and otherwise money. */
export function measureOf(action: Action): Measure {
  const [heads, cost] = [headsMoved(action), midpoint(action.cost)];
  if (heads > 0 && (heads === 1 || !action.whole)) return { kind: "heads", perUnit: heads };
  return action.whole || action.covers || action.unit || movesAnimals(action) || !(cost > 0)
    ? { kind: "units", perUnit: 1 }
    : { kind: "money", perUnit: cost };
}
