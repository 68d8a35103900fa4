import type { BuilderRequest, BuilderStage } from "../../engine/types.gen.ts";
import { Field, RemoveButton, SegmentedField } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";

interface Props {
  request: BuilderRequest;
  change(fields: Partial<BuilderRequest>): void;
}

/** A life stage by stage. */
export function StageFields({ request, change }: Props) {
  const { stages } = request;
  return (
    <>
      <p>Describe a female's life from birth, in years or other equal steps.</p>
      {stages.map((stage, i) => {
        const set = (fields: Partial<BuilderStage>) => change({ stages: stages.with(i, { ...stage, ...fields }) });
        return (
          <fieldset key={i} class="fields bare stage-fields" aria-label={`Stage ${i + 1}`}>
            <Field caption={i === 0 ? "Stage 1, from birth" : `Stage ${i + 1}`}>
              <input
                aria-label="Name"
                value={stage.name}
                onInput={(event) => set({ name: event.currentTarget.value })}
              />
            </Field>
            <Field caption="Steps it lasts">
              <NumberField
                label="Steps it lasts"
                kind="count"
                placeholder="for life"
                value={stage.duration}
                onChange={(duration) => set({ duration })}
                onClear={() => set({ duration: undefined })}
              />
            </Field>
            <Field caption="Survival each step">
              <NumberField
                label="Survival each step"
                value={stage.survival}
                onChange={(survival) => set({ survival })}
              />
            </Field>
            <Field caption="Newborn females each season">
              <NumberField
                label="Newborn females each season"
                value={stage.fecundity}
                onChange={(fecundity) => set({ fecundity })}
              />
            </Field>
            {stages.length > 1 && (
              <RemoveButton
                label={`Remove stage ${i + 1}`}
                onClick={() => change({ stages: stages.toSpliced(i, 1) })}
              />
            )}
          </fieldset>
        );
      })}
      <div class="fields">
        <button
          type="button"
          onClick={() =>
            change({ stages: stages.toSpliced(-1, 0, { name: "", survival: 0.7, fecundity: 0, duration: 1 }) })
          }
        >
          Add a stage
        </button>
        <SegmentedField
          label="You count the population"
          value={request.census}
          options={[
            ["before", "Just before breeding"],
            ["after", "Just after breeding"],
          ]}
          onChange={(census) => change({ census })}
        />
        <SegmentedField
          label="A stage of several steps gets"
          value={request.compact ? "stage" : "age"}
          options={[
            ["age", "A row for each age"],
            ["stage", "One row"],
          ]}
          onChange={(way) => change({ compact: way === "stage" })}
        />
      </div>
      {request.compact && (
        <p class="hint">
          In a cell, leaving(8) is the share that moves on from a stage that lasts 8 steps. It follows the rates as they
          change, and an answer that would differ with a row for each age says so.
        </p>
      )}
    </>
  );
}
