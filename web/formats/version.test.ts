import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Action, Model } from "../engine/types.gen.ts";
import { removeStage } from "../model/matrixEdits.ts";
import { versioned } from "./version.ts";

const work: Action = { name: "Work", cost: 1, maxSpend: 1, yearly: true, effects: [{ targets: ["count"], change: 1 }] };
const plain: Model = {
  matrix: [
    ["count*max", 1],
    [1, 0],
  ],
  actions: [work],
  settings: {},
};

test("whatever a programme adds is version 2, and nothing else is", () => {
  expect([plain, removeStage(plain, 1)].map((model) => versioned(model).version)).toEqual([1, 1]);
  const later: Partial<Model>[] = [
    { actions: [{ ...work, effects: [{ targets: ["[count,2]"], change: 1 }] }] },
    { actions: [{ ...work, whole: true }] },
    { crowding: { form: "ceiling", capacity: 9 } },
    { settings: { decision: { years: 5 } } },
    ...["min(1,2)", "max(1,2)", "step()", "count(1)"].map((cell) => ({ matrix: [[cell]] })),
  ];
  for (const fields of later) expect(versioned({ ...plain, ...fields }).version).toBe(2);
});

test("shares, bands, impacts, counts and rules are version 3", () => {
  const removal = { targets: ["[count]"], change: -0.1 };
  const later: Partial<Model>[] = [
    { actions: [{ ...work, effects: [{ ...removal, share: true }] }] },
    { actions: [{ ...work, effects: [{ ...removal, repeats: true }] }] },
    { actions: [{ ...work, every: 3 }] },
    { actions: [{ ...work, scarcity: { power: 1 } }] },
    { actions: [{ ...work, covers: { count: 1, of: "[count]", females: true } }] },
    { scenarios: [{ name: "Toll", effects: [removal] }] },
    { scenarios: [{ name: "Later", from: 2 }] },
    { scenarios: [{ name: "Rule", rules: [{ action: "Work", above: 5, per: 1 }] }] },
    { settings: { decision: { target: { count: 450, limit: 300, by: 5 } } } },
    { settings: { decision: { aim: "offset" } } },
    { settings: { decision: { under: "Toll" } } },
    { settings: { decision: { adapt: true } } },
    { countError: 0.1 },
    { record: [{ count: 5 }] },
    { birthSampleSizes: [0, 10] },
  ];
  for (const fields of later) expect(versioned({ ...plain, ...fields }).version).toBe(3);
});

test("a noun takes the file to version 3", () => {
  expect(versioned({ matrix: [[1]], noun: { one: "bird" } }).version).toBe(3);
});

test("a rule that starts later, and saving up, are version 4", () => {
  const later: Partial<Model>[] = [
    { scenarios: [{ name: "Rule", rules: [{ action: "Work", above: 5, per: 1, from: 2 }] }] },
    { settings: { decision: { budget: { yearly: 5, save: true } } } },
  ];
  for (const fields of later) expect(versioned({ ...plain, ...fields }).version).toBe(4);
});
