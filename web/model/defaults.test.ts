import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Budget, Model } from "../engine/types.gen.ts";
import { budgetOf, isWhatIf, overOf, targetOf } from "./defaults.ts";
import { roundUp } from "./numbers.ts";
import { problemOf } from "./problem.ts";
import { followProblem, tryMoney } from "./whatIf.ts";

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

const stating = (budget: Budget): Model => ({ ...model, settings: { decision: { years: 8, discount: 0.03, budget } } });
const moneyOf = (of: Model) => [budgetOf(of), overOf(of)];

test("the views read the problem's money, years and discount", () => {
  const [yearly, total] = [
    { years: 8, discount: 0.03, perStep: true },
    { years: 8, discount: 0.03 },
  ];
  expect(moneyOf(stating({ yearly: 700 }))).toEqual([700, yearly]);
  expect(moneyOf(stating({ total: 9000 }))).toEqual([9000, total]);
  expect(moneyOf(stating({ yearly: 700, total: 9000 }))).toEqual([700, yearly]);
  expect(moneyOf(stating({ yearly: 700, total: 3000 }))).toEqual([3000, total]);
});

test("what an older file stored still shows, as a what-if", () => {
  expect(moneyOf({ ...model, settings: { over: { years: 10 } } })).toEqual([20000, { years: 10 }]);
  expect(moneyOf({ ...model, settings: { budget: { budget: 0 } } })).toEqual([0, undefined]);
});

test("neither trying a sum nor going back changes the problem", () => {
  for (const before of [model, { ...model, settings: { budget: { budget: 300 } } }]) {
    const tried = tryMoney(before, { budget: 77, over: { years: 3 } });
    const back = followProblem(tried);
    expect([isWhatIf(tried), budgetOf(tried), isWhatIf(back)]).toEqual([true, 77, false]);
    for (const after of [tried, back, followProblem(before)]) expect(problemOf(after)).toEqual(problemOf(before));
  }
});

test("Robustness keeps its own target", () => {
  const chosen = { ...model, settings: { budget: { target: 1.2 } } };
  expect([targetOf(chosen), targetOf(chosen, "robustness")]).toEqual([1.2, 1]);
});

test("years count only where a price is yearly", () => {
  expect(overOf({ matrix: [[1]], settings: { budget: { budget: 1 }, over: { years: 10 } } })).toBeUndefined();
});
