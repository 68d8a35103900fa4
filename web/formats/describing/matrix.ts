/** A matrix whose cells the user picks. */
import { type Area, areaOf, areaText } from "../reading/addresses.ts";
import { numberIn } from "../reading/cells.ts";
import { type Found, MAX_STAGES, note, quote, refuse } from "../reading/found.ts";
import { CELLS, type Question, type Questions } from "../reading/questions.ts";
import type { Reader } from "../reading/reader.ts";
import { isLifeCycle } from "../reading/shapes.ts";
import { doubtOf } from "../tables/headings.ts";
import { type Block, findBlocks, height, isSquare, plainLabel, range, width } from "../tables/layout.ts";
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

/** The first square block that could be a life cycle, or else such a square at either end of a block. */
function guessCells(sheet: Sheet, blocks: Block[]): Area | undefined {
  const ends = blocks.flatMap((block) => {
    const { top, left, right } = extent(block);
    const last = Math.min(height(block), width(block)) - 1;
    // One that is labelled on both sides and is not square has lost a line, and no part of it is the matrix.
    const isCut = block.top && block.side && width(block) === height(block) + 1;
    return isCut
      ? []
      : [left, right - last].map((start) => ({ top, left: start, bottom: top + last, right: start + last }));
  });
  const valuesIn = ({ top, left, bottom, right }: Area) =>
    range(top, bottom + 1).map((row) =>
      range(left, right + 1).map((column) => numberIn(sheet.text(row, column) || 0, sheet.decimal) ?? ""),
    );
  return [...blocks.filter(isSquare).map(extent), ...ends].find(
    (area) =>
      area.bottom - area.top === area.right - area.left &&
      area.bottom - area.top < MAX_STAGES &&
      isLifeCycle(valuesIn(area)),
  );
}

/** Labels are read from the line above the figures and the column to their left, whether or not they were picked. */
function readArea(sheet: Sheet, area: Area): Found {
  const text = areaText(area);
  if (area.top < 0 || area.bottom >= sheet.rows.length || area.right >= sheet.width)
    throw refuse(`The cells ${text} reach outside the table. Pick cells within it.`);
  const isWord = (row: number, column: number) => sheet.kind(row, column) === "word";
  const hasTop = range(area.left + 1, area.right + 1).every((column) => isWord(area.top, column));
  const hasSide = range(area.top + 1, area.bottom + 1).every((row) => isWord(row, area.left));
  const isOne = area.top === area.bottom || area.left === area.right;
  const [first, start] = [area.top + Number(hasTop && !isOne), area.left + Number(hasSide && !isOne)];
  const [rows, columns] = [range(first, area.bottom + 1), range(start, area.right + 1)];
  if (rows.length !== columns.length)
    throw refuse(
      `The cells ${text} are ${rows.length} by ${columns.length}, but a matrix is square. Pick a row and a column for each stage.`,
    );
  const top = columns.every((column) => isWord(first - 1, column))
    ? columns.map((column) => sheet.text(first - 1, column))
    : undefined;
  const side = rows.every((row) => isWord(row, start - 1)) ? rows.map((row) => sheet.text(row, start - 1)) : undefined;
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
