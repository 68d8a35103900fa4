/** A matrix whose cells the user picks. */
import { type Area, areaOf, areaText } from "../reading/addresses.ts";
import { numberIn } from "../reading/cells.ts";
import { type Found, MAX_STAGES, note, quote, refuse } from "../reading/found.ts";
import { CELLS, type Question, type Questions } from "../reading/questions.ts";
import type { Reader } from "../reading/reader.ts";
import { isLifeCycle } from "../reading/shapes.ts";
import { doubtOf } from "../tables/headings.ts";
import { type Block, findBlocks, height, isMatched, isSquare, plainLabel, range, width } from "../tables/layout.ts";
import { extent, yearsAbove } from "../tables/neighbours.ts";
import type { Sheet } from "../tables/sheet.ts";
import { toMatrix } from "../tables/table.ts";

/** The largest blocks are the only ones worth a guess. */
const MOST_TRIED = 20;

/** A block that is longer than this many squares is not taken for matrices. */
const MOST_STACKED = 3;
/** A sheet this long is records, and is not searched again. */
const LONGEST = 10 * MAX_STAGES;

export function blocksOn(sheet: Sheet, { allowance }: Reader): Block[] {
  return (sheet.rows.length > LONGEST ? [] : findBlocks(sheet, allowance))
    .filter((block) => Math.min(height(block), width(block)) > 1)
    .sort((p, q) => height(q) * width(q) - height(p) * width(p))
    .slice(0, MOST_TRIED)
    .filter((block) => !yearsAbove(sheet, block));
}

export const couldBeMatrix = (block: Block): boolean =>
  sharesLabels(block) || (height(block) <= MOST_STACKED * width(block) && !doubtOf(block));

/** Whether most of its rows, each of another name, are named as columns are. */
export function sharesLabels({ top = [], side = [] }: Block): boolean {
  const heads = new Set(top.map(plainLabel));
  return new Set(side.map(plainLabel).filter((label) => heads.has(label))).size > side.length / 2;
}

/** The square of a block's first rows whose columns start at `left`. */
function squareAt({ pieces: [piece] }: Block, left: number, size: number) {
  return { rows: piece?.rows.slice(0, size) ?? [], columns: range(left, left + size) };
}

/** The columns that are named as its rows are, if they stand together. */
function namedSquare(block: Block) {
  const { top = [], side = [] } = block;
  const places = side.map((label) => top.map(plainLabel).indexOf(plainLabel(label))).sort((p, q) => p - q);
  const [first = -1] = places;
  const isRun = first >= 0 && places.every((place, k) => place === first + k);
  // With one column to spare, it is likelier a matrix that has lost a row.
  const isCut = width(block) === height(block) + 1;
  return isRun && !isCut ? squareAt(block, extent(block).left + first, side.length) : [];
}

/** A square that its labels mark, or else one at either end of a block that could be a life cycle. */
function guessCells(sheet: Sheet, blocks: Block[]): Area | undefined {
  const unlabelled = blocks.filter((block) => isSquare(block) || !sharesLabels(block));
  const ends = [...unlabelled.filter(isSquare), ...unlabelled].flatMap((block) => {
    const { left, right } = extent(block);
    const size = Math.min(height(block), width(block));
    return size > MAX_STAGES ? [] : [left, right + 1 - size].map((start) => squareAt(block, start, size));
  });
  const valueAt = (row: number, column: number) => numberIn(sheet.text(row, column) || 0, sheet.decimal) ?? "";
  const square =
    blocks.flatMap(namedSquare)[0] ??
    ends.find(({ rows, columns }) => isLifeCycle(rows.map((row) => columns.map((column) => valueAt(row, column)))));
  return square && extent({ pieces: [square] });
}

/** Labels are read from the line above, and the column that matches it or else the nearest words to the left. */
function readArea(sheet: Sheet, area: Area): Found {
  const text = areaText(area);
  if (area.top < 0 || area.bottom >= sheet.rows.length || area.right >= sheet.width)
    throw refuse(`The cells ${text} reach outside the table. Pick cells within it.`);
  const isWord = (row: number, column: number) => sheet.kind(row, column) === "word";
  const hasTop = range(area.left + 1, area.right + 1).every((column) => isWord(area.top, column));
  const hasSide = range(area.top + 1, area.bottom + 1).every((row) => isWord(row, area.left));
  const isOne = area.top === area.bottom || area.left === area.right;
  const [first, start] = [area.top + Number(hasTop && !isOne), area.left + Number(hasSide && !isOne)];
  const [lines, columns] = [range(first, area.bottom + 1), range(start, area.right + 1)];
  // A blank line is a row of zeros only if the matrix needs it.
  const rows =
    lines.length > columns.length ? lines.filter((row) => sheet.rows[row]?.some((cell) => cell !== "")) : lines;
  if (rows.length !== columns.length)
    throw refuse(
      `The cells ${text} are ${rows.length} by ${columns.length}, but a matrix is square. Pick a row and a column for each stage.`,
    );
  const above = range(0, first).findLast((row) => sheet.rows[row]?.some((cell) => cell !== "")) ?? -1;
  const top = columns.every((column) => isWord(above, column))
    ? columns.map((column) => sheet.text(above, column))
    : undefined;
  const worded = range(0, sheet.width).filter((column) => rows.every((row) => isWord(row, column)));
  const namesIn = (column: number) => rows.map((row) => sheet.text(row, column));
  const labels =
    worded.find((column) => isMatched({ top, side: namesIn(column) })) ?? worded.findLast((column) => column < start);
  const side = labels === undefined ? undefined : namesIn(labels);
  const found = toMatrix(sheet, {
    title: "",
    pieces: [{ rows, columns }],
    top,
    side,
    hasLabels: side !== undefined,
    guesses: [],
  });
  return { ...found, warnings: [note("picked", `Only the cells ${text} were read.`), ...found.warnings] };
}

/** Fills in the guess, if there is one. Gives what reads the cells once the user has said that this is a matrix. */
export function putCells(sheet: Sheet, blocks: Block[], questions: Questions): () => Found {
  const area = guessCells(sheet, blocks);
  const guess = area && areaText(area);
  const question: Question = { id: CELLS, prompt: "Its cells", choices: guess ? [[guess, guess]] : [], entry: "cells" };
  const assumed = guess && questions.assume(question, guess);
  return () => {
    const answer = assumed ?? questions.ask(question, "Pick the cells that hold the matrix's numbers.");
    const picked = areaOf(answer);
    if (!picked) throw refuse(`${quote(answer)} does not name cells. Give the first and the last, as in B2:D4.`);
    return readArea(sheet, picked);
  };
}
