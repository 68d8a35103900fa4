/** Cells copied from a spreadsheet or a paper. */
import type { Model } from "../engine/types.gen.ts";
import { cellFromText, isBlank, MAX_STAGES, resize, setCells } from "./matrixEdits.ts";

export interface Block {
  rows: string[][];
  /** Stage names found above or beside a whole matrix. */
  names?: string[];
}

const isWord = (text: string) => typeof cellFromText(text) === "string";

function split(text: string): string[][] {
  const lines = text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
  if (text.includes("\t") || lines.length === 1) return lines.map((line) => line.split("\t"));
  const spaced =
    lines.every((line) => /[^\s,]\s+\S/.test(line)) &&
    !/[,;]\s|[a-z],|,.*,\S*,/i.test(text.replace(/\d,\d+(?=\s|$)/g, "0"));
  const separator = text.includes(";") ? ";" : spaced || !text.includes(",") ? /\s+/ : ",";
  return lines.map((line) => line.trim().split(separator));
}

/** A single value is not a block: the cell's own field takes it. */
export function readBlock(text: string): Block | undefined {
  const rows = split(text);
  const [first = [], ...below] = rows;
  if (rows.length === 1 && first.length === 1) return undefined;
  const width = rows.at(-1)?.length ?? 0;
  const side = (lines: string[][]) => lines.map((cells) => cells[0]?.trim() ?? "");
  const withoutSide = (lines: string[][]) => lines.map((cells) => cells.slice(1));
  const top = first.slice(-below.length).map((name) => name.trim());
  const sameNames = side(below).every((name, i) => name === top[i]);
  const onlyNumbers = (lines: string[][]) => lines.every((cells) => !cells.some(isWord));
  // Formulas are words too, so one of each may only be a label if the rest is plain numbers.
  const labelled = top.every(isWord) && side(below).every(isWord) && (sameNames || onlyNumbers(withoutSide(below)));
  if (
    width > 2 &&
    width === rows.length &&
    (labelled ||
      (sameNames &&
        first[0]?.trim() === "" &&
        top.every(Boolean) &&
        top.every((name, i) => Number(name) === Number(top[0]) + i)))
  ) {
    return { rows: withoutSide(below), names: top };
  }
  if (width > 1 && width === below.length && top.every(isWord)) return { rows: below, names: top };
  if (rows.length > 1 && width === rows.length + 1 && side(rows).every(isWord))
    return { rows: withoutSide(rows), names: side(rows) };
  return { rows };
}

/** Writes a block from a cell, adding stages if it needs them. A labelled matrix replaces the whole. */
export function pasteBlock(model: Model, row: number, column: number, { rows, names }: Block): Model {
  const [top, left] = names ? [0, 0] : [row, Math.max(0, column)];
  const needed = rows.reduce((size, cells) => Math.max(size, left + cells.length), top + rows.length);
  if (needed > MAX_STAGES)
    throw new Error(`Nothing was pasted: that needs ${needed} stages, and the limit is ${MAX_STAGES}.`);
  const isWhole =
    names !== undefined || (isBlank(model) && top + left === 0 && rows.every((cells) => cells.length === rows.length));
  const sized = resize(model, isWhole ? needed : Math.max(needed, model.matrix.length));
  const filled = setCells(
    sized,
    top,
    left,
    rows.map((cells) => cells.map(cellFromText)),
  );
  return names ? { ...filled, stages: filled.matrix.map((_, i) => names[i] ?? "") } : filled;
}
