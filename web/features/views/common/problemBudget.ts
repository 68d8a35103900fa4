import type { Model } from "../../../engine/types.gen.ts";
import { isLimited, problemOf, proposedBudget } from "../../../model/problem.ts";
import { choose } from "../../../state/document.ts";
import { budgetInWords } from "../../findings/index.ts";

/** What a slider moves: the yearly limit if there is one, or else the total. A target may have neither until then. */
export function problemBudget(model: Model) {
  const { budget, years } = problemOf(model);
  const start = isLimited(budget) ? budget : proposedBudget(model);
  const kind = start.yearly === undefined ? "total" : "yearly";
  return {
    value: start[kind] ?? 0,
    text: isLimited(budget) ? budgetInWords({ [kind]: start[kind] }, { model, years }) : "no limit",
    onChange: (amount: number) => choose("decision", { budget: { ...budget, [kind]: amount } }),
  };
}
