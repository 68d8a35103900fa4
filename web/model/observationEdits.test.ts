import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Model } from "../engine/types.gen.ts";
import { setCells } from "./matrixEdits.ts";
import { addObservation, editObserved, splitAsModel } from "./observationEdits.ts";

/** Invented. A quarter of the first cell is births. */
const model: Model = {
  matrix: [
    [0.8, 2],
    [0.1, 0.5],
  ],
  fecundity: [
    [0.2, 2],
    [0, 0],
  ],
};

test("editing an observation leaves the model and the others alone", () => {
  const edited = editObserved(addObservation(addObservation(model)), 1, (year) => setCells(year, 0, 1, [[3]]));
  expect(edited).toEqual({
    ...model,
    observations: [
      { name: "Year 1", matrix: model.matrix },
      {
        name: "Year 2",
        matrix: [
          [0.8, 3],
          [0.1, 0.5],
        ],
      },
    ],
  });
});

test("an observation's births start in the model's proportions", () => {
  expect(
    splitAsModel(model, [
      [0.4, 3],
      [0.2, 0.6],
    ]),
  ).toEqual([
    [0.1, 3],
    [0, 0],
  ]);
});
