import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Model } from "../engine/types.gen.ts";
import { removeAction, renameAction } from "./actionEdits.ts";
import { addCatastrophe, addCorrelation, freePair, removeCatastrophe, removeCorrelation } from "./chanceEdits.ts";
import { removeStage, withMatrixOf } from "./matrixEdits.ts";
import { idleTargets, removeParameter, renameParameter } from "./rateEdits.ts";
import { addScenario, purchasesOf, removeScenario, renameScenario, scheduleRows, withUnits } from "./scenarioEdits.ts";

const cut = (...targets: string[]) => [{ targets, change: -0.5, relative: true }];

/** Invented. */
const model: Model = {
  stages: ["Egg", "Young", "Adult"],
  parameters: ["f", "j", "s"].map((name) => ({ name, value: 0.5, variation: 0.1 })),
  matrix: [
    [0, 0, "f"],
    ["j", 0, 0],
    [0, 0.4, "s"],
  ],
  population: [1, 2, 3],
  actions: [
    { name: "Fence", cost: 1, effects: cut("s"), covers: { count: 1, of: "[count,2,3]" } },
    { name: "Cull", cost: 1, effects: cut("j") },
  ],
  catastrophes: [{ name: "Fire", chance: 0.1, effects: cut("s", "[survival,3]", "[2,1]") }],
  correlations: [
    { pair: ["f", "s"], value: 0.5 },
    { pair: ["f", "j"], value: 0.2 },
  ],
  scenarios: [
    {
      name: "Dry",
      effects: cut("s", "[3,2]"),
      schedule: [
        { action: "Cull", units: [2, 3] },
        { action: "Fence", units: [1] },
      ],
    },
    { name: "Plan", recommended: true },
  ],
};

const targets = ({ catastrophes, scenarios }: Model) =>
  [catastrophes, scenarios].map((list) => list?.[0]?.effects?.[0]?.targets);
const rows = (m: Model) => scheduleRows(m, m.scenarios?.[0]?.schedule ?? [], 2);

test("a schedule follows its actions, even when one is typed through another's name", () => {
  const renamed = ["Cul", "Cull", "Cull gate"].reduce((m, name) => renameAction(m, 0, name), model);
  expect(rows(renamed)).toEqual([
    [1, 0],
    [2, 3],
  ]);
  expect(removeAction(renamed, 0).scenarios?.map(({ schedule }) => schedule)).toEqual([
    [{ action: "Cull", units: [2, 3] }],
    undefined,
  ]);
});

test("catastrophes, scenarios and correlations follow a renamed or removed rate", () => {
  const renamed = renameParameter(model, 2, "phi");
  expect(targets(renamed)).toEqual([
    ["phi", "[survival,3]", "[2,1]"],
    ["phi", "[3,2]"],
  ]);
  expect(renamed.correlations?.[0]).toEqual({ pair: ["f", "phi"], value: 0.5 });
  const removed = removeParameter(model, 2);
  expect(targets(removed)).toEqual([["[survival,3]", "[2,1]"], ["[3,2]"]]);
  expect(removed.correlations).toEqual([{ pair: ["f", "j"], value: 0.2 }]);
  expect(removeParameter(model, 0).correlations).toBeUndefined();
});

test("they follow the stages when one is removed", () => {
  expect(targets(removeStage(model, 0))).toEqual([
    ["s", "[survival,2]"],
    ["s", "[2,1]"],
  ]);
});

test("a pasted matrix takes them by the stages' names, in any order", () => {
  const matrix = [
    [0.5, 0, 0.4],
    [0.5, 0, 0],
    [0, 0.5, 0],
  ];
  const pasted = withMatrixOf(model, { stages: ["adult", "Egg", "Young"], matrix });
  expect(targets(pasted)).toEqual([
    ["s", "[survival,1]", "[3,2]"],
    ["s", "[1,3]"],
  ]);
  expect(pasted.population).toEqual([3, 1, 2]);
  expect(pasted.actions?.[0]?.covers?.of).toBe(""); // Egg now lies between Adult and Young
  expect(idleTargets(pasted, pasted.catastrophes?.[0]?.effects)).toEqual(["s"]);
  expect(idleTargets(model, model.catastrophes?.[0]?.effects)).toEqual([]);
  expect(targets(withMatrixOf(model, { stages: ["A", "B", "C"], matrix }))).toEqual(targets(model));
  expect(withMatrixOf(model, { stages: ["Seed", "Egg", "Young"], matrix }).population).toEqual([0, 1, 2]);
});

test("a pasted rate of the same name still varies", () => {
  const pasted = withMatrixOf(model, { matrix: model.matrix, parameters: [{ name: "s", value: 0.7 }] });
  expect(pasted.parameters?.at(-1)).toEqual({ name: "s", value: 0.7, variation: 0.1 });
});

test("a copy gets a name of its own, and an emptied list is left out", () => {
  const twice = addScenario(addScenario(model, { name: "Dry" }), { name: "Dry" });
  expect(twice.scenarios?.map(({ name }) => name)).toEqual(["Dry", "Plan", "Dry 2", "Dry 3"]);
  const plain = { matrix: model.matrix, parameters: model.parameters };
  expect(removeScenario(addScenario(plain, { name: "A" }), 0)).toEqual(plain);
  expect(removeCatastrophe(addCatastrophe(plain), 0)).toEqual(plain);
  expect(removeCorrelation(addCorrelation(plain), 0)).toEqual(plain);
});

test("a new correlation takes a pair that has none", () => {
  expect([freePair(model), freePair(addCorrelation(model))]).toEqual([["j", "s"], undefined]);
});

test("filling some years leaves the others, and the other actions", () => {
  const filled = withUnits(withUnits([{ action: "Cull", units: [1, 1, 9] }], "Cull", 0, 1, 5), "Fence", 1, 1, 1);
  expect(scheduleRows(model, filled, 3)).toEqual([
    [0, 1, 0],
    [5, 5, 9],
  ]);
  expect(purchasesOf(model, scheduleRows(model, filled, 1))).toEqual([{ action: "Cull", units: [5] }]);
});

test("the problem stays under a scenario that is renamed, and is freed of one that goes", () => {
  const model: Model = {
    matrix: [[1]],
    scenarios: [{ name: "A" }, { name: "B" }],
    settings: { decision: { under: "B" } },
  };
  const edited = [
    renameScenario(model, 1, "C"),
    renameScenario(model, 0, "C"),
    removeScenario(model, 1),
    removeScenario(model, 0),
  ];
  expect(edited.map(({ settings }) => settings?.decision?.under)).toEqual(["C", "B", undefined, "B"]);
});

test("rules follow their action's name, even through another's, and go with it", () => {
  const names = ["Cull", "Cull hinds"];
  const model: Model = {
    matrix: [[1]],
    actions: names.map((name) => ({ name, cost: 1, effects: [] })),
    scenarios: [{ name: "Rules", rules: names.map((action) => ({ action, above: 5, per: 1 })) }],
  };
  const ruled = ({ scenarios }: Model) => scenarios?.[0]?.rules?.map(({ action }) => action);
  const retyped = ["Cull ", "Cull", "Culling"].reduce((m, name) => renameAction(m, 1, name), model);
  expect(ruled(retyped)).toEqual(["Cull", "Culling"]);
  expect(ruled(removeAction(retyped, 0))).toEqual(["Culling"]);
  expect(ruled(removeAction(removeAction(model, 0), 0))).toBeUndefined();
});
