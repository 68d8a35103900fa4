/** A schedule as a table, in the terms in which people count each action. */

import type { Action, Model, Rule } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { midpoint, unitLimit } from "../../model/actionEdits.ts";
import { tidy } from "../../model/numbers.ts";
import { isDose, measureOf, takeVaries, unitNoun, verbOf } from "../../model/purchases.ts";
import { purchaseIn, recordedSteps } from "../../model/record.ts";
import { currency, headCount, money, number, titleCase } from "../../ui/format.ts";
import { shown } from "../../ui/Table.tsx";
import { stepWord } from "../../ui/timeWords.ts";
import { type Sides, sidesByStep } from "./balance.ts";
import { ruleInWords } from "./rules.ts";
import type { Course, Purchases } from "./schedule.ts";

export function unitWords(action: Action, model: Model): string {
  const { kind } = measureOf(action);
  if (kind === "money") return `${currency(model)} spent`;
  if (isDose(action)) return `${action.covers?.females ? "females" : "number"} to treat`;
  const price = money(midpoint(action.cost), model);
  if (kind === "units")
    return action.whole && unitLimit(action) === 1 ? `1 for yes, at ${price}` : `${unitNoun(action, true)} at ${price}`;
  return takeVaries(action) ? "number paid for at the first price" : `number to ${verbOf(action)}`;
}

/** `totals` start from today's count. An action whose take varies has that beside what is bought. Rules go with it, since they decide the real numbers. */
export function scheduleTable(
  model: Model,
  schedule: number[][],
  { payments, totals, removed, rules = [], ...balance }: Partial<Course & Pick<Purchases, "rules">> & Sides = {},
): TableData {
  const { actions = [] } = model;
  const unitsAt = ({ name }: Action, a: number, step: number) =>
    (step < recordedSteps(model) ? purchaseIn(model.record?.[step], name)?.units : schedule[a]?.[step]) ?? 0;
  function ruleAt(rule: Rule, step: number): string {
    const start = Math.max(rule.from ?? 0, recordedSteps(model));
    if (step < start) return "";
    return step === start ? ruleInWords(rule, model) : "As above, at that count";
  }
  const sides = sidesByStep(model, balance);
  const varying = [...actions.entries()].filter(([, action]) => removed && takeVaries(action));
  return {
    columns: [
      titleCase(stepWord(model)),
      ...actions.map((action) => `${action.name} (${unitWords(action, model)})`),
      ...varying.map(([, action]) => `${action.name} (number taken)`),
      `Cost (${currency(model)})`,
      ...sides.map(([side]) => `${side} (${currency(model)})`),
      ...(totals ? ["Count at its end"] : []),
      ...rules.map(({ action }) => `Rule for ${action}`),
    ],
    rows: (schedule[0] ?? []).map((_, step) => [
      `${step + 1}${step < recordedSteps(model) ? " (recorded)" : ""}`,
      ...actions.map((action, a) => shown(tidy(unitsAt(action, a, step) * measureOf(action).perUnit), number)),
      ...varying.map(([a]) => shown(removed?.[a]?.[step] ?? 0, headCount)),
      shown(payments?.[step] ?? null, number),
      ...sides.map(([, sums]) => shown(sums[step] ?? null, number)),
      ...(totals ? [shown(totals[step + 1] ?? null, headCount)] : []),
      ...rules.map((rule) => ruleAt(rule, step)),
    ]),
  };
}
