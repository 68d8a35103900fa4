import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Model } from "../../engine/types.gen.ts";
import { renameStage, setCells } from "../../model/matrixEdits.ts";
import { abridged, stageNames } from "../../model/names.ts";
import { kindOf } from "../../model/rates.ts";
import { described, modelError } from "../../state/validation.ts";
import { number } from "../../ui/format.ts";
import { CellInput } from "./CellInput.tsx";

const ROW_HEIGHT = 30;
const COLUMN_WIDTH = 64;
const NAME_WIDTH = 112;
const HEAD_HEIGHT = 40;
/** Beyond this many stages, only a window of this many rows and columns is in the page. */
const WINDOW = 24;
const LONGEST_SHOWN = 8;

/** Column −1 holds the stage names. */
export interface Position {
  row: number;
  column: number;
}

interface Props {
  model: Model;
  /** Set when the matrix is an observation's. */
  observation?: number;
  active: Position;
  write(change: (model: Model) => Model, key: string): void;
  onMove(position: Position): void;
  onPaste(text: string, position: Position): boolean;
}

/** Left and right leave a cell only from the end of its text, or when all of it is selected. */
function step(event: KeyboardEvent, input: HTMLInputElement): [rows: number, columns: number] | undefined {
  if (event.key === "Enter") return [event.shiftKey ? -1 : 1, 0];
  if (event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  const [atStart, atEnd] = [input.selectionStart === 0, input.selectionEnd === input.value.length];
  const moves: Record<string, [number, number] | false> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    PageUp: [-10, 0],
    PageDown: [10, 0],
    ArrowLeft: atStart && [0, -1],
    ArrowRight: atEnd && [0, 1],
  };
  return moves[event.key] || undefined;
}

/** The indexes to draw along one side, always with the active one so that it keeps the focus. */
function visible(size: number, first: number, active: number): number[] {
  const start = Math.max(0, Math.min(first - 3, size - WINDOW));
  const shown = Array.from({ length: Math.min(size, WINDOW) }, (_, i) => start + i);
  return active < 0 || shown.includes(active) ? shown : [...shown, active].sort((a, b) => a - b);
}

export function MatrixGrid({ model, observation, active, write, onMove, onPaste }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const wantsFocus = useRef(false);
  const [first, setFirst] = useState({ row: 0, column: 0 });
  const size = model.matrix.length;
  const stages = stageNames(model);
  const rows = visible(size, first.row, active.row);
  const columns = visible(size, first.column, active.column);
  const isObserved = observation !== undefined;
  const values = modelError.value || isObserved ? undefined : described.value?.result.matrix;
  const faulty = (
    isObserved ? /^model\.observations.*(?:matrix|fecundity)\.(\d+\.\d+)$/ : /^model\.(?:matrix|fecundity)\.(\d+\.\d+)$/
  ).exec(modelError.value?.path ?? "")?.[1];

  useLayoutEffect(() => {
    if (wantsFocus.current) scroller.current?.querySelector<HTMLElement>(".active input")?.focus();
    wantsFocus.current = false;
  });

  const handlers = (position: Position) => ({
    // Small matrices are filled in by tabbing. Large ones take one tab stop, and the arrow keys.
    tabIndex: size <= 10 || (position.row === active.row && position.column === active.column) ? 0 : -1,
    onFocusIn: () => onMove(position),
    onKeyDown(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
      const move = step(event, event.currentTarget);
      if (!move) return;
      event.preventDefault();
      wantsFocus.current = true;
      const within = (index: number, least: number) => Math.max(least, Math.min(size - 1, index));
      onMove({ row: within(position.row + move[0], 0), column: within(position.column + move[1], -1) });
    },
    onPaste(event: ClipboardEvent) {
      if (onPaste(event.clipboardData?.getData("text/plain") ?? "", position)) event.preventDefault();
    },
  });

  const shortName = (stage: number) => abridged(stages[stage] ?? "", stages);
  const isActive = (row: number, column: number) => (row === active.row && column === active.column ? " active" : "");
  // Each drawn row and column is pushed past those that are left out before it.
  const gap = (indexes: number[], k: number) => (indexes[k] ?? 0) - (indexes[k - 1] ?? -1) - 1;
  const across = (k: number) => ({ marginLeft: `${gap(columns, k) * COLUMN_WIDTH}px` });
  const sizes = {
    "--row": `${ROW_HEIGHT}px`,
    "--column": `${COLUMN_WIDTH}px`,
    "--name": `${NAME_WIDTH}px`,
    "--head": `${HEAD_HEIGHT}px`,
  };
  return (
    <div
      class={size > WINDOW ? "matrix windowed" : "matrix"}
      ref={scroller}
      style={sizes}
      onScroll={({ currentTarget: { scrollTop, scrollLeft } }) =>
        setFirst({ row: Math.floor(scrollTop / ROW_HEIGHT), column: Math.floor(scrollLeft / COLUMN_WIDTH) })
      }
    >
      <table
        aria-label={isObserved ? "Observed matrix" : "Projection matrix"}
        style={{ minWidth: `${NAME_WIDTH + size * COLUMN_WIDTH}px`, height: `${HEAD_HEIGHT + size * ROW_HEIGHT}px` }}
      >
        <thead>
          <tr>
            <th class="corner" scope="col">
              <span>From →</span>
              <span>To ↓</span>
            </th>
            {columns.map((column, k) => (
              <th key={column} scope="col" title={stages[column]} style={across(k)}>
                <span>{shortName(column) ?? stages[column]}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, r) => (
            <tr key={row} style={{ marginTop: `${gap(rows, r) * ROW_HEIGHT}px` }}>
              <th scope="row" title={stages[row]} class={isActive(row, -1)}>
                <input
                  {...handlers({ row, column: -1 })}
                  aria-label={`${isObserved ? "Observed" : "Name of"} stage ${row + 1}`}
                  placeholder={`Stage ${row + 1}`}
                  value={model.stages?.[row] ?? ""}
                  onFocus={(event) => event.currentTarget.select()}
                  onInput={({ currentTarget: { value } }) => write((m) => renameStage(m, row, value), `stage.${row}`)}
                />
                {shortName(row) && (
                  <span class="abridged" aria-hidden="true">
                    {shortName(row)}
                  </span>
                )}
              </th>
              {columns.map((column, k) => {
                const cell = model.matrix[row]?.[column] ?? 0;
                const value = typeof cell === "number" ? cell : values?.[row]?.[column];
                const isLong = String(cell).length > LONGEST_SHOWN && value !== undefined;
                return (
                  <td
                    key={column}
                    class={`${kindOf(model, row, column) ?? ""}${isActive(row, column)}`}
                    style={across(k)}
                  >
                    <CellInput
                      {...handlers({ row, column })}
                      class={typeof cell === "string" ? "formula" : undefined}
                      aria-label={`${isObserved ? "Observed from" : "From"} ${stages[column]} to ${stages[row]}`}
                      aria-invalid={cell === "" || faulty === `${row}.${column}`}
                      cell={cell}
                      resting={isLong ? number(value, 4) : undefined}
                      onChange={(next) => write((m) => setCells(m, row, column, [[next]]), `cell.${row}.${column}`)}
                    />
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
