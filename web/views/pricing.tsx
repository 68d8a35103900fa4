/** Whether prices are taken as quoted or over some years: one choice, read by every view that uses prices. */
import { edit } from "../app/document.ts";
import type { Horizon, Model } from "../engine/types.gen.ts";
import { Field, SegmentedField } from "../ui/controls.tsx";
import { duration, money, percent, perStep, stepsWord, titleCase } from "../ui/format.ts";
import { NumberField } from "../ui/NumberField.tsx";

export const USUAL_DISCOUNT = 0.04;

export const yearsOf = (model: Model): number => model.settings?.outlook?.years ?? 50;

export const hasYearlyPrice = (model: Model): boolean => model.actions?.some(({ yearly }) => yearly) ?? false;

/** Prices that are all paid once are the same over any years. */
export const overOf = (model: Model): Horizon | undefined => (hasYearlyPrice(model) ? model.settings?.over : undefined);

/** The start of every request that uses prices. */
export const priced = (model: Model) => ({ model, over: overOf(model) });

/** The Outlook's years and discount rate. The usual rate is a yearly one, and is not assumed for other steps. */
export const proposedOver = (model: Model): Horizon => ({
  years: yearsOf(model),
  discount: model.settings?.outlook?.discount ?? (perStep(model) === "a year" ? USUAL_DISCOUNT : 0),
});

export const setOver = (over: Horizon | undefined, key = ""): void =>
  edit((m) => ({ ...m, settings: { ...m.settings, over } }), key);

/** " over 30 years", or nothing at prices as quoted. */
export const overWords = (model: Model, over = overOf(model)): string =>
  over ? ` over ${duration(over.years, model)}` : "";

/** "$50,000 over 30 years". */
export const outlay = (amount: number, model: Model, over = overOf(model)): string =>
  money(amount, model) + overWords(model, over);

/** What sums of money mean, as a sentence to follow another. */
export function moneyMeaning(model: Model, over = overOf(model)): string {
  if (!over) return "";
  const discount = over.discount ? `discounted at ${percent(over.discount)} ${perStep(model)}` : "with no discount";
  return ` Sums are totals${overWords(model, over)}, ${discount}.`;
}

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
  if (!hasYearlyPrice(model)) return null;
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
