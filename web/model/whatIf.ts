/** Trying other money in the views of λ, and going back to the stated problem's. */
import type { Model, Settings } from "../engine/types.gen.ts";
import type { Money, TargetView } from "./defaults.ts";
import { aimOf, problemOf } from "./problem.ts";

/** What a problem leaves unstated it borrows from the views. Writing it down keeps a what-if from changing the advice. */
function withProblemStated(model: Model): Settings {
  const { years, discount, budget } = problemOf(model);
  const decision = { ...model.settings?.decision, years, discount, ...(!aimOf(model).seeksLeastCost && { budget }) };
  return { ...model.settings, decision };
}

export function tryMoney(model: Model, { budget, over }: Money): Model {
  const settings = withProblemStated(model);
  return { ...model, settings: { ...settings, over, budget: { ...settings.budget, budget } } };
}

export function followProblem(model: Model): Model {
  const { budget, ...settings } = withProblemStated(model);
  return { ...model, settings: { ...settings, over: undefined, budget: budget && { ...budget, budget: undefined } } };
}

/** Few populations can multiply fivefold in a step, and few managers want fewer than five animals. */
export const looksLikeCount = (target: number): boolean => target >= 5;

/** Moves a head-count that was typed as a target λ into the problem. */
export function aimForCount(model: Model, view: TargetView, count: number): Model {
  const { years, target } = problemOf(model);
  const { settings } = model;
  return {
    ...model,
    settings: {
      ...settings,
      [view]: { ...settings?.[view], target: undefined },
      decision: { ...settings?.decision, aim: "target", target: { by: target?.by ?? years, count } },
    },
  };
}
