/** Whether prices are taken as quoted or over some years: one choice, read by every view that uses prices. */
import type { Horizon, Model } from "../../../engine/types.gen.ts";
import { hasRecurringPrice, overOf, proposedOver } from "../../../model/defaults.ts";
import { setOver } from "../../../state/commands.ts";
import { Field, SegmentedField } from "../../../ui/controls.tsx";
import { perStep, stepsWord, titleCase } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";

export function DiscountField({ model, value, onChange }: { model: Model; value: number; onChange(to: number): void }) {
  return (
    <Field caption="Discount rate">
      <NumberField label="Discount rate" kind="percent" value={value} onChange={onChange} />% {perStep(model)}
    </Field>
  );
}

export function OverDiscountField({ model, over }: { model: Model; over: Horizon }) {
  const set = (discount: number) => setOver({ ...over, discount }, "over.discount");
  return <DiscountField model={model} value={over.discount ?? 0} onChange={set} />;
}

export function PricingFields({ model }: { model: Model }) {
  if (!hasRecurringPrice(model)) return null;
  const over = overOf(model);
  const label = `${titleCase(stepsWord(model))} to pay for`;
  return (
    <div class="fields">
      <SegmentedField
        label="Prices"
        value={over ? "over" : "quoted"}
        options={[
          ["quoted", "As quoted"],
          ["over", "Over time"],
        ]}
        onChange={(way) => setOver(way === "over" ? proposedOver(model) : undefined)}
      />
      {over && (
        <>
          <Field caption={label}>
            <NumberField
              label={label}
              kind="count"
              value={over.years}
              onChange={(years) => setOver({ ...over, years }, "over.years")}
            />
          </Field>
          <OverDiscountField model={model} over={over} />
        </>
      )}
    </div>
  );
}
