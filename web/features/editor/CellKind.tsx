import type { ComponentChildren } from "preact";
import type { Cell, Model } from "../../engine/types.gen.ts";
import { setFecundity } from "../../model/matrixEdits.ts";
import { kindOf, markedAs } from "../../model/rates.ts";
import { Segmented } from "../../ui/controls.tsx";
import { CellInput } from "./CellInput.tsx";
import type { Position } from "./MatrixGrid.tsx";

interface Props {
  model: Model;
  active: Position;
  /** What the cell is called, such as "selected cell". */
  noun: string;
  write(change: (model: Model) => Model, key: string): void;
  /** Shown beside the switch. */
  children?: ComponentChildren;
}

/** Whether a cell is survival or fecundity, and how much of it is fecundity if it is both. */
export function CellKind({ model, active: { row, column }, noun, write, children }: Props) {
  const cell = model.matrix[row]?.[column] ?? 0;
  const kind = kindOf(model, row, column);
  const setPart = (part: Cell) => write((m) => setFecundity(m, row, column, [[part]]), `part.${row}.${column}`);
  const parts = {
    survival: 0,
    fecundity: markedAs(cell),
    both: typeof cell === "number" && cell > 0 ? cell / 2 : `(${cell})/2`,
  };
  return (
    <>
      <div class="inline">
        <Segmented
          label={`The ${noun} is`}
          value={kind}
          options={[
            ["survival", "Survival"],
            ["fecundity", "Fecundity"],
            ["both", "Both"],
          ]}
          onChange={(next) => setPart(parts[next])}
        />
        {children}
      </div>
      {kind === "both" && (
        <div class="inline">
          <span class="caption">Of which fecundity</span>
          <CellInput
            class="grow"
            aria-label={`Fecundity part of the ${noun}`}
            cell={Number(model.fecundity?.[row]?.[column]) === 0 ? 0 : (model.fecundity?.[row]?.[column] ?? 0)}
            onChange={(part) => setPart(markedAs(part))}
          />
        </div>
      )}
    </>
  );
}
