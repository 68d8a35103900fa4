import type { Model } from "../../engine/types.gen.ts";
import { sum } from "../../model/numbers.ts";
import { recordedSteps } from "../../model/record.ts";
import { edit } from "../../state/document.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice } from "../../ui/controls.tsx";
import { headCount, number } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";

/** "The total is right, give or take 20%". That is the standard deviation of its logarithm. */
export function CountDoubt({ model }: { model: Model }) {
  const { populationError, countError, population = [] } = model;
  const error = populationError ?? countError;
  const set = (next?: number) => edit((m) => ({ ...m, populationError: next }), "populationError");
  const fault = errorAt("populationError");
  const hasBegun = recordedSteps(model) > 0;
  const end = (side: number) => headCount(sum(population) * Math.exp(side * (error ?? 0)));
  return (
    <>
      <div class="inline">
        {hasBegun ? "That" : "Today's"} total is right, give or take
        <span class="inline">
          <NumberField
            label={`${hasBegun ? "The first" : "Today's"} count, give or take, %`}
            kind="percent"
            placeholder={number(100 * (countError ?? 0))}
            invalid={fault !== undefined}
            value={populationError}
            onChange={set}
            onClear={set}
          />
          %
        </span>
      </div>
      {!!error && !fault && (
        <p class="hint">
          Two times in three, there {hasBegun ? "were" : "are"} really {end(-1)} to {end(1)}. The odds allow for it.
        </p>
      )}
      <ErrorNotice message={fault} />
    </>
  );
}
