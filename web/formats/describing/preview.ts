/** The corner of a table that the user is shown. */
import type { TablePreview } from "../reading/questions.ts";
import type { Table } from "../records/table.ts";
import { range } from "../tables/layout.ts";
import type { Sheet } from "../tables/sheet.ts";

/** The columns that can be given a role. */
export const MOST_COLUMNS = 200;
/** Enough records to know a column by. */
const RECORDS = 5;
/** A grid that still draws at once. Cells beyond it are picked by their address. */
const GRID = { rows: 60, columns: 40 };
const LONGEST = 60;

function textsOf(source: Sheet | Table, rows: number[], width: number): string[][] {
  const short = (text: string) => (text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text);
  return rows.map((row) => range(0, width).map((column) => short(source.text(row, column))));
}

/** From cell A1. */
export function cellsOf(sheet: Sheet): TablePreview {
  const height = sheet.rows.findLastIndex((row) => row.some((cell) => cell !== "")) + 1;
  const { width } = sheet;
  return {
    sheet: sheet.name || undefined,
    rows: textsOf(sheet, range(0, Math.min(height, GRID.rows)), Math.min(width, GRID.columns)),
    height,
    width,
  };
}

/** The headings, and the first records. */
export function columnsOf(table: Table): TablePreview {
  const width = table.headings.length;
  const columns = range(0, Math.min(width, MOST_COLUMNS));
  const rows = range(...table.span).filter((row) => columns.some((column) => table.text(row, column)));
  return {
    headings: columns.map(table.nameOf),
    rows: textsOf(table, rows.slice(0, RECORDS), columns.length),
    height: rows.length,
    width,
  };
}
