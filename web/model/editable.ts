import type { Cell, Model } from "../engine/types.gen.ts";

/** Whether a model has the shape that the editor needs. Its values may still be wrong. */
export function isEditable({ matrix, fecundity = matrix, observations = [] }: Model): boolean {
  const isSquare = (rows: Cell[][]) =>
    Array.isArray(rows) && rows.length === matrix.length && rows.every((row) => row?.length === matrix.length);
  return (
    matrix?.length > 0 &&
    [matrix, fecundity, ...observations.flatMap((one) => [one.matrix, one.fecundity ?? matrix])].every(isSquare)
  );
}
