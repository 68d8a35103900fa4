/** The blocks on a sheet, as matrices. */

import type { Cell, Warning } from "../../engine/types.gen.ts";
import { namesIn } from "../../model/formulas.ts";
import { address } from "../reading/addresses.ts";
import type { Allowance } from "../reading/allowance.ts";
import { numberIn } from "../reading/cells.ts";
import { caution, type Found, listed, note, parameter, quote, refuse, unknownValue } from "../reading/found.ts";
import { Unrecognised } from "../reading/questions.ts";
import { isLifeCycle } from "../reading/shapes.ts";
import { doubtOf, otherUnit } from "./headings.ts";
import { type Block, findBlocks, height, isMatched, isSquare, plainLabel, range, width, YEAR } from "./layout.ts";
import { extent, isApart, recordColumns, yearsAbove } from "./neighbours.ts";
import type { Sheet } from "./sheet.ts";

/** Reads cells, and remembers the first that it cannot. */
export class CellReader {
  fault: string | undefined;
  blanks = 0;

  constructor(private readonly sheet: Sheet) {}

  read(row: number, column: number, depth = 0): Cell {
    const { sheet } = this;
    const [kind, text] = [sheet.kind(row, column), sheet.text(row, column)];
    if (kind === "formula") return this.formula(text, depth);
    if (kind === "blank") {
      this.blanks++;
      return 0;
    }
    const value = kind === "number" ? numberIn(sheet.rows[row]?.[column] ?? "", sheet.decimal) : undefined;
    if (value !== undefined) return value;
    const place = sheet.place(row, column);
    if (kind === "number")
      throw refuse(
        `${place} is ${quote(text)}, and nothing shows whether its mark is for decimals or thousands. Say which mark the file uses.`,
        "ambiguous",
      );
    this.fault ??=
      kind === "unknown" ? unknownValue(place, text) : `${place} is ${quote(text)}, which is not a number. Correct it.`;
    return kind === "unknown" ? "" : text;
  }

