/** The names of rates, and the stages that are counted, within formulas. */
import type { Cell } from "../engine/types.gen.ts";
import { type Run, runText } from "./groups.ts";

/** A number, so that the e in 1e-3 is passed over, or else a function, or else a rate's name. */
const TOKEN =
  /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|(exp|log|sqrt|leaving|min|max|step|count)\s*\(|(\p{L}[\p{L}\p{N}_.]*)/gu;

export const isName = (text: string): boolean => /^\p{L}[\p{L}\p{N}_.]*$/u.test(text);

export const namesIn = (cell: Cell): string[] =>
  typeof cell === "string" ? [...cell.matchAll(TOKEN)].flatMap((match) => match[2] ?? []) : [];

export const functionsIn = (formula: string): string[] =>
  [...formula.matchAll(TOKEN)].flatMap((match) => match[1] ?? []);

export const mapNames = (formula: string, map: (name: string) => string): string =>
  formula.replace(TOKEN, (token, _, name) => (name ? map(name) : token));

const COUNT = /(?<![\p{L}\p{N}_.])count\s*\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\)/gu;

/** Rewrites count(2) and count(2,4). Stages that map to undefined hold nobody. */
export const mapCounts = (formula: string, map: (run: Run) => Run | undefined): string =>
  formula.replace(COUNT, (_, first, last = first) => {
    const run = map([Number(first) - 1, Number(last) - 1]);
    return run ? `count(${runText(run)})` : "0";
  });

/** Whether any cell depends on how many there are. */
export const usesCounts = (matrix: Cell[][]): boolean =>
  matrix.some((cells) => cells.some((cell) => typeof cell === "string" && functionsIn(cell).includes("count")));
