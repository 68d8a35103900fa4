/** What the numbers of a matrix show about it. A formula counts as some small positive rate. */
import type { Cell } from "../../engine/types.gen.ts";
import { transpose } from "./found.ts";

type Matrix = Cell[][];

const every = (matrix: Matrix, holds: (cell: Cell, i: number, j: number) => boolean) =>
  matrix.every((cells, i) => cells.every((cell, j) => holds(cell, i, j)));

const columnSums = (matrix: Matrix, counts = (_i: number, _j: number) => true) =>
  matrix.map((_, j) => matrix.reduce((sum, cells, i) => sum + (counts(i, j) ? Number(cells[j]) || 0 : 0), 0));

/** Equal to within the rounding of a printed table. */
const near = (a: Cell | undefined, b: Cell | undefined) =>
  typeof a === "number" && typeof b === "number"
    ? Math.abs(a - b) <= 0.011 * Math.max(Math.abs(a), Math.abs(b), 0.1)
    : a === b;

export const isNumeric = (matrix: Matrix): boolean => every(matrix, (cell) => typeof cell === "number");

export const agree = (a: Matrix, b: Matrix): boolean => every(a, (cell, i, j) => near(cell, b[i]?.[j]));

export const identical = (a: Matrix, b: Matrix): boolean => every(a, (cell, i, j) => cell === b[i]?.[j]);

/** Whether the first is the second with some cells set to 0. */
export const isStripped = (part: Matrix, whole: Matrix): boolean =>
  every(part, (cell, i, j) => cell === 0 || cell === whole[i]?.[j]) && !identical(part, whole);

export const fitsWithin = (part: Matrix, whole: Matrix): boolean =>
  every(part, (cell, i, j) => !(Number(cell) > Number(whole[i]?.[j])));

export const couldBeSurvival = (matrix: Matrix): boolean => columnSums(matrix).every((sum) => sum <= 1.1);

/** Nothing survives to a later stage, or stays in any but the first. */
export const isBirthsAlone = (matrix: Matrix): boolean =>
  matrix.length > 1 && every(matrix, (cell, i, j) => cell === 0 || i === 0 || i < j);

/** Nothing leads back to an earlier stage. */
export const lacksBirths = (matrix: Matrix): boolean =>
  matrix.length > 1 && couldBeSurvival(matrix) && every(matrix, (cell, i, j) => cell === 0 || i >= j);

/** As the chances of moving among kinds of weather or habitat do. */
export const sumsToOne = (matrix: Matrix): boolean =>
  matrix.length > 1 &&
  [matrix, transpose(matrix)].some((some) => columnSums(some).every((sum) => Math.abs(sum - 1) < 1e-9));

/** Why no population could have these numbers, whichever way round they are. */
export function impossibility(matrix: Matrix): string | undefined {
  const size = matrix.length;
  const [first = []] = transpose(matrix);
  const rise = Number(first[1]) - Number(first[0]);
  if (size > 2 && rise > 0 && first.every((cell, i) => Number.isInteger(cell) && cell === Number(first[0]) + i * rise))
    return "its first column counts up, as ages, years or row numbers do";
  const isSymmetric = size > 2 && identical(matrix, transpose(matrix));
  if (isSymmetric && every(matrix, (cell, i, j) => (i === j ? cell === 1 || cell === 0 : cell !== 0)))
    return "it is the same on both sides of the diagonal, as correlations or distances are";
  // Births can enter several stages, but not later ones. Some room is left for plants that divide.
  const [onward = [], flipped = []] = [matrix, transpose(matrix)].map((some) =>
    columnSums(some, (i, j) => i > 0 && i >= j),
  );
  const stage = onward.findIndex((sum) => sum > 1.5);
  if (stage < 0 || !flipped.some((sum) => sum > 1.5)) return undefined;
  const hint = every(matrix, Number.isInteger) ? ". These may be counts or percentages, rather than rates" : "";
  return `each individual in stage ${stage + 1} would leave ${Number(onward[stage]?.toPrecision(3))} survivors${hint}`;
}

/** Some grow on and some give birth, in numbers that a population could have. */
export const isLifeCycle = (matrix: Matrix): boolean =>
  every(matrix, (cell) => typeof cell === "number" && cell >= 0) &&
  !every(matrix, (cell, i, j) => cell === 0 || i >= j) &&
  !every(matrix, (cell, i, j) => cell === 0 || i <= j) &&
  !sumsToOne(matrix) &&
  impossibility(matrix) === undefined;

/** Life cycles have fecundity along the first row and growth below the diagonal, and survival that sums to 1 at most. */
export function looksTransposed(matrix: Cell[][]): boolean {
  const at = (flipped: boolean, i: number, j: number) => (flipped ? matrix[j]?.[i] : matrix[i]?.[j]) ?? 0;
  const total = (term: (k: number) => number) => matrix.reduce((sum, _, k) => sum + term(k), 0);
  const pattern = (flipped: boolean) =>
    total((k) => Number(k > 1 && at(flipped, 0, k) !== 0) + Number(k > 1 && at(flipped, k, k - 1) !== 0));
  const excess = (flipped: boolean) =>
    total((j) => Math.max(0, total((i) => (i > 0 ? Number(at(flipped, i, j)) || 0 : 0)) - 1.02));
  return (
    (excess(false) > 0 && excess(true) < excess(false) / 2) ||
    (pattern(true) > pattern(false) && excess(true) <= excess(false))
  );
}
