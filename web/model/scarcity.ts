/** A price by the head that rises as animals get scarce: cost × (at/G)^power at a count G. */
import type { Action, Effect, Model } from "../engine/types.gen.ts";
import { changeAction, isCut, midpoint } from "./actionEdits.ts";
import { isOnGroup, onlyMovesAnimals } from "./actionKinds.ts";
import { groupSize } from "./groups.ts";

/** Whether an effect removes a number, and not a share. */
export const takesHeads = (effect: Effect): boolean => isOnGroup(effect) && isCut(effect.change) && !effect.share;

const groupTaken = ({ effects }: Pick<Action, "effects">) => effects.find(takesHeads)?.targets[0];

/** Today's count of those that are removed, if there is one. */
export function countTaken(model: Model, action: Pick<Action, "effects">): number | undefined {
  const group = groupTaken(action);
  return (group && groupSize(model, group)) || undefined;
}

/** 0 for a fixed price. Diminishing returns are a power of 1, quoted at today's count. */
export function scarcityPower({ effects, scarcity, returns }: Action): number {
  if (!effects.some(takesHeads)) return 0;
  return scarcity?.power ?? (returns === "diminishing" ? 1 : 0);
}

/** The price when half are left, to as many digits as anyone types. Undefined if the price is fixed. */
export function priceAtHalf(action: Action): number | undefined {
  const power = scarcityPower(action);
  if (power === 0 && action.scarcity?.at === undefined) return undefined;
  return Number((midpoint(action.cost) * 2 ** power).toFixed(6));
}

/** Stands in for a price of 0, which has no logarithm. The engine refuses any price that falls. */
const LEAST_PRICE = 1e-9;

/** Sets the price when half are left, or with none fixes it. The count that it is quoted at is kept, so it outlasts today's. */
export function withPriceAtHalf(model: Model, action: Action, price?: number): Partial<Action> {
  // On an action that also changes rates, the returns are theirs too.
  const returns = onlyMovesAnimals(action) ? undefined : action.returns;
  if (price === undefined) return { returns, scarcity: returns === "diminishing" ? { power: 0 } : undefined };
  const power = Math.log2(Math.max(price, LEAST_PRICE) / midpoint(action.cost));
  return { returns, scarcity: { power, at: action.scarcity?.at ?? countTaken(model, action) } };
}

/** New effects. A rising price goes with the last removal by the head, and is quoted afresh for another group. */
export function withEffects(model: Model, action: Action, effects: Effect[]): Partial<Action> {
  const { scarcity } = action;
  const group = groupTaken({ effects });
  if (!scarcity || group === groupTaken(action)) return { effects };
  return { effects, scarcity: group ? { ...scarcity, at: scarcity.at && countTaken(model, { effects }) } : undefined };
}

/** Makes the units of an action compound, and leaves the price of any removal as it was. */
export function compound(model: Model, index: number): Model {
  const action = model.actions?.[index];
  const scarcity = action?.scarcity ?? (action?.effects.some(takesHeads) ? { power: 0 } : undefined);
  return changeAction(model, index, { returns: "diminishing", scarcity });
}
