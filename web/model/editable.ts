import type { Cell, Entry, Model } from "../engine/types.gen.ts";

/** Whether a model has the shape that the editor needs. Its values may still be wrong. */
export function isEditable({ matrix, fecundity = matrix, observations = [], record = [] }: Model): boolean {
  const isSquare = (rows: Cell[][]) =>
    Array.isArray(rows) && rows.length === matrix.length && rows.every((row) => row?.length === matrix.length);
  const isEntry = (entry: Entry) =>
    typeof entry === "object" &&
    Array.isArray(entry.bought ?? []) &&
    (entry.bought ?? []).every((one) => typeof one?.action === "string");
  return (
    Array.isArray(record) &&
    record.every((entry) => entry && isEntry(entry)) &&
    matrix?.length > 0 &&
    [matrix, fecundity, ...observations.flatMap((one) => [one.matrix, one.fecundity ?? matrix])].every(isSquare)
  );
}
