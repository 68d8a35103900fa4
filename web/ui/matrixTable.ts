import type { Cell } from "../engine/types.gen.ts";
import type { TableData } from "../formats/tableText.ts";
import { number } from "./format.ts";

export function matrixTable(
  stages: string[],
  matrix: Cell[][],
  format = (value: number) => number(value, 6),
): TableData {
  const entry = (cell: Cell) =>
    typeof cell === "number" ? { value: cell, text: format(cell) } : { value: null, text: cell || "unknown" };
  return {
    columns: ["To ↓  From →", ...stages],
    rows: matrix.map((cells, row) => [stages[row] ?? "", ...cells.map(entry)]),
  };
}
