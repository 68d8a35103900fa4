import type { Model } from "../../engine/types.gen.ts";
import { stageNames } from "../../model/names.ts";
import { sum } from "../../model/numbers.ts";
import { edit } from "../../state/document.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice, Field, Fold } from "../../ui/controls.tsx";
import { number } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";

const MOST_UNFOLDED = 30;

export function CountsSection({ model }: { model: Model }) {
  const { population } = model;
  const set = (stage: number, count: number) =>
    edit(
      (m) => ({ ...m, population: m.matrix.map((_, i) => (i === stage ? count : (m.population?.[i] ?? 0))) }),
      `count.${stage}`,
    );
  const Fields = (
    <div class="fields">
      {stageNames(model).map((name, i) => (
        <Field key={i} caption={name}>
          <NumberField
            label={`Count of ${name}`}
            placeholder="0"
            value={population?.[i] || undefined}
            onChange={(count) => set(i, count)}
            onClear={() => set(i, 0)}
          />
        </Field>
      ))}
    </div>
  );
  return (
    <section class="counts">
      <header>
        <h2>Today's counts</h2>
        <span class="hint">{population ? `${number(sum(population))} in all` : "Optional, for the Outlook"}</span>
      </header>
      {model.matrix.length > MOST_UNFOLDED ? <Fold summary="Count in each stage">{Fields}</Fold> : Fields}
      <ErrorNotice message={errorAt("population")} />
    </section>
  );
}
