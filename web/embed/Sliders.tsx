import { choose, edit, model } from "../app/document.ts";
import { changeParameter } from "../editor/rateEdits.ts";
import type { Model } from "../engine/types.gen.ts";
import { number } from "../ui/format.ts";
import { Slider } from "../ui/Slider.tsx";
import { budgetOf } from "../views/budget/settings.tsx";
import { outlay } from "../views/pricing.tsx";

/** The named rates, and the budget where there are actions. */
export const sliderNames = ({ parameters = [], actions }: Model): string[] => [
  ...new Set([...parameters.map(({ name }) => name), ...(actions?.length ? ["budget"] : [])]),
];

export function slider(shown: Model, name: string) {
  const index = shown.parameters?.findIndex((parameter) => parameter.name === name) ?? -1;
  const rate = shown.parameters?.[index];
  if (rate) {
    const onChange = (value: number) => edit((m) => changeParameter(m, index, { value }), name);
    return {
      label: rate.label || name,
      value: rate.value,
      min: rate.min,
      max: rate.max,
      text: number(rate.value, 4),
      onChange,
    };
  }
  const value = budgetOf(shown);
  return {
    label: "Budget",
    value,
    text: outlay(value, shown),
    onChange: (budget: number) => choose("budget", { budget }),
  };
}

/** All that a visitor can change in a locked presentation. */
export function Sliders({ names, original }: { names: string[]; original: Model }) {
  return (
    <header class="presented">
      <h1>{original.name || "Population model"}</h1>
      {names.map((name) => {
        const { text, ...control } = slider(model.value, name);
        return (
          <div key={name} class="field">
            <span>
              {control.label} <strong>{text}</strong>
            </span>
            <Slider {...control} />
          </div>
        );
      })}
      {names.length > 0 && (
        <button type="button" onClick={() => edit(() => original)}>
          Reset
        </button>
      )}
    </header>
  );
}
