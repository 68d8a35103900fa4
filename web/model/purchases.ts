/** What a unit of an action is, and the terms in which people count what they buy. */

import type { Action, Model } from "../engine/types.gen.ts";
import { midpoint } from "./actionEdits.ts";
import { lifespan, movesAnimals } from "./actionKinds.ts";
import { isGroup } from "./groups.ts";
import { sum } from "./numbers.ts";

/** The individuals that one unit removes, and those that it releases. */
export function moves({ effects }: Action): { removes: number; releases: number } {
  const changes = effects.flatMap(({ targets, change }) => targets.filter(isGroup).map(() => midpoint(change)));
  return {
    removes: -sum(changes.filter((change) => change < 0)),
    releases: sum(changes.filter((change) => change > 0)),
  };
}

/** An individual that is taken from one group and put into another counts once. */
export function headsMoved(action: Action): number {
  const { removes, releases } = moves(action);
  return removes > 0 ? removes : releases;
}

/** The analyses of λ price changes in rates, and not releases or removals. */
export const isPriced = (action: Action): boolean => !movesAnimals(action);

export const pricedActions = (model: Model): Action[] => model.actions?.filter(isPriced) ?? [];

export const pricedNames = (model: Model): string[] => pricedActions(model).map(({ name }) => name);

export const recurs = (action: Action): boolean => lifespan(action) !== undefined || !!action.upkeep;

/** A unit treats one individual. */
export const isDose = (action: Action): boolean => action.covers?.count === 1 && !movesAnimals(action);

export interface Measure {
  kind: "heads" | "units" | "money";
  /** How much of it one unit is. */
  perUnit: number;
}

/** Individuals where they are moved, units where those can be counted, and otherwise money. */
export function measureOf(action: Action): Measure {
  const [heads, cost] = [headsMoved(action), midpoint(action.cost)];
  if (heads > 0 && (heads === 1 || !action.whole)) return { kind: "heads", perUnit: heads };
  return action.whole || action.covers || !(cost > 0)
    ? { kind: "units", perUnit: 1 }
    : { kind: "money", perUnit: cost };
}
