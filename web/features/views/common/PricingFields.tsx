/** The money of the views of λ: the stated problem's, or a what-if that they all share. */
import type { Horizon, Model } from "../../../engine/types.gen.ts";
import { budgetOf, hasRecurringPrice, isWhatIf, type Money, overOf } from "../../../model/defaults.ts";
import { isLimited, problemOf } from "../../../model/problem.ts";
import { tryMoney } from "../../../model/whatIf.ts";
import { backToProblem } from "../../../state/commands.ts";
import { edit } from "../../../state/document.ts";
import { Field, Select } from "../../../ui/controls.tsx";
import { currency, duration, percent, perStep, stepsWord, titleCase } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { outlay, overWords } from "../../../ui/priceWords.ts";
import { Slider } from "../../../ui/Slider.tsx";

export function DiscountField({ model, value, onChange }: { model: Model; value: number; onChange(to: number): void }) {
  return (
    <Field caption="Discount rate">
      <NumberField label="Discount rate" kind="percent" value={value} onChange={onChange} />% {perStep(model)}
    </Field>
  );
}

const change = (part: Partial<Money>, key = "") =>
  edit((m) => tryMoney(m, { budget: budgetOf(m), over: overOf(m), ...part }), key);

const Back = () => (
  <button type="button" onClick={backToProblem}>
    Use Decision's money
  </button>
);

function Stated({ model, sum }: { model: Model; sum: boolean }) {
  const { years, discount, budget } = problemOf(model);
  const terms = discount ? `, discounted at ${percent(discount)} ${perStep(model)}` : "";
  const caption = !sum
    ? "Prices, as in Decision"
    : isLimited(budget)
      ? "Money, as in Decision"
      : "Decision sets no limit on the money, so what if it were";
  return (
    <Field caption={caption}>
      <strong>
        {sum ? outlay(budgetOf(model), model) : `Compared over ${duration(years, model)}`}
        {terms}
      </strong>
      <button type="button" onClick={() => change({})}>
        {sum ? "Try another sum" : "Try other terms"}
      </button>
    </Field>
  );
}

function Terms({ model, over }: { model: Model; over?: Horizon }) {
  const { years, discount } = over ?? problemOf(model);
  const label = `${titleCase(stepsWord(model))} to pay for`;
  return (
    <>
      <Field caption="Sums are">
        <Select
          label="Sums are"
          value={over ? (over.perStep ? "level" : "total") : "quoted"}
          options={[
            ["quoted", "At prices as quoted"],
            ["level", `So much ${perStep(model)}`],
            ["total", "Totals over time"],
          ]}
          onChange={(way) =>
            change({ over: way === "quoted" ? undefined : { years, discount, perStep: way === "level" || undefined } })
          }
        />
      </Field>
      {over && (
        <>
          <Field caption={label}>
            <NumberField
              label={label}
              kind="count"
              value={years}
              onChange={(to) => change({ over: { ...over, years: to } }, "over.years")}
            />
          </Field>
          <DiscountField
            model={model}
            value={discount ?? 0}
            onChange={(to) => change({ over: { ...over, discount: to } }, "over.discount")}
          />
        </>
      )}
    </>
  );
}

/** With `sum`, the view spends a budget. Without, it only compares prices, and one-off prices leave nothing to choose. */
export function PricingFields({ model, sum = false }: { model: Model; sum?: boolean }) {
  const over = overOf(model);
  const timed = !!over || hasRecurringPrice(model);
  if (!sum && !timed) return null;
  if (!isWhatIf(model)) return <Stated model={model} sum={sum} />;
  const control = {
    label: "Budget",
    value: budgetOf(model),
    onChange: (budget: number) => change({ budget }, "budget.budget"),
  };
  return (
    <>
      {sum && (
        <Field caption={`What if I had (${currency(model)}${overWords(model)})`}>
          <NumberField {...control} kind="money" />
          <Slider {...control} />
        </Field>
      )}
      {timed && <Terms model={model} over={over} />}
      <Back />
    </>
  );
}
