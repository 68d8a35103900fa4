import { useEffect, useState } from "preact/hooks";
import type { Model } from "../../engine/types.gen.ts";
import { MAX_STAGES } from "../../formats/reading/found.ts";
import { isBlank, removeStage, resize } from "../../model/matrixEdits.ts";
import { stageNames } from "../../model/names.ts";
import { addParameter, usedNames } from "../../model/rateEdits.ts";
import { edit } from "../../state/document.ts";
import { described, errorAt, modelError } from "../../state/validation.ts";
import { ErrorNotice, Fold, Notice } from "../../ui/controls.tsx";
import { lambda, list } from "../../ui/format.ts";
import { explain } from "../../ui/Term.tsx";
import { BirthsQuestion } from "./BirthsQuestion.tsx";
import { CellPanel } from "./CellPanel.tsx";
import { CensusField } from "./CensusField.tsx";
import { MatrixGrid, type Position } from "./MatrixGrid.tsx";
import { pasteInMatrix } from "./paste.ts";
import { SampleSizeFields } from "./SampleSizeFields.tsx";
import { ScaleToLambda } from "./Scaling.tsx";

function firstFilled({ matrix }: Model): Position {
  return { row: 0, column: Math.max(0, matrix[0]?.findIndex((cell) => cell !== 0) ?? 0) };
}

function UnknownNames({ model }: { model: Model }) {
  const names = [...usedNames(model)]
    .filter((name) => !model.parameters?.some((parameter) => parameter.name === name))
    .slice(0, 12);
  if (names.length === 0) return null;
  return (
    <button type="button" onClick={() => edit((m) => names.reduce((next, name) => addParameter(next, { name }), m))}>
      Add {list(names)} as {names.length > 1 ? "rates" : "a rate"}
    </button>
  );
}

export function MatrixSection({ model }: { model: Model }) {
  const [chosen, setChosen] = useState(firstFilled(model));
  const [isScaling, setScaling] = useState(false);
  const size = model.matrix.length;
  const active = { row: Math.min(chosen.row, size - 1), column: Math.min(chosen.column, size - 1) };
  const stage = stageNames(model)[active.row];
  const error = modelError.value;
  // The last λ still holds while only an action is at fault, as when it has no price yet.
  const { request, result } = described.value ?? {};
  const isSolved = !error || (request?.model.matrix === model.matrix && request.model.parameters === model.parameters);
  const growth = isSolved && !isBlank(model) ? result?.lambda : undefined;

  // A fault found in a file or a paste may be far off screen, so its cell is selected unless one is being typed in.
  useEffect(() => {
    const [, row, column] = /^model\.(?:matrix|fecundity)\.(\d+)\.(\d+)$/.exec(error?.path ?? "") ?? [];
    if (row && !document.activeElement?.closest(".matrix, .cell-panel"))
      setChosen({ row: Number(row), column: Number(column) });
  }, [error?.path]);

  return (
    <section>
      <header>
        <h2>Matrix</h2>
        {model.fecundity && <span class="key">{explain("Fecundity")}</span>}
        <button type="button" disabled={size >= MAX_STAGES} onClick={() => edit((m) => resize(m, size + 1))}>
          Add stage
        </button>
        <button
          type="button"
          disabled={size === 1}
          title={`Remove ${stage}`}
          onClick={() => edit((m) => removeStage(m, active.row))}
        >
          Remove stage {active.row + 1}
        </button>
      </header>
      <MatrixGrid model={model} active={active} write={edit} onMove={setChosen} onPaste={pasteInMatrix} />
      {typeof growth === "number" && (
        <p class="hint">
          Its growth rate is λ = {lambda(growth)}.{" "}
          <button type="button" class="link" aria-expanded={isScaling} onClick={() => setScaling(!isScaling)}>
            Scale it to a known λ
          </button>
        </p>
      )}
      {isScaling && <ScaleToLambda model={model} onUsed={() => setScaling(false)} />}
      <CellPanel model={model} active={{ row: active.row, column: Math.max(0, active.column) }} />
      <ErrorNotice message={errorAt("matrix") ?? errorAt("fecundity") ?? errorAt("stages")} />
      {error?.code === "unknown-name" && <UnknownNames model={model} />}
      {(model.fecundity || model.census) && <CensusField model={model} />}
      {!model.fecundity && size > 1 && !isBlank(model) && (
        <Notice kind="note">
          Which cells are births? Saying so lets actions change a stage's survival, and keeps it from passing 1.{" "}
          <BirthsQuestion model={model} answers={[["Yes, these are births"]]} />
        </Notice>
      )}
      <SampleSizeFields model={model} />
    </section>
  );
}

/** For a model that was given in other words. */
export const FoldedMatrix = ({ model }: { model: Model }) => (
  <Fold summary="As a matrix" open={!!(errorAt("matrix") ?? errorAt("fecundity"))}>
    <MatrixSection model={model} />
  </Fold>
);
