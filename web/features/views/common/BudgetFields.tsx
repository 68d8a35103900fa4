/** The controls for a budget, a target and a pair of actions. */

import type { Horizon, Model } from "../../../engine/types.gen.ts";
import { budgetOf, overOf, type TargetView, targetOf } from "../../../model/defaults.ts";
import { pricedNames } from "../../../model/purchases.ts";
import { choose } from "../../../state/document.ts";
import { Field, replaceInPair, Select } from "../../../ui/controls.tsx";
import { currency } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { overWords } from "../../../ui/priceWords.ts";
import { Slider } from "../../../ui/Slider.tsx";

export function BudgetField({ model, over = overOf(model) }: { model: Model; over?: Horizon }) {
  const control = {
    label: "Budget",
    value: budgetOf(model, over),
    onChange: (budget: number) => choose("budget", { budget }),
  };
  return (
    <Field caption={`Budget${overWords(model, over)} (${currency(model)})`}>
      <NumberField {...control} kind="money" />
      <Slider {...control} />
    </Field>
  );
}

export function TargetField({ model, view = "budget" }: { model: Model; view?: TargetView }) {
  return (
    <Field caption="Target λ">
      <NumberField label="Target λ" value={targetOf(model, view)} onChange={(target) => choose(view, { target })} />
    </Field>
  );
}

export function PairFields({ model, pair }: { model: Model; pair: [string, string] }) {
  const options = pricedNames(model).map((name) => [name, name] as const);
  return (
    <>
      {(["First action", "Second action"] as const).map((label, side) => (
        <Field key={label} caption={label}>
          <Select
            label={label}
            value={pair[side]}
            options={options}
            onChange={(name) => choose("budget", { pair: replaceInPair(pair, side, name) })}
          />
        </Field>
      ))}
    </>
  );
}
