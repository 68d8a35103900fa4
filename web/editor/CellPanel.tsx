import { edit } from "../app/document.ts";
import { described, modelError } from "../app/validation.ts";
import type { Cell, Model } from "../engine/types.gen.ts";
import { Segmented } from "../ui/controls.tsx";
import { number, stageNames } from "../ui/format.ts";
import { CellInput } from "./CellInput.tsx";
import type { Position } from "./MatrixGrid.tsx";
import { setCells, setFecundity } from "./matrixEdits.ts";
import { nameCell } from "./rateEdits.ts";
import { kindOf, markedAs } from "./rates.ts";

/** The selected cell in full: its formula, its value, and whether it is survival or fecundity. */
export function CellPanel({ model, active: { row, column } }: { model: Model; active: Position }) {
  const stages = stageNames(model);
  const cell = model.matrix[row]?.[column] ?? 0;
  const kind = kindOf(model, row, column);
  const value = modelError.value ? undefined : described.value?.result.matrix[row]?.[column];
  const setPart = (part: Cell) => edit((m) => setFecundity(m, row, column, [[part]]), `part.${row}.${column}`);
  const parts = {
    survival: 0,
    fecundity: markedAs(cell),
    both: typeof cell === "number" && cell > 0 ? cell / 2 : `(${cell})/2`,
  };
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
      <div class="inline">
        <Segmented
          label="The selected cell is"
          value={kind}
          options={[
            ["survival", "Survival"],
            ["fecundity", "Fecundity"],
            ["both", "Both"],
          ]}
          onChange={(next) => setPart(parts[next])}
        />
        {typeof cell === "number" && cell > 0 && (
          <button type="button" class="link" onClick={() => edit((m) => nameCell(m, row, column))}>
            Give it a slider
          </button>
        )}
      </div>
      {kind === "both" && (
        <div class="inline">
          <span class="caption">Of which fecundity</span>
          <CellInput
            class="grow"
            aria-label="Fecundity part of the selected cell"
            cell={Number(model.fecundity?.[row]?.[column]) === 0 ? 0 : (model.fecundity?.[row]?.[column] ?? 0)}
            onChange={(part) => setPart(markedAs(part))}
          />
        </div>
      )}
    </div>
  );
}
