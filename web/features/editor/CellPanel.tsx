import type { Model } from "../../engine/types.gen.ts";
import { setCells } from "../../model/matrixEdits.ts";
import { stageNames } from "../../model/names.ts";
import { nounOf } from "../../model/noun.ts";
import { nameCell } from "../../model/rateEdits.ts";
import { kindOf } from "../../model/rates.ts";
import { edit } from "../../state/document.ts";
import { described, modelError } from "../../state/validation.ts";
import { number } from "../../ui/format.ts";
import { CellInput } from "./CellInput.tsx";
import { CellKind } from "./CellKind.tsx";
import type { Position } from "./MatrixGrid.tsx";

/** The selected cell in full: its formula, its value, and whether it is survival or fecundity. */
export function CellPanel({ model, active: { row, column } }: { model: Model; active: Position }) {
  const stages = stageNames(model);
  const cell = model.matrix[row]?.[column] ?? 0;
  const value = modelError.value ? undefined : described.value?.result.matrix[row]?.[column];
  return (
    <div class="cell-panel">
      <div class="inline">
        <span class="caption">
          {stages[column]} → {stages[row]}
        </span>
        <CellInput
          class="grow"
          aria-label="Selected cell"
          cell={cell}
          onChange={(next) => edit((m) => setCells(m, row, column, [[next]]), `cell.${row}.${column}`)}
        />
        {typeof cell === "string" && value !== undefined && <span>= {number(value, 4)}</span>}
      </div>
      <CellKind model={model} active={{ row, column }} noun="selected cell" write={edit}>
        {typeof cell === "number" && cell > 0 && (
          <button type="button" class="link" onClick={() => edit((m) => nameCell(m, row, column))}>
            Give it a slider
          </button>
        )}
      </CellKind>
      {row === 0 && column > 0 && cell !== 0 && kindOf(model, row, column) === "survival" && (
        <p class="hint">
          Is this births? Then choose Fecundity. As survival, it moves {nounOf(model).many} to {stages[0]}.
        </p>
      )}
    </div>
  );
}
