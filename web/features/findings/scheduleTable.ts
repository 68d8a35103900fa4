/** A schedule as a table, in the terms in which people count each action. */
import type { Action, Model } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { midpoint, unitLimit } from "../../model/actionEdits.ts";
import { tidy } from "../../model/numbers.ts";
import { isDose, measureOf } from "../../model/purchases.ts";
import { currency, headCount, money, number, titleCase } from "../../ui/format.ts";
import { shown } from "../../ui/Table.tsx";
import { stepWord } from "../../ui/timeWords.ts";
import { verbOf } from "./schedule.ts";

export const getsDearer = (action: Action) => action.returns === "diminishing" && verbOf(action) !== "release";

export function unitWords(action: Action, model: Model): string {
  const { kind } = measureOf(action);
  if (kind === "money") return `${currency(model)} spent`;
  if (isDose(action)) return "number to treat";
  const price = money(midpoint(action.cost), model);
  if (kind === "units") return action.whole && unitLimit(action) === 1 ? `1 for yes, at ${price}` : `units at ${price}`;
  return getsDearer(action) ? "number paid for at today's price" : `number to ${verbOf(action)}`;
}

/** `totals` start from today's count. */
export function scheduleTable(model: Model, schedule: number[][], payments?: number[], totals?: number[]): TableData {
  const { actions = [] } = model;
  const headings = actions.map((action) => `${action.name} (${unitWords(action, model)})`);
  return {
    columns: [
      titleCase(stepWord(model)),
      ...headings,
      `Cost (${currency(model)})`,
      ...(totals ? ["Count at its end"] : []),
    ],
    rows: (schedule[0] ?? []).map((_, step) => [
      String(step + 1),
      ...actions.map((action, a) => shown(tidy((schedule[a]?.[step] ?? 0) * measureOf(action).perUnit), number)),
      shown(payments?.[step] ?? null, number),
      ...(totals ? [shown(totals[step + 1] ?? null, headCount)] : []),
    ]),
  };
}
