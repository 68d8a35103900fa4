import { useState } from "preact/hooks";
import { model as current, edit } from "../app/document.ts";
import { editorEngine } from "../app/engine.ts";
import { reveal } from "../app/panes.ts";
import { errorAt, modelError } from "../app/validation.ts";
import { causeOf } from "../engine/protocol.ts";
import type { Model, Observation } from "../engine/types.gen.ts";
import { FileButton } from "../importing/FileButton.tsx";
import { importText, type Use } from "../importing/importing.tsx";
import { announce } from "../ui/banner.ts";
import { ErrorNotice, RemoveButton, Select } from "../ui/controls.tsx";
import { observationNames } from "../ui/format.ts";
import { tidy } from "../ui/typed.ts";
import { MatrixGrid } from "./MatrixGrid.tsx";
import { setCells } from "./matrixEdits.ts";
import { unusedName } from "./rateEdits.ts";

const change = (model: Model, index: number, fields: Partial<Observation>): Model => ({
  ...model,
  observations: model.observations?.map((observation, k) =>
    k === index ? { ...observation, ...fields } : observation,
  ),
});

const append = (model: Model, more: Observation[]): Model => ({
  ...model,
  observations: [...(model.observations ?? []), ...more],
});

export function addObservation(): void {
  edit((m) => append(m, [{ name: unusedName("Year", observationNames(m), " "), matrix: m.matrix }]));
  reveal(".observations input.grow");
}

/** Imported matrices are taken only if they have the model's size. */
const ifSameSize = (label: string, use: (model: Model, source: Model) => Model): Use => ({
  label,
  apply(source) {
    const [found, wanted] = [source.matrix.length, current.value.matrix.length];
    if (found === wanted) edit((m) => use(m, source));
    else
      announce(
        `That matrix has ${found} stages but the model has ${wanted}. Observations must have the same stages.`,
        "error",
      );
  },
});

const adding = ifSameSize("Add as observations", (m, { name, matrix, observations }) =>
  append(m, observations ?? [{ name, matrix }]),
);

async function adoptMean(model: Model) {
  try {
    const { matrix } = await editorEngine.meanMatrix({ model });
    edit((m) =>
      setCells(
        m,
        0,
        0,
        matrix.map((cells) => cells.map(tidy)),
      ),
    );
  } catch (error) {
    announce(causeOf(error), "error");
  }
}

function Observed({ model, observations }: { model: Model; observations: Observation[] }) {
  const [chosen, setChosen] = useState<{ index: number; count: number }>();
  const [active, setActive] = useState({ row: 0, column: 0 });
  const faulty = /^model\.observations\.(\d+)/.exec(modelError.value?.path ?? "")?.[1];
  const index = faulty
    ? Math.min(Number(faulty), observations.length - 1)
    : chosen?.count === observations.length
      ? chosen.index
      : observations.length - 1;
  const view = (m: Model): Model => ({ ...m, matrix: m.observations?.[index]?.matrix ?? m.matrix });
  const write = (update: (model: Model) => Model, key: string) =>
    edit((m) => {
      const { matrix, stages } = update(view(m));
      return change({ ...m, stages }, index, { matrix });
    }, `observation.${index}.${key}`);
  const paste = (text: string) => {
    if (!text.trim().includes("\n")) return false;
    void importText(text, {
      ...ifSameSize("Replace this observation", (m, { matrix }) => change(m, index, { matrix })),
      direct: true,
    });
    return true;
  };
  return (
    <>
      <div class="inline">
        <Select
          label="Observation to edit"
          value={String(index)}
          options={observationNames(model).map((name, k) => [String(k), name])}
          onChange={(k) => setChosen({ index: Number(k), count: observations.length })}
        />
        <input
          class="grow"
          aria-label="Name of the observation"
          value={observations[index]?.name ?? ""}
          onInput={({ currentTarget: { value } }) =>
            edit((m) => change(m, index, { name: value }), `observation.${index}`)
          }
        />
        <RemoveButton
          label="Remove this observation"
          onClick={() => edit((m) => ({ ...m, observations: m.observations?.toSpliced(index, 1) }))}
        />
      </div>
      <MatrixGrid
        model={view(model)}
        observation={index}
        active={active}
        write={write}
        onMove={setActive}
        onPaste={paste}
      />
      <ErrorNotice message={errorAt("observations")} />
      <div>
        <button type="button" class="link" onClick={() => adoptMean(model)}>
          Use their mean as the model's matrix
        </button>
      </div>
    </>
  );
}

export function ObservationsSection({ model }: { model: Model }) {
  const { observations = [] } = model;
  return (
    <section class="observations">
      <header>
        <h2>Observations</h2>
        <button type="button" onClick={addObservation}>
          Add observation
        </button>
        <FileButton label="Import" use={adding} />
      </header>
      {observations.length > 0 ? (
        <Observed model={model} observations={observations} />
      ) : (
        <p class="hint">Optional. Matrices of other years, sites or treatments.</p>
      )}
    </section>
  );
}
