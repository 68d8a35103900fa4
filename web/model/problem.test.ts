import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Action, DecisionSettings, Model } from "../engine/types.gen.ts";
import { budgetOf, hasRecurringPrice } from "./defaults.ts";
import { problemOf, programmeRequest, proposedBudget } from "./problem.ts";
import { pairOf } from "./requests.ts";
import { scheduleRows } from "./scenarioEdits.ts";

/** All invented. */
const cull: Action = { name: "Cull", cost: 250, effects: [{ targets: ["[count]"], change: -1 }] };
const fence: Action = { name: "Fence", cost: 8000, effects: [{ targets: ["[1,1]"], change: -0.1 }] };
const herd = (actions: Action[], decision?: DecisionSettings): Model => ({
  matrix: [[1.12]],
  population: [800],
  goal: "decrease",
  actions,
  settings: { decision },
});

test("a first budget moves a fair share of the herd, and is yearly only if something recurs", () => {
  expect(proposedBudget(herd([cull]))).toEqual({ yearly: 40000 });
  expect(proposedBudget(herd([{ ...cull, maxSpend: 5000 }]))).toEqual({ yearly: 5000 });
  expect(proposedBudget(herd([fence]))).toEqual({ total: 8000 });
  expect(proposedBudget({ ...herd([fence]), settings: { budget: { budget: 300 } } })).toEqual({ total: 300 });
});

test("a target needs no budget, and the best count does", () => {
  expect(programmeRequest(herd([cull], { aim: "target" }))).toMatchObject({ years: 10, target: { count: 400, by: 5 } });
  expect(programmeRequest(herd([cull], { aim: "target" }))?.budget).toBeUndefined();
  expect(programmeRequest(herd([cull], { budget: {} }))).toBeUndefined();
  expect(problemOf(herd([cull], { target: { count: 1, by: 25 } })).years).toBe(25);
});

test("the user's schedule follows actions by name, and fits the years", () => {
  const model = herd([fence, cull]);
  expect(scheduleRows(model, [{ action: "Cull", units: [1, 2, 3] }], 2)).toEqual([
    [0, 0],
    [1, 2],
  ]);
});

test("the analyses of λ are offered only changes in rates, at the cost of keeping them", () => {
  expect(pairOf(herd([cull, fence]))).toBeUndefined();
  expect(hasRecurringPrice(herd([cull, fence]))).toBe(false);
  expect(budgetOf(herd([cull, fence], { budget: { total: 700 } }))).toBe(700);
  expect(budgetOf({ ...herd([{ ...fence, lasts: 4, upkeep: 3000 }]), settings: { over: { years: 10 } } })).toBe(100000);
});

test("an older file's settings become the problem, until Decision has its own", () => {
  const yearly = { ...fence, yearly: true };
  const outlook = { years: 30, threshold: 25, discount: 0.03 };
  const old: Model = { ...herd([yearly]), goal: "increase", settings: { budget: { budget: 900 }, outlook } };
  expect(problemOf(old)).toMatchObject({ aim: "count", ...outlook, budget: { yearly: 900 } });
  const over = { years: 12, discount: 0.05 };
  expect(problemOf({ ...old, settings: { ...old.settings, over } })).toMatchObject({ ...over, budget: { total: 900 } });
  expect(problemOf({ ...old, settings: { ...old.settings, decision: { years: 4 } } }).years).toBe(4);
  expect(problemOf({ ...old, goal: "decrease" }).threshold).toBe(2000);
  expect(problemOf({ ...old, population: undefined }).aim).toBe("growth");
});

test("a pest's first threshold is one that its habitat lets it pass", () => {
  const under = (capacity: number) => problemOf({ ...herd([cull]), crowding: { form: "ceiling", capacity } }).threshold;
  expect([9000, 2000, 810, 800, 500].map(under)).toEqual([2000, 1400, 805, 720, 450]);
  expect(problemOf({ ...herd([cull]), settings: { outlook: { ceiling: 1000 } } }).threshold).toBe(900);
});
