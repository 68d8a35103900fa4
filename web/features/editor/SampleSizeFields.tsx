import type { Model } from "../../engine/types.gen.ts";
import { setBirthSampleSize, setSampleSize } from "../../model/matrixEdits.ts";
import { stageNames } from "../../model/names.ts";
import { nounOf } from "../../model/noun.ts";
import { sum } from "../../model/numbers.ts";
import { edit } from "../../state/document.ts";
import { errorAt } from "../../state/validation.ts";
import { Check, ErrorNotice, Field, Fold } from "../../ui/controls.tsx";
import { number } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";

interface SizesProps {
  model: Model;
  sizes: number[];
  /** Starts each field's label, before the stage's name. */
  label: string;
  set(model: Model, stage: number, size: number): Model;
}

function Sizes({ model, sizes, label, set }: SizesProps) {
  const change = (stage: number, size: number) => edit((m) => set(m, stage, size), `${label}.${stage}`);
  return (
    <div class="fields">
      {stageNames(model).map((name, i) => (
        <Field key={i} caption={name}>
          <NumberField
            label={`${label} ${name}`}
            kind="count"
            placeholder="known"
            value={sizes[i] || undefined}
            onChange={(size) => change(i, size)}
            onClear={() => change(i, 0)}
          />
        </Field>
      ))}
    </div>
  );
}

export function SampleSizeFields({ model }: { model: Model }) {
  const { sampleSizes = [], birthSampleSizes } = model;
  const separateBirths = (on: boolean) =>
    edit((m) => ({ ...m, birthSampleSizes: on ? m.matrix.map((_, i) => m.sampleSizes?.[i] ?? 0) : undefined }));
  return (
    <>
      <Fold summary={sum(sampleSizes) > 0 ? `Sample sizes: ${number(sum(sampleSizes), 7)} in all` : "Sample sizes"}>
        <p class="hint">
          How many {nounOf(model).many} were followed to estimate each stage's rates? Growth then gives λ an interval,
          and the odds allow for it. With a blank or 0, that stage's rates are taken as known.
        </p>
        <Sizes model={model} sizes={sampleSizes} label="Sample size of" set={setSampleSize} />
        <Check checked={!!birthSampleSizes} onChange={separateBirths}>
          Young were counted for a different number
        </Check>
        {birthSampleSizes && (
          <Sizes model={model} sizes={birthSampleSizes} label="Young counted for" set={setBirthSampleSize} />
        )}
      </Fold>
      <ErrorNotice message={errorAt("sampleSizes") ?? errorAt("birthSampleSizes")} />
    </>
  );
}
