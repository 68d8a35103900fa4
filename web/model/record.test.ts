import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../engine/testEngine.ts";
import type { Action, Model } from "../engine/types.gen.ts";
import { capFor, changeAction, removeAction, renameAction } from "./actionEdits.ts";
import { isEditable } from "./editable.ts";
import { asDone, nextProgramme, recordMeasure, stepsUsing, withEntry, withoutLastEntry } from "./record.ts";

const cull: Action = { name: "Cull", cost: 100, effects: [{ targets: ["[count]"], change: -1 }] };
const model: Model = {
  matrix: [[1.5]],
  population: [100],
  goal: "decrease",
  actions: [cull, { ...cull, name: "Cull 2", cost: 300 }],
  record: [
    { bought: [{ action: "Cull 2", units: 20, removed: 18 }], count: 120 },
    {
      bought: [
        { action: "Cull", units: 5 },
        { action: "Cull 2", units: 7 },
      ],
    },
    { count: 200 },
  ],
};

test("an action keeps its own purchases while its name passes through another's", () => {
  let edited = model;
  for (const name of ["Cull ", "Cull", "Cul", "", "Trap"]) edited = renameAction(edited, 1, name);
  expect(edited.record).toEqual(JSON.parse(JSON.stringify(model.record).replaceAll("Cull 2", "Trap")));
});

test("removing an action leaves the counts and the other purchases", () => {
  expect(stepsUsing(model, "Cull 2")).toEqual([0, 1]);
  expect(removeAction(model, 1).record).toEqual([
    { count: 120 },
    { bought: [{ action: "Cull", units: 5 }] },
    { count: 200 },
  ]);
});

test("an action whose limit is 0 keeps its past, and is bought no more", async () => {
  const stopped = changeAction(model, 0, { maxSpend: capFor(cull, 0) });
  const { schedule } = await engine.programme({ model: stopped, years: 4, budget: { yearly: 3000 } });
  expect(schedule[0]).toEqual([0, 5, 0, 0]);
  expect(schedule[1]?.[3]).toBeCloseTo(10);
});

test("an entry is added, corrected and removed, and holds only what was done", () => {
  const bought = [
    { action: "Cull", units: 0 },
    { action: "Cull 2", units: 0, removed: 3 },
  ];
  const longer = withEntry(model, 3, { bought, count: 0 });
  expect(longer.record?.slice(2)).toEqual([{ count: 200 }, { bought: bought.slice(1), count: 0 }]);
  expect(withEntry(model, 0, { count: 99 }).record).toEqual([{ count: 99 }, ...(model.record?.slice(1) ?? [])]);
  expect(withoutLastEntry(longer)).toEqual(model);
  expect(withoutLastEntry({ ...model, record: [{}] }).record).toBeUndefined();
});

test("a plan is filled in as whole animals, and a rising price as money", () => {
  const rising: Action = { ...cull, scarcity: { power: 1 } };
  expect([7.6, 0.4, 1e-12 + 8].map((units) => asDone(cull, units))).toEqual([8, 0.4, 8]);
  expect(recordMeasure(rising)).toEqual({ kind: "money", perUnit: 100 });
  expect(asDone(rising, 7.6543)).toBe(7.65);
});

test("the next programme is numbered, keeps the problem and drops the draft", () => {
  const last = { ...model, name: "Goats", countError: 0, settings: { decision: { years: 3, own: [] } } };
  const next = nextProgramme(last, { matrix: [[1.5]], population: [200] });
  expect(next).toEqual({
    name: "Goats, programme 2",
    matrix: [[1.5]],
    population: [200],
    countError: 0,
    settings: { decision: { years: 3 } },
  });
  expect(nextProgramme(next, next).name).toBe("Goats, programme 3");
});

test("a record of the wrong shape is not opened for mending", () => {
  const editable = (record: string) => isEditable({ ...model, record: JSON.parse(record) });
  expect(['"x"', "[null]", '[""]', '[{"bought":3}]', '[{"bought":[null]}]'].filter(editable)).toEqual([]);
  expect(editable('[{"bought":[{"action":"Gone","units":-1}]}]')).toBe(true);
});
