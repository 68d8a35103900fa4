/** The Budget view's choices, with their defaults and their controls. */
import { choose } from "../../app/document.ts";
import { midpoint } from "../../editor/actionEdits.ts";
import type { Horizon, Model } from "../../engine/types.gen.ts";
import { Field, replaceInPair, Select } from "../../ui/controls.tsx";
import { currency } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { Slider } from "../../ui/Slider.tsx";
import { overOf, overWords } from "../pricing.tsx";

/** The next of 1, 2 or 5 times a power of ten. */
export function roundUp(amount: number): number {
  const power = Math.floor(Math.log10(amount));
  return [1, 2, 5, 10].map((step) => Number(`${step}e${power}`)).find((round) => round >= amount) ?? 1;
}

/** Until one is chosen, enough to buy the cheapest action's priced change, for as long as it must be paid for. */
export function budgetOf(model: Model, over = overOf(model)): number {
  const prices =
    model.actions?.map(
      ({ cost, yearly, setupCost = 0 }) => midpoint(cost) * ((yearly && over?.years) || 1) + setupCost,
    ) ?? [];
  return model.settings?.budget?.budget ?? roundUp(Math.min(...prices));
}

export const targetOf = (model: Model): number => model.settings?.budget?.target ?? 1;

export const actionNames = (model: Model): string[] => model.actions?.map(({ name }) => name) ?? [];

export function pairOf(model: Model): [string, string] | undefined {
  const names = actionNames(model);
  const chosen = model.settings?.budget?.pair;
  const [one, other] = chosen?.every((name) => names.includes(name)) ? chosen : names;
  return one !== undefined && other !== undefined ? [one, other] : undefined;
}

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

export function TargetField({ model }: { model: Model }) {
  return (
    <Field caption="Target λ">
      <NumberField label="Target λ" value={targetOf(model)} onChange={(target) => choose("budget", { target })} />
    </Field>
  );
}

export function PairFields({ model, pair }: { model: Model; pair: [string, string] }) {
  const options = actionNames(model).map((name) => [name, name] as const);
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
