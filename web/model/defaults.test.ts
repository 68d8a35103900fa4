import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Model } from "../engine/types.gen.ts";
import { budgetOf, overOf, proposedOver, roundUp, targetOf } from "./defaults.ts";

/** Invented. */
const model: Model = {
  matrix: [[1]],
  actions: [
    { name: "Bait", cost: [1000, 2000], yearly: true, effects: [] },
    { name: "Fence", cost: 8000, setupCost: 3000, effects: [] },
  ],
};

test("amounts round up to 1, 2 or 5 times a power of ten", () => {
  expect([0.03, 1, 1.1, 200, 201, 5001].map(roundUp)).toEqual([0.05, 1, 2, 200, 500, 10000]);
});

test("until a budget is chosen, it buys the cheapest action for as long as it is paid for", () => {
  expect(budgetOf(model)).toBe(2000);
  expect(budgetOf({ ...model, settings: { over: { years: 10 } } })).toBe(20000);
  expect(budgetOf({ ...model, settings: { budget: { budget: 0 } } })).toBe(0);
});

test("Robustness keeps its own target", () => {
  const chosen = { ...model, settings: { budget: { target: 1.2 } } };
  expect([targetOf(chosen), targetOf(chosen, "robustness")]).toEqual([1.2, 1]);
});

test("years count only where a price is yearly", () => {
  expect(overOf({ matrix: [[1]], settings: { over: { years: 10 } } })).toBeUndefined();
});

test("the usual discount is assumed only for steps of one year", () => {
  expect(proposedOver(model)).toEqual({ years: 50, discount: 0.04 });
  expect(proposedOver({ ...model, timeStep: { length: 1, unit: "year" } }).discount).toBe(0.04);
  expect(proposedOver({ ...model, timeStep: { length: 2, unit: "year" } }).discount).toBe(0);
  expect(proposedOver({ ...model, timeStep: { length: 1, unit: "month" } }).discount).toBe(0);
});
