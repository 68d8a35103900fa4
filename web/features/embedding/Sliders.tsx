import type { Model } from "../../engine/types.gen.ts";
import { budgetOf, isWhatIf } from "../../model/defaults.ts";
import { sliderLabel } from "../../model/names.ts";
import { aimOf } from "../../model/problem.ts";
import { changeParameter } from "../../model/rateEdits.ts";
import { choose, edit, model } from "../../state/document.ts";
import { basis, viewId } from "../../state/panes.ts";
import { number } from "../../ui/format.ts";
import { outlay } from "../../ui/priceWords.ts";
import { Slider } from "../../ui/Slider.tsx";
import { partsOf, problemBudget } from "../views/index.ts";

/** The parts on λ spend a sum of their own, if the model stores one. All others use the problem's budget. */
const spendsOwnSum = (shown: Model) =>
  isWhatIf(shown) && partsOf(viewId.value).includes("lambda") && (basis.value === "lambda" || !aimOf(shown).results);

function slider(shown: Model, name: string) {
  const label = sliderLabel(shown, name);
  const index = shown.parameters?.findIndex((parameter) => parameter.name === name) ?? -1;
  const rate = shown.parameters?.[index];
  if (rate) {
    const onChange = (value: number) => edit((m) => changeParameter(m, index, { value }), name);
    return {
      label,
      value: rate.value,
      min: rate.min,
      max: rate.max,
      text: number(rate.value, 4),
      onChange,
    };
  }
  if (!spendsOwnSum(shown)) return { label, ...problemBudget(shown) };
  const value = budgetOf(shown);
  return {
    label,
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
