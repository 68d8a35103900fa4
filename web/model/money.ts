/** Money from the individuals themselves: the income of a removal, and the damage that they do. */
import type { Damage, Estimate, Model } from "../engine/types.gen.ts";
import { ends, midpoint } from "./actionEdits.ts";
import { tidy } from "./numbers.ts";
import { headsMoved } from "./purchases.ts";

const isAny = (sum: Estimate = 0) => ends(sum)[1] > 0;

export const earns = ({ actions = [] }: Model): boolean => actions.some(({ income }) => isAny(income));
export const harms = ({ damage = [] }: Model): boolean => damage.some(({ cost }) => isAny(cost));
export const hasMoney = (model: Model): boolean => earns(model) || harms(model);

/** Whether some removal brings in more than it costs. One by effort may, at some count. */
export const isHarvest = ({ actions = [] }: Model): boolean =>
  actions.some(
    (action) =>
      isAny(action.income) && midpoint(action.income ?? 0) * (headsMoved(action) || Infinity) > midpoint(action.cost),
  );

export const times = (sum: Estimate, factor: number): Estimate =>
  typeof sum === "number" ? tidy(sum * factor) : [tidy(sum[0] * factor), tidy(sum[1] * factor)];

/** Changes one entry of the damage, or adds it. With no fields, it removes that entry. */
export function withDamage(model: Model, index: number, fields?: Partial<Damage>): Model {
  const { damage = [] } = model;
  const changed = damage.toSpliced(index, 1, ...(fields ? [{ cost: 0, ...damage[index], ...fields }] : []));
  return { ...model, damage: changed.length > 0 ? changed : undefined };
}
