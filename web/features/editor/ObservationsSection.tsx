import { useState } from "preact/hooks";
import { causeOf } from "../../engine/protocol.ts";
import type { Model, Observation } from "../../engine/types.gen.ts";
import { isBlank, withMatrixOf } from "../../model/matrixEdits.ts";
import { observationNames, stageNames } from "../../model/names.ts";
import {
  appendObservations,
  asObserved,
  changeObservation,
  editObserved,
  splitAsModel,
  withMean,
} from "../../model/observationEdits.ts";
import { startObservation } from "../../state/commands.ts";
import { model as current, edit } from "../../state/document.ts";
import { editorEngine } from "../../state/engine.ts";
import { errorAt, modelError } from "../../state/validation.ts";
import { announce } from "../../ui/banner.ts";
import { ErrorNotice, RemoveButton, Select } from "../../ui/controls.tsx";
import { FileButton, importText, type Use } from "../importing/index.ts";
import { CellKind } from "./CellKind.tsx";
import { MatrixGrid } from "./MatrixGrid.tsx";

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

const observedIn = ({ name, matrix, fecundity, observations }: Model) => observations ?? [{ name, matrix, fecundity }];

const appending = ifSameSize("Add as observations", (m, source) => appendObservations(m, observedIn(source)));

/** A blank model takes its stages and its matrix from what is imported. */
const adding: Use = {
  ...appending,
  apply(source) {
    if (isBlank(current.value) && !current.value.observations?.length)
      edit((m) => withMatrixOf(m, { ...source, observations: observedIn(source) }));
    else appending.apply(source);
  },
};

async function adoptMean(model: Model) {
  try {
    const mean = await editorEngine.meanMatrix({ model });
    edit((m) => withMean(m, mean));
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
  const observed = asObserved(model, index);
  const last = model.matrix.length - 1;
  const cell = { row: Math.min(active.row, last), column: Math.max(0, Math.min(active.column, last)) };
  const stages = stageNames(model);
  const write = (update: (model: Model) => Model, key: string) =>
    edit((m) => editObserved(m, index, update), `observation.${index}.${key}`);
  const setOwnSplit = (own: boolean) =>
    edit((m) => changeObservation(m, index, { fecundity: own ? splitAsModel(m, observed.matrix) : undefined }));
  const paste = (text: string) => {
    if (!text.trim().includes("\n")) return false;
    void importText(text, {
      ...ifSameSize("Replace this observation", (m, { matrix, fecundity }) =>
        changeObservation(m, index, { matrix, fecundity }),
      ),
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
            edit((m) => changeObservation(m, index, { name: value }), `observation.${index}`)
          }
        />
        <RemoveButton
          label="Remove this observation"
          onClick={() => edit((m) => ({ ...m, observations: m.observations?.toSpliced(index, 1) }))}
        />
      </div>
      <MatrixGrid
        model={observed}
        observation={index}
        active={active}
        write={write}
        onMove={setActive}
        onPaste={paste}
      />
      {(model.fecundity || observed.fecundity) && (
        <div class="cell-panel">
          <label class="inline">
            <input
              type="checkbox"
              checked={observed.fecundity !== undefined}
              onChange={({ currentTarget }) => setOwnSplit(currentTarget.checked)}
            />
            It has its own split into survival and fecundity
          </label>
          {observed.fecundity ? (
            <CellKind model={observed} active={cell} noun="observed cell" write={write}>
              <span class="caption">
                {stages[cell.column]} → {stages[cell.row]}
              </span>
            </CellKind>
          ) : (
            <p class="hint">Without one, its split is estimated from the model's.</p>
          )}
        </div>
      )}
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
        <button type="button" onClick={startObservation}>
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
