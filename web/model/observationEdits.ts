/** Changes to observations, each giving a new model. */
import type { Cell, Model, Observation, ObservedMeanResult } from "../engine/types.gen.ts";
import { setCells } from "./matrixEdits.ts";
import { observationNames, unusedName } from "./names.ts";
import { tidy } from "./numbers.ts";
import { kindOf, markedAs } from "./rates.ts";

export const changeObservation = (model: Model, index: number, fields: Partial<Observation>): Model => ({
  ...model,
  observations: model.observations?.map((observation, k) =>
    k === index ? { ...observation, ...fields } : observation,
  ),
});

export const appendObservations = (model: Model, more: Observation[]): Model => ({
  ...model,
  observations: [...(model.observations ?? []), ...more],
});

/** A copy of the model's matrix, with its own fecundity if the others have theirs. */
export function addObservation(model: Model): Model {
  const name = unusedName("Year", observationNames(model), " ");
  const fecundity = model.observations?.some((other) => other.fecundity) ? model.fecundity : undefined;
  return appendObservations(model, [{ name, matrix: model.matrix, fecundity }]);
}

/** An empty cell says nothing of its kind, so it keeps the model's mark. */
const withMarks = (model: Model, matrix: Cell[][], fecundity: Cell[][]): Cell[][] =>
  fecundity.map((cells, i) =>
    cells.map((part, j) =>
      part === 0 && matrix[i]?.[j] === 0 && kindOf(model, i, j) === "fecundity" ? markedAs(0) : part,
    ),
  );

/** The model with an observation's cells in place of its own, so that the matrix's edits serve for both. */
export function asObserved(model: Model, index: number): Model {
  const { matrix, fecundity } = model.observations?.[index] ?? model;
  return { ...model, matrix, fecundity: fecundity && withMarks(model, matrix, fecundity) };
}

export function editObserved(model: Model, index: number, update: (observed: Model) => Model): Model {
  const { matrix, fecundity, stages } = update(asObserved(model, index));
  return changeObservation({ ...model, stages }, index, { matrix, fecundity });
}

/** A fecundity part to start from: each cell split as the model's is. */
export function splitAsModel(model: Model, matrix: Cell[][]): Cell[][] {
  return matrix.map((cells, i) =>
    cells.map((cell, j) => {
      const [kind, part, whole] = [kindOf(model, i, j), model.fecundity?.[i]?.[j], model.matrix[i]?.[j]];
      if (kind !== "both" || cell === 0 || whole === 0) return kind === "fecundity" ? markedAs(cell) : 0;
      if (cell === whole) return part ?? 0;
      return typeof cell === "number" && typeof part === "number" && typeof whole === "number"
        ? tidy((cell * part) / whole)
        : `(${cell})*(${part})/(${whole})`;
    }),
  );
}

export function withMean(model: Model, mean: ObservedMeanResult): Model {
  const tidied = (rows: number[][]) => rows.map((cells) => cells.map(tidy));
  const matrix = tidied(mean.matrix);
  return mean.fecundity
    ? { ...model, matrix, fecundity: withMarks(model, matrix, tidied(mean.fecundity)) }
    : setCells(model, 0, 0, matrix);
}
