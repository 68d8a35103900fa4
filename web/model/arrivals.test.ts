import { test } from "node:test";
import { expect } from "@playwright/test";
import { addFence, arrivalsOf, withArrivals, withoutArrivals } from "./arrivals.ts";
import { removeStage } from "./matrixEdits.ts";
import { idleTargets, removeParameter, renameParameter } from "./rateEdits.ts";

const closed = {
  matrix: [
    [0, 1],
    [0.5, 0.8],
  ],
  population: [5, 9],
};
const open = withArrivals(closed, { stage: 1, count: 10 });

test("arrivals follow their rate's name and their stage", () => {
  expect(arrivalsOf(renameParameter(open, 0, "leak"))).toEqual({ stage: 1, count: 10, name: "leak" });
  expect(removeParameter(open, 0).arrivals).toEqual([0, 10]);
  expect(removeStage(open, 0).arrivals).toEqual(["arrivals"]);
});

test("emptying the field removes them, unless a fence works on them", () => {
  expect(withoutArrivals(open, arrivalsOf(open))).toEqual({ ...closed, arrivals: undefined, parameters: [] });
  const fenced = addFence(open, arrivalsOf(open));
  expect(idleTargets(fenced, fenced.actions[0].effects)).toEqual([]);
  expect(arrivalsOf(withoutArrivals(fenced, arrivalsOf(fenced))).count).toBe(0);
});

test("formulas and several stages are not told as one number", () => {
  for (const arrivals of [[1, 2], [0, "2*arrivals"], [3]]) expect(arrivalsOf({ ...open, arrivals })).toBe(undefined);
});
