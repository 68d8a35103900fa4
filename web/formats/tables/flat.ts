/** Tables with one matrix in each row: Rcompadre's flat tables, or columns named a11, a12 and so on. */
import type { Cell } from "../../engine/types.gen.ts";
import { kindOf, numberIn } from "../reading/cells.ts";
import { caution, chunks, type Found, listed, quote, refuse, unknownValue } from "../reading/found.ts";
import { fromCompadre } from "./compadre.ts";
import type { Sheet } from "./sheet.ts";
import { CellReader } from "./table.ts";

const columnOf = (header: string[], name: string) =>
  header.findIndex((title) => title.replace(/[ _.]/g, "").toLowerCase() === name.toLowerCase());

function bracketed(sheet: Sheet, row: number, column: number): { matrix: Cell[][]; fault?: string } {
  const place = sheet.place(row, column);
  const items = sheet
    .text(row, column)
    .replace(/^\[|\]$/g, "")
    .trim()
    .split(/[\s;]+/);
  const size = Math.sqrt(items.length);
  if (!Number.isInteger(size))
    throw refuse(`${place} holds ${items.length} numbers, which do not make a square matrix.`);
  let fault: string | undefined;
  const cells = items.map((item, k): Cell => {
    const kind = kindOf(item, new Set());
    const where = `${place}, at row ${Math.floor(k / size) + 1} and column ${(k % size) + 1} of its matrix,`;
    if (kind === "number") return numberIn(item, ".") ?? "";
    fault ??= kind === "unknown" ? unknownValue(where, item) : `${where} is ${quote(item)}, which is not a number.`;
    return "";
  });
  return { matrix: chunks(cells, size), fault };
}

function compadreRow(sheet: Sheet, header: string[], row: number): Found {
  const text = (name: string) => sheet.text(row, columnOf(header, name));
  return fromCompadre({
    place: `Line ${row + 1}`,
    text,
    part: (name) => (text(name).startsWith("[") ? bracketed(sheet, row, columnOf(header, name)) : undefined),
    stages: text("MatrixClassAuthor")
      .replace(/^\[|\]$/g, "")
      .split("||")
      .map((name) => name.trim()),
  });
}

/** The sheet's column for each cell, by rows, if the heading names every cell of a matrix. */
function cellColumns(header: string[]): number[][] | undefined {
  const names = header.map(
    (name) => /^[a-z]{0,4}[[(_.]?(\d+[,_. ]*\d+)[\])]?$/i.exec(name)?.[1]?.replace(/[,_. ]+/, ",") ?? "",
  );
  const size = Math.sqrt(names.filter(Boolean).length);
  if (size < 2 || !Number.isInteger(size)) return undefined;
  const indexes = Array.from({ length: size }, (_, i) => i + 1);
  const taken = new Set<number>(); // a111 is both 1,11 and 11,1: the first to come is the first by rows
  const columns = indexes.map((i) =>
    indexes.map((j) => {
      const column = names.findIndex((name, k) => !taken.has(k) && (name === `${i},${j}` || name === `${i}${j}`));
      taken.add(column);
      return column;
    }),
  );
  return taken.has(-1) ? undefined : columns;
}

export function readFlat(sheet: Sheet): Found[] | undefined {
  for (const [start, cells] of sheet.rows.slice(0, 30).entries()) {
    let header = Array.from(cells, (_, column) => sheet.text(start, column));
    if (!sheet.name && sheet.rows[start + 1]?.length === header.length + 1) header = ["", ...header]; // R's row names
    const rows = [...sheet.rows.keys()].filter(
      (row) => row > start && sheet.rows[row]?.filter((raw) => raw !== "").length,
    );
    if (columnOf(header, "matA") >= 0 || columnOf(header, "matU") >= 0) {
      const holding = rows.filter((row) => sheet.rows[row]?.some((raw) => String(raw).startsWith("[")));
      const held = new Set(holding);
      const lines = rows.filter((row) => !held.has(row)).map((row) => String(row + 1));
      const skipped =
        lines.length > 0
          ? [caution("skipped", `These lines hold no matrix, and were left out: ${listed(lines)}.`)]
          : [];
      if (holding.length > 0)
        return holding
          .map((row) => compadreRow(sheet, header, row))
          .map((one) => ({ ...one, warnings: [...one.warnings, ...skipped] }));
    }
    const columns = cellColumns(header);
    if (!columns) continue;
    const figures = columns.flat();
    const species = new Set(rows.map((row) => sheet.text(row, columnOf(header, "species"))).filter(Boolean));
    const mixed = `The table holds ${species.size} species (${listed([...species])}). A mean of them all describes none.`;
    const warnings = species.size > 1 ? [caution("several-species", mixed)] : [];
    return rows
      .filter(
        (row) =>
          figures.some((column) => sheet.isFigure(row, column) && /\d|NA/.test(sheet.text(row, column))) &&
          !/^(total|sum)s?$/i.test(sheet.text(row, 0)),
      )
      .map((row) => {
        if (!sheet.name && (sheet.rows[row]?.length ?? 0) <= Math.max(...figures))
          throw refuse(`Line ${row + 1} has fewer cells than the heading. Write 0 for each empty cell.`);
        const reader = new CellReader(sheet);
        const matrix = columns.map((some) => some.map((column) => reader.read(row, column)));
        const title = header
          .flatMap((_, column) => (column < Math.min(...figures) ? [sheet.text(row, column)] : []))
          .join(" ")
          .trim();
        return { title, matrix, fault: reader.fault, warnings, certain: true, declared: true };
      });
  }
  return undefined;
}