  /** A reference to another cell is replaced by that cell. */
  private formula(text: string, depth: number): Cell {
    const written = text
      .replace(/^=/, "")
      .replace(/(\d),(\d)/g, this.sheet.decimal === "," ? "$1.$2" : "$&")
      .replace(/\b(exp|sqrt|ln)\(/gi, (call) => call.toLowerCase().replace("ln", "log"));
    if (!text.startsWith("=")) return written;
    if (depth > 8 || /\bLOG\(|\^.*\^|(^|[(*/^+-])\s*-[^-+*/]*\^/.test(text.slice(1))) {
      this.fault ??= `The formula ${quote(text)} is too indirect, or could mean something else outside a spreadsheet. Paste its value instead.`;
      return "";
    }
    return written.replace(/\$?\b[A-Z]{1,3}\$?\d+\b/g, (reference) => {
      const at = address(reference);
      if (!at || this.sheet.names.has(reference) || this.fault) return reference;
      const cell = this.read(at[0], at[1], depth + 1);
      if (String(cell).length > 1000)
        this.fault ??= `The formula ${quote(text)} is too long once its references are filled in. Paste its value instead.`;
      return typeof cell === "number" && cell >= 0 ? String(cell) : `(${cell})`;
    });
  }
}

const isGeneric = (names: string[]) =>
  names.every((name, i) => new RegExp(`^(№|V|X|Var|Col(umn)?|Row)?[ .]?${i + 1}$`, "i").test(name));

export function toMatrix(sheet: Sheet, block: Block): Found {
  const { top, side, corner = "", pieces } = block;
  const reader = new CellReader(sheet);
  const warnings = [...sheet.warnings, ...block.guesses.map((guess) => caution("guessed-layout", guess))];
  let matrix = Array.from({ length: height(block) }, (_, r) =>
    pieces.flatMap(({ rows, columns }) => {
      const row = rows[r] ?? 0;
      const length = sheet.rows[row]?.length ?? 0;
      if (!sheet.name && sheet.rows[row]?.some(Boolean) && length <= (columns.at(-1) ?? 0)) {
        reader.fault ??= `Line ${row + 1} has fewer cells than the others, so its numbers cannot be placed. Write 0 for each empty cell.`;
        return columns.map(() => "");
      }
      return columns.map((column) => reader.read(row, column));
    }),
  );
  const order = side?.map((name) => top?.findIndex((other) => plainLabel(other) === plainLabel(name)) ?? -1);
  const matched = order !== undefined && !order.includes(-1) && new Set(order).size === order.length;
  if (matched && order.some((column, i) => column !== i)) {
    matrix = matrix.map((cells) => order.map((column) => cells[column] ?? ""));
    warnings.push(caution("reordered", "The columns were in another order than the rows, and were sorted to match."));
  } else if (top && side && String(top) !== String(side) && !matched && !isGeneric(top) && !isGeneric(side)) {
    warnings.push(
      caution(
        "labels-differ",
        "The rows and columns have different labels. They were taken to be the same stages in the same order.",
      ),
    );
  }
  if (/^from\W*(\\|↓)|to\W*→/i.test(corner))
    warnings.push(
      caution(
        "looks-transposed",
        `The corner says ${quote(corner)}, as if rows were “from”. Columns must be “from”, so it may need flipping.`,
      ),
    );
  if (!top !== !side)
    warnings.push(
      note(
        "one-side-labelled",
        "Only one side has labels, so the other was taken to be the same stages in the same order.",
      ),
    );
  if (reader.blanks > 0) warnings.push(note("blanks", "Blank cells were read as 0."));
  const used = new Set(matrix.flat().flatMap(namesIn));
  const parameters = [...sheet.rates].filter(([name]) => used.has(name)).map(([name, value]) => parameter(name, value));
  // COMPADRE heads matU with U1, U2 and so on, and matF with F1, F2.
  const letter = /mat([AUFC])$/.exec(block.title)?.[1];
  const stages = [side, top].find(
    (names) => names && !isGeneric(names) && !names.every((name, i) => name === `${letter}${i + 1}`),
  );
  const title = [sheet.name, block.title].filter(Boolean).join(": ");
  return {
    title,
    matrix,
    stages,
    warnings,
    fault: reader.fault,
    certain: matched,
    observed: block.observed,
    doubt: otherUnit(block) ?? (matched ? undefined : doubtOf(block)),
    ...(parameters.length > 0 && { parameters }),
  };
}

const startOf = (sheet: Sheet, { pieces: [piece] }: Block) => sheet.place(piece?.rows[0] ?? 0, piece?.columns[0] ?? 0);

function whyNoMatrix(sheet: Sheet, block: Block): string {
  const [rows, columns] = [height(block), width(block)];
  const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? "" : "s"}`;
  const found = `${startOf(sheet, block)} starts a table of ${count(rows, "row")} and ${count(columns, "column")} of numbers`;
  if (yearsAbove(sheet, block)) return `${found}, and its columns are years, not stages.`;
  if (isSquare(block)) return `${found}, which seem to be part of a longer table.`;
  const doubt = doubtOf({ ...block, side: block.side?.every((label) => YEAR.test(label)) ? block.side : undefined });
  return doubt ? `${found}, and ${doubt}.` : [`${found}, but a matrix is square.`, ...block.guesses].join(" ");
}

const TITLED = /matri|leslie|lefkovitch/i;

/** Whether a square is a matrix in its own right, and not a scrap beside a larger one that has lost a line. */
function standsAlone(sheet: Sheet, square: Block, { matrix }: Found, larger: { sheet: Sheet; block: Block }): boolean {
  if (larger.sheet === sheet && !isApart(sheet, square, larger.block)) return false;
  const isOtherThing = doubtOf(larger.block) !== undefined;
  if (!isOtherThing && Math.abs(height(larger.block) - width(larger.block)) < 2) return false;
  return TITLED.test(square.title) || (isLifeCycle(matrix) && (isOtherThing || matrix.length > 2));
}

/**
 * Refuses when the best candidate for a matrix is not square, rather than settle for a lesser table. With `hasModel`,
 * the file has already given a model in another way. What was passed over is in `warnings`.
 */
export function readTables(
  sheets: Sheet[],
  hasModel: boolean,
  allowance: Allowance,
): { found: Found[]; warnings: Warning[] } {
  const blocks = sheets.flatMap((sheet) => {
    const all = findBlocks(sheet, allowance);
    const records = recordColumns(sheet, all);
    // A square among records or under a line of years is a piece of a census. Matching labels outweigh one such sign.
    const isPiece = (block: Block) => {
      const { left, right } = extent(block);
      const signs = [range(left - 1, right + 1).some((column) => records.has(column)), yearsAbove(sheet, block)];
      return isMatched(block) ? signs.every(Boolean) : signs.some(Boolean);
    };
    return all.map((block) => ({
      sheet,
      block,
      cells: height(block) * width(block),
      isWhole: isSquare(block) && !isPiece(block),
    }));
  });
  const squares = blocks.filter(({ isWhole, cells }) => isWhole && (cells > 1 || (blocks.length === 1 && !hasModel)));
  const taken = new Set(squares);
  const others = blocks.filter((entry) => !taken.has(entry)).sort((p, q) => q.cells - p.cells);
  const other = others.find(({ block }) => width(block) > 1) ?? (squares.length === 0 ? others[0] : undefined);
  const read = squares.map(({ sheet, block }) => ({ sheet, block, one: toMatrix(sheet, block) }));
  const found = read.map(({ one }) => one);
  const isOutweighed =
    other && !hasModel && !found.some(({ certain, matrix }) => certain || matrix.length ** 2 >= other.cells);
  if (isOutweighed && !read.some(({ sheet, block, one }) => standsAlone(sheet, block, one, other)))
    throw new Unrecognised(whyNoMatrix(other.sheet, other.block), true);
  const places = others.map(
    ({ sheet, block }) =>
      `${height(block)} × ${width(block)} from ${startOf(sheet, block).replace(/^./, (letter) => letter.toLowerCase())}`,
  );
  // One with labels on both sides may be a matrix that has lost a row.
  const say = isOutweighed || others.some(({ block }) => block.top && block.side && !doubtOf(block)) ? caution : note;
  return {
    found,
    warnings:
      others.length > 0
        ? [say("table-skipped", `Numbers that are not square tables were passed over: ${listed(places)}.`)]
        : [],
  };
}
