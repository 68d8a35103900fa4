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
