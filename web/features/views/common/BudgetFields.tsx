/** The controls for a target and a pair of actions. */

import type { Model } from "../../../engine/types.gen.ts";
import { type TargetView, targetOf } from "../../../model/defaults.ts";
import { pricedNames } from "../../../model/purchases.ts";
import { aimForCount, looksLikeCount } from "../../../model/whatIf.ts";
import { choose, edit } from "../../../state/document.ts";
import { showView } from "../../../state/panes.ts";
import { Field, PairSelect } from "../../../ui/controls.tsx";
import { number } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { caution } from "../../answer/index.ts";
import { offersView } from "./offersView.ts";

/** Questions a target λ that reads like a number of animals. */
export function targetDoubt(model: Model, view: TargetView = "budget") {
  const target = targetOf(model, view);
  if (!looksLikeCount(target)) return undefined;
  const figure = number(target, 6);
  const move = () => {
    edit((m) => aimForCount(m, view, target));
    showView("decision");
  };
  return caution(
    "count-as-lambda",
    `Is ${figure} a head-count? λ is a growth rate, so this asks for ${figure} times as many every ${stepWord(model)}; 1 holds numbers steady.`,
    offersView("decision") ? [`Aim for a count of ${figure} in Decision`, move] : undefined,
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
    <PairSelect
      labels={["First action", "Second action"]}
      pair={pair}
      options={options}
      onChange={(to) => choose("budget", { pair: to })}
    />
  );
}
