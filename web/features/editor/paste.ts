/** Cells pasted into the matrix. */

import { MAX_STAGES } from "../../formats/reading/found.ts";
import { cellFromText, resize, setCells, withMatrixOf } from "../../model/matrixEdits.ts";
import { model as current, edit } from "../../state/document.ts";
import { announce } from "../../ui/banner.ts";
import { importText } from "../importing/index.ts";
import type { Position } from "./MatrixGrid.tsx";

/**
 * A table or code pasted into the first cell replaces the whole matrix. Anywhere else, a spreadsheet's cells are written
 * from there. It reports false for a single value, which the cell's own field takes.
 */
export function pasteInMatrix(text: string, { row, column }: Position): boolean {
  const rows = text
    .replace(/[\r\n]+$/, "")
    .split(/\r\n?|\n/)
    .map((line) => line.split("\t"));
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const isCode = /matrix\(|[rc]bind\(|\[.*;/.test(text);
  if (rows.length === 1 && width === 1 && !isCode) return false;
  const isStrip =
    rows.length === 1 ||
    rows.every((cells) => cells.length === 1 && !/\S[\s,;]+\S/.test(cells[0]?.replace(/^\d+,\d+$/, "") ?? ""));
  if (isCode || (!isStrip && ((row === 0 && column <= 0) || width === 1))) {
    const names = current.value.parameters?.map(({ name }) => name);
    void importText(text, {
      label: "Replace the matrix",
      direct: true,
      names,
      apply: (source) => edit((m) => withMatrixOf(m, source)),
    });
    return true;
  }
  const left = Math.max(0, column);
  const size = Math.max(row + rows.length, column < 0 && width === 1 ? 0 : left + width, current.value.matrix.length);
  if (size > MAX_STAGES)
    announce(`Nothing was pasted: that needs ${size} stages, and the limit is ${MAX_STAGES}.`, "error");
  else if (column < 0 && width === 1)
    edit((m) => ({
      ...resize(m, size),
      stages: Array.from({ length: size }, (_, i) => rows[i - row]?.[0] ?? m.stages?.[i] ?? ""),
    }));
  else
    edit((m) =>
      setCells(
        resize(m, size),
        row,
        left,
        rows.map((cells) => cells.map(cellFromText)),
      ),
    );
  return true;
}
