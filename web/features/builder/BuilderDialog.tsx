import { useState } from "preact/hooks";
import type { BuilderRequest, BuilderStage } from "../../engine/types.gen.ts";
import { stageNames } from "../../model/names.ts";
import { useAnalysis } from "../../state/analysis.ts";
import { open } from "../../state/document.ts";
import { editorEngine } from "../../state/engine.ts";
import { ErrorNotice, Field, Notice, RemoveButton, SegmentedField } from "../../ui/controls.tsx";
import { closeDialog, Dialog } from "../../ui/Dialog.tsx";
import { lambda } from "../../ui/format.ts";
import { matrixTable } from "../../ui/matrixTable.ts";
import { NumberField, unreadFields } from "../../ui/NumberField.tsx";
import { Table } from "../../ui/Table.tsx";

/** Invented, to be typed over. It lasts while the page does, so closing the dialog loses nothing. */
let draft: BuilderRequest = {
  census: "before",
  stages: [
    { name: "Young", survival: 0.4, fecundity: 0, duration: 1 },
    { name: "Subadult", survival: 0.7, fecundity: 0, duration: 2 },
    { name: "Adult", survival: 0.85, fecundity: 1 },
  ],
};

export function BuilderDialog() {
  const [request, setRequest] = useState(draft);
  const { stages } = request;
  const { answer, error, busy } = useAnalysis("build", request, editorEngine).state.value;
  const result = error ? undefined : answer?.result;
  const change = (fields: Partial<BuilderRequest>) => {
    draft = { ...request, ...fields };
    setRequest(draft);
  };
  return (
    <Dialog title="Build a matrix from rates" wide>
      <p>
        Describe a female's life from birth, in years or other equal steps. The numbers shown are invented: type over
        them.
      </p>
      {stages.map((stage, i) => {
        const set = (fields: Partial<BuilderStage>) => change({ stages: stages.with(i, { ...stage, ...fields }) });
        return (
          <fieldset key={i} class="fields bare" aria-label={`Stage ${i + 1}`}>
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
      <ErrorNotice message={error?.message} />
      <p role="status">
        {result && (
          <>
            <strong>λ = {lambda(result.lambda)}.</strong> Females first breed at age {result.firstBreeding}. If that is
            not right, change the durations.
          </>
        )}
      </p>
      {result && (
        <>
          {result.warnings.map(({ message, severity }) => (
            <Notice key={message} kind={severity}>
              {message}
            </Notice>
          ))}
          <Table title="The matrix" data={matrixTable(stageNames(result.model), result.model.matrix)} plain />
        </>
      )}
      <footer>
        <button
          type="button"
          class="primary"
          disabled={!result || busy || Object.keys(unreadFields.value).length > 0}
          onClick={() => {
            closeDialog();
            if (result) open(result.model);
          }}
        >
          Open as a new model
        </button>
      </footer>
    </Dialog>
  );
}
