/** What the cells around a block show about it. */
import type { Area } from "../reading/addresses.ts";
import { type Block, isSquare, range, YEAR } from "./layout.ts";
import type { Sheet } from "./sheet.ts";

/** A table's headings are looked for this far above a block, so that a long table is not searched for each of its pieces. */
const REACH = 200;

export function extent({ pieces }: Pick<Block, "pieces">): Area {
  const [rows, columns] = [pieces.flatMap(({ rows }) => rows), pieces[0]?.columns ?? []];
  return { top: rows[0] ?? 0, bottom: rows.at(-1) ?? 0, left: columns[0] ?? 0, right: columns.at(-1) ?? 0 };
}

const isBlank = (sheet: Sheet, row: number, left: number, right: number) =>
  range(left, right + 1).every((column) => sheet.kind(row, column) === "blank");

/** Whether two blocks share no column, or have a blank line between them. */
export function isApart(sheet: Sheet, one: Block, other: Block): boolean {
  const [p, q] = [extent(one), extent(other)];
  if (p.right < q.left || q.right < p.left) return true;
  const between = range(Math.min(p.bottom, q.bottom), Math.max(p.top, q.top));
  return between.some((row) => isBlank(sheet, row, Math.min(p.left, q.left), Math.max(p.right, q.right)));
}

/** Whether its columns, with no blank line between, are headed by years that follow one another. */
export function yearsAbove(sheet: Sheet, block: Block): boolean {
  const { top, left, right } = extent(block);
  const yearIn = (row: number, column: number) => {
    const text = sheet.text(row, column).replace(/^\p{L}+[ _.]?/u, "");
    return YEAR.test(text) ? Number(text) : Number.NaN;
  };
  for (let row = top; row >= Math.max(0, top - REACH) && !isBlank(sheet, row, left - 1, right + 1); row--) {
    const steps = range(left - 1, right + 1).map((column) => Math.abs(yearIn(row, column + 1) - yearIn(row, column)));
    if (steps.some((step) => step >= 1 && step <= 10)) return true;
  }
  return false;
}

/** The columns in which some line has a figure and then several words, as a record of an individual does. */
export function recordColumns(sheet: Sheet, blocks: Block[]): Set<number> {
  const taken = new Set(blocks.filter(isSquare).flatMap(({ pieces }) => pieces.flatMap(({ rows }) => rows)));
  const columns = new Set<number>();
  for (const [row, cells] of sheet.rows.entries()) {
    const first = cells.findIndex((_, column) => sheet.isFigure(row, column));
    if (first < 0 || taken.has(row) || YEAR.test(sheet.text(row, first))) continue;
    const isName = (column: number) => sheet.kind(row, column) === "word" && /^\p{L}/u.test(sheet.text(row, column));
    if (range(first + 1, cells.length).filter(isName).length > 1) columns.add(first);
  }
  return columns;
}
