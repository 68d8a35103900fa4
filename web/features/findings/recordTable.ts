/** The record, in the terms in which people count each action. */

import type { Action, Entry, Model, ProgrammeTracking, Purchase } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { isDose, unitNoun, verbOf } from "../../model/purchases.ts";
import { isDone, recordMeasure, removesOnce } from "../../model/record.ts";
import { currency, headCount, money, number, oddsOf, titleCase } from "../../ui/format.ts";
import { shown } from "../../ui/Table.tsx";
import { stepWord } from "../../ui/timeWords.ts";
import { type Sides, sidesByStep } from "./balance.ts";

/** What follows an amount of an action: "released", "days", "$ spent". */
export function recordCaption(action: Action, model: Model, several = true): string {
  const { kind } = recordMeasure(action);
  if (kind === "money") return `${currency(model)} spent`;
  if (isDose(action)) return action.covers?.females ? `female${several ? "s" : ""} treated` : "treated";
  if (kind === "units") return unitNoun(action, several);
  return removesOnce(action) ? "paid for" : `${verbOf(action)}d`;
}

function purchaseInWords({ action: name, units, removed }: Purchase, model: Model): string {
  const action = model.actions?.find((one) => one.name === name);
  if (!action) return `${name}: ${number(units)}`;
  const { kind, perUnit } = recordMeasure(action);
  const amount = units * perUnit;
  if (kind === "heads" && (removed ?? amount) === amount) return `${name}: ${number(amount)} ${verbOf(action)}d`;
  const isOneJob = kind === "units" && units === 1 && action.whole && !action.unit && !isDose(action);
  const counted = isOneJob ? "done" : `${number(amount)} ${recordCaption(action, model, amount !== 1)}`;
  return `${name}: ${kind === "money" ? money(amount, model) : counted}${removed === undefined ? "" : `, ${number(removed)} removed`}`;
}

/** "Cages: $12,000; Releases: 8 released". */
export const doneInWords = ({ bought = [] }: Entry, model: Model): string =>
  bought
    .filter(isDone)
    .map((purchase) => purchaseInWords(purchase, model))
    .join("; ") || "Nothing";

/** The figures that the engine gives are left blank until they are known. */
export function recordTable(
  model: Model,
  tracking?: ProgrammeTracking,
  spent?: Sides & { payments: number[] },
): TableData {
  const sides = sidesByStep(model, spent);
  return {
    columns: [
      titleCase(stepWord(model)),
      "What was done",
      "Cost",
      ...sides.map(([side]) => side),
      "Count at its end",
      "Forecast",
      "Futures lower",
    ],
    rows: (model.record ?? []).map((entry, step) => [
      String(step + 1),
      doneInWords(entry, model),
      ...[spent?.payments, ...sides.map(([, sums]) => sums)].map((sums) =>
        shown(sums?.[step] ?? null, (sum) => money(sum, model)),
      ),
      shown(entry.count ?? null, number),
      shown(tracking?.expected[step + 1]?.[2] ?? null, headCount),
      shown(tracking?.percentiles[step] ?? null, oddsOf),
    ]),
  };
}
