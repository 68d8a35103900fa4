/** A plan by the head may buy parts of an individual, and is told in whole ones. With a few dear ones, that matters. */
import type { Action, Model, Warning } from "../../engine/types.gen.ts";
import { midpoint } from "../../model/actionEdits.ts";
import { isByTheHead } from "../../model/actionKinds.ts";
import { sum } from "../../model/numbers.ts";
import { drawnOn, problemOf } from "../../model/problem.ts";
import { takeVaries } from "../../model/purchases.ts";
import { number } from "../../ui/format.ts";
import { stepSpan } from "../../ui/timeWords.ts";
import { isRuled, type Purchases, roughMoney, usedActions } from "./schedule.ts";
import { toCome } from "./toCome.ts";

/** The cheapest plan has no money to spare, so rounding away this share of it can cost two points of its chance. */
const NOTABLE_SHARE = 0.01;

const roundingOf = (heads: number) => Math.abs(Math.round(heads) - heads);

function roundingCaution(action: Action, a: number, plan: Purchases, model: Model): Warning | undefined {
  const { budget } = problemOf(model);
  const { yearly = Infinity } = budget;
  const heads = plan.schedule[a] ?? [];
  const roundings = heads.map(roundingOf);
  const price = midpoint(action.cost);
  const moved = sum(roundings) * price;
  const asTold = heads.map((some, step) => (plan.payments[step] ?? 0) + (Math.round(some) - some) * price);
  const overspends = Math.max(...drawnOn(budget, asTold)) > (1 + NOTABLE_SHARE) * yearly;
  const isNotable = overspends || moved > NOTABLE_SHARE * plan.cost;
  if (!isNotable) return undefined;
  const worst = roundings.indexOf(Math.max(...roundings));
  return {
    severity: "caution",
    code: "part-individuals",
    path: `model.actions.${a}.whole`,
    message: `The numbers for “${action.name}” are rounded: the cost and the outcome are for ${number(heads[worst], 3)} in ${stepSpan(model, worst)}. In all, rounding moves ${roughMoney(moved, model)}${overspends ? ", and passes the budget" : ""}.`,
  };
}

export function roundingCautions(whole: Purchases, model: Model): Warning[] {
  const plan = toCome(whole, model);
  return usedActions(plan, model)
    .filter(({ action }) => isByTheHead(action) && !takeVaries(action) && !isRuled(plan, action))
    .flatMap(({ action, a }) => roundingCaution(action, a, plan, model) ?? []);
}
