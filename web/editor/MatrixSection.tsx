import { useEffect, useState } from "preact/hooks";
import { model as current, edit } from "../app/document.ts";
import { errorAt, modelError } from "../app/validation.ts";
import { causeOf } from "../engine/protocol.ts";
import type { Model } from "../engine/types.gen.ts";
import { ErrorNotice, Notice } from "../ui/controls.tsx";
import { list, stageNames } from "../ui/format.ts";
import { CellPanel } from "./CellPanel.tsx";
import { MatrixGrid, type Position } from "./MatrixGrid.tsx";
import { MAX_STAGES, markFirstRow, removeStage, resize } from "./matrixEdits.ts";
import { pasteBlock, readBlock } from "./paste.ts";
import { addParameter, usedNames } from "./rateEdits.ts";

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
  const [pasted, setPasted] = useState<{ model: Model; fault?: string; size?: number }>();
  const size = model.matrix.length;
  const active = { row: Math.min(chosen.row, size - 1), column: Math.min(chosen.column, size - 1) };
  const stage = stageNames(model)[active.row];
  const error = modelError.value;

  // A fault found in a file or a paste may be far off screen, so its cell is selected unless one is being typed in.
  useEffect(() => {
    const [, row, column] = /^model\.(?:matrix|fecundity)\.(\d+)\.(\d+)$/.exec(error?.path ?? "") ?? [];
    if (row && !document.activeElement?.closest(".matrix, .cell-panel"))
      setChosen({ row: Number(row), column: Number(column) });
  }, [error?.path]);

  function paste(text: string, { row, column }: Position): boolean {
    const block = readBlock(text);
    if (!block) return false;
    try {
      edit((m) => pasteBlock(m, row, column, block));
      const isCorner = row === 0 && column <= 0 && block.rows.every((cells) => cells.length === block.rows.length);
      setPasted({ model: current.value, size: isCorner ? block.rows.length : undefined });
    } catch (cause) {
      setPasted({ model, fault: causeOf(cause) });
    }
    return true;
  }

  const { fault, size: pastedSize = size } = pasted?.model === model ? pasted : {};
  return (
    <section>
      <header>
        <h2>Matrix</h2>
        {model.fecundity && <span class="key">Fecundity</span>}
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
      <MatrixGrid model={model} active={active} onMove={setChosen} onPaste={paste} />
      <CellPanel model={model} active={{ row: active.row, column: Math.max(0, active.column) }} />
      <ErrorNotice message={fault ?? errorAt("matrix") ?? errorAt("fecundity") ?? errorAt("stages")} />
      {error?.code === "unknown-name" && <UnknownNames model={model} />}
      {pastedSize < size && (
        <Notice kind="note">
          The paste filled {pastedSize} of the {size} stages.{" "}
          <button type="button" class="link" onClick={() => edit((m) => resize(m, pastedSize))}>
            Remove the others
          </button>
        </Notice>
      )}
      {!model.fecundity && (
        <Notice kind="note">
          No cells are marked as fecundity. Marking them lets actions change a stage's survival, and keeps survival from
          passing 1.{" "}
          <button type="button" class="link" onClick={() => edit(markFirstRow)}>
            Start with the first row
          </button>
        </Notice>
      )}
    </section>
  );
}
