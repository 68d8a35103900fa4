/** Where tables that stand side by side with no gap may meet. Each guess is the columns at which a later one starts. */
import { MAX_STAGES } from "../reading/found.ts";
import type { Sheet } from "./sheet.ts";

/** Lines of titles and headings that may stand above a matrix. */
const HEAD = 4;

/** Columns of row labels that have figures on both sides. */
function atLabels(sheet: Sheet, rows: number[], columns: number[]): number[] {
  const count = (column: number, kind: string) => rows.filter((row) => sheet.kind(row, column) === kind).length;
  const isLabels = (column: number) => count(column, "word") > 1 && count(column, "word") > 2 * count(column, "number");
  const figures = columns.filter((column) => count(column, "number") > 0 && !isLabels(column));
  return columns.filter(
    (column) =>
      isLabels(column) && column > (figures[0] ?? Infinity) && column < (figures.at(-1) ?? 0) && !isLabels(column - 1),
  );
}

/** Where a line's first heading comes again, or where its few titles stand evenly apart. */
function atHeadings(sheet: Sheet, row: number, columns: number[]): number[] {
  const filled = columns.filter((column) => sheet.kind(row, column) !== "blank");
  if (filled.some((column) => sheet.isFigure(row, column) && !/^\d{4}$/.test(sheet.text(row, column)))) return [];
  const texts = filled.map((column) => sheet.text(row, column));
  const repeated = texts.find((text, k) => texts.lastIndexOf(text) > k);
  const starts = repeated === undefined ? filled : filled.filter((_, k) => texts[k] === repeated);
  const [first = 0, second = 0] = starts;
  const isEven = second - first > 1 && starts.every((column, k) => column === first + k * (second - first));
  return isEven ? starts.slice(1) : [];
}

export function seams(sheet: Sheet, rows: number[], columns: number[]): number[][] {
  if (rows.length > MAX_STAGES + HEAD || columns.length < 4) return [];
  const guesses = [
    atLabels(sheet, rows, columns),
    ...rows.slice(0, HEAD).map((row) => atHeadings(sheet, row, columns)),
  ];
  return guesses.filter((cuts) => cuts.length > 0);
}
