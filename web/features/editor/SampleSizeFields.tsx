import type { Model } from "../../engine/types.gen.ts";
import { setSampleSize } from "../../model/matrixEdits.ts";
import { stageNames } from "../../model/names.ts";
import { sum } from "../../model/numbers.ts";
import { isSampled } from "../../model/requests.ts";
import { edit } from "../../state/document.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice, Field, Fold } from "../../ui/controls.tsx";
import { number } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";

export function SampleSizeFields({ model }: { model: Model }) {
  const { sampleSizes = [] } = model;
  const set = (stage: number, size: number) => edit((m) => setSampleSize(m, stage, size), `sample.${stage}`);
  return (
    <>
      <Fold summary={isSampled(model) ? `Sample sizes: ${number(sum(sampleSizes), 7)} in all` : "Sample sizes"}>
        <p class="hint">
          How many individuals were followed to estimate each stage's rates? Growth then gives λ an interval, and the
          odds allow for it. With a blank or 0, that stage's rates are taken as known.
        </p>
        <div class="fields">
          {stageNames(model).map((name, i) => (
            <Field key={i} caption={name}>
              <NumberField
                label={`Sample size of ${name}`}
                kind="count"
                placeholder="known"
                value={sampleSizes[i] || undefined}
                onChange={(size) => set(i, size)}
                onClear={() => set(i, 0)}
              />
            </Field>
          ))}
        </div>
      </Fold>
      <ErrorNotice message={errorAt("sampleSizes")} />
    </>
  );
}
