/** Why a view's finding points elsewhere than the recommendation. */
import type { Model } from "../../engine/types.gen.ts";
import { sum } from "../../model/numbers.ts";
import { isPriced } from "../../model/purchases.ts";
import { chance } from "../../ui/format.ts";
import { aimWords } from "./aimWords.ts";

/** Splits that put less than this share of the money in different places point the same way. */
const ALIKE = 0.15;

/** What a view favours: the money or share for each action, or the name of its one best buy. */
export type Favoured = number[] | string;

/** `spent` is what Decision spends on each action. `basis` completes "this view …". Empty if the two agree. */
export function difference(model: Model, favoured: Favoured, spent: number[], basis: string): string {
  const { actions = [] } = model;
  const own = typeof favoured === "string" ? actions.map(({ name }) => Number(name === favoured)) : favoured;
  if (!(sum(own) > 0)) return "";
  const { judges } = aimWords(model);
  if (!(sum(spent) > 0)) return `Decision spends nothing, because it ${judges}, while this view ${basis}.`;
  const shares = spent.map((amount) => amount / sum(spent));
  const gaps = shares.map((share, a) => share - (own[a] ?? 0) / sum(own));
  const agrees =
    typeof favoured === "string" ? shares[own.indexOf(1)] === Math.max(...shares) : sum(gaps.map(Math.abs)) / 2 < ALIKE;
  const most = gaps.indexOf(Math.max(...gaps));
  const action = actions[most];
  if (agrees || !action) return "";
  const share = shares[most] ?? 0;
  const gives = `Decision gives ${share > 0.995 ? "all" : chance(share)} of its money to ${action.name}`;
  if (!isPriced(action)) return `${gives}, which this view leaves out because it cannot price releases or removals.`;
  return `${gives}, because it ${judges}, while this view ${basis}.`;
}
