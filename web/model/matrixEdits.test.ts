import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Model } from "../engine/types.gen.ts";
import {
  blankModel,
  cellFromText,
  isBlank,
  removeStage,
  resize,
  setCells,
  setSampleSize,
  withMatrixOf,
} from "./matrixEdits.ts";

/** Invented. */
const model: Model = {
  stages: ["Egg", "Chick", "Hen"],
  matrix: [
    [0, 1, 2],
    [0.5, 0, 0],
    [0.1, 0.5, 0.7],
  ],
  fecundity: [
    [0, 1, 2],
    [0, 0, 0],
    [0, 0, 0],
  ],
  population: [30, 20, 10],
  actions: [{ name: "Cull", cost: 5, effects: [{ targets: ["[3,3]", "[survival,2]"], change: -0.1 }] }],
};

test("a typed cell is a number, a blank or a formula", () => {
  expect(["0,5", "50%", " ", "–", "= f*s", "1,200"].map(cellFromText)).toEqual([0.5, 0.5, 0, 0, "f*s", "1,200"]);
});

test("removing a stage keeps actions on the cells they named, and drops its own rates", () => {
  expect(removeStage(model, 1)).toMatchObject({
    stages: ["Egg", "Hen"],
    matrix: [
      [0, 2],
      [0.1, 0.7],
    ],
    population: [30, 10],
    actions: [{ effects: [{ targets: ["[2,2]"] }] }],
  });
});

test("adding a stage and removing it changes nothing", () => {
  expect(removeStage(resize(model, 4), 3)).toEqual(model);
});

test("a cell stays fecundity while it is empty", () => {
  const emptied = setCells(model, 0, 2, [[0]]);
  expect(setCells(emptied, 0, 2, [[3], [0.2]]).fecundity).toEqual([
    [0, 1, 3],
    [0, 0, 0],
    [0, 0, 0],
  ]);
});

test("a new model is blank until a cell is set", () => {
  expect([blankModel(), setCells(blankModel(), 1, 0, [[0.5]])].map(isBlank)).toEqual([true, false]);
});

test("a pasted matrix keeps the model's name and actions", () => {
  const pasted = withMatrixOf(
    { ...model, name: "Mine" },
    {
      name: "Theirs",
      matrix: [
        [1, 4],
        [0.5, 0],
      ],
    },
  );
  expect(pasted).toMatchObject({
    name: "Mine",
    matrix: [
      [1, 4],
      [0.5, 0],
    ],
    actions: [{ name: "Cull" }],
  });
});

test("sample sizes follow their stages, and go when none is left", () => {
  const sampled = setSampleSize(resize({ matrix: [[1]] }, 3), 1, 40);
  expect(resize(sampled, 4).sampleSizes).toEqual([0, 40, 0, 0]);
  expect(removeStage(sampled, 0).sampleSizes).toEqual([40, 0]);
  expect(removeStage(sampled, 1).sampleSizes).toBeUndefined();
});

test("a cell that could be movement is never marked as births unasked", () => {
  const pasted = (top: number, into = blankModel()) =>
    withMatrixOf(into, {
      matrix: [
        [0.9, top],
        [0.1, 0.95],
      ],
    }).fecundity?.[0];
  expect([pasted(0.1), pasted(0.1, { matrix: [[1]], fecundity: [[0.2]] })]).toEqual([undefined, undefined]);
  expect(pasted(2.5)).toEqual([0, 2.5]);
  expect(setCells(resize(model, 4), 0, 3, [[0.1]]).fecundity?.[0]).toEqual([0, 1, 2, 0]);
});
