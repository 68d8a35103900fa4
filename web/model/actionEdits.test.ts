import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Action, Model } from "../engine/types.gen.ts";
import {
  addAction,
  awaitingPrice,
  changeAction,
  hasRanges,
  isCut,
  negate,
  removeAction,
  renameAction,
  repriced,
  unitLimit,
  widenCosts,
} from "./actionEdits.ts";
import { actionKind, isByTheHead, lifespan } from "./actionKinds.ts";

const pest: Model = {
  goal: "decrease",
  matrix: [
    [0, 4],
    [0.5, 0],
  ],
};

test("each new action has its own name and rate, and serves the goal", () => {
  const two = addAction(addAction(pest, "one-off"), "one-off");
  expect(two.actions).toMatchObject([
    { name: "Project 1", effects: [{ targets: ["[2,1]"], change: -0.05 }] },
    { name: "Project 2", effects: [{ targets: ["[1,2]"], change: -0.05 }] },
  ]);
  expect(removeAction(two, 0).actions).toMatchObject([{ name: "Project 2" }]);
});

test("work starts on all survival once that is known, and releases need no number", () => {
  const marked = {
    ...pest,
    fecundity: [
      [0, 4],
      [0, 0],
    ],
  };
  const { actions = [] } = (["ongoing", "one-off", "release", "release"] as const).reduce<Model>(addAction, marked);
  expect(actions.slice(0, 2).map(({ effects }) => effects[0]?.targets)).toEqual([["[survival]"], ["[survival,1]"]]);
  expect(actions.slice(2).map(({ name }) => name)).toEqual(["Releases", "Release 1"]);
});

test("widening gives a price a range about its middle", () => {
  const exact = changeAction(addAction(pest, "ongoing"), 0, { cost: 10000 });
  const wide = widenCosts(exact, 0.2);
  expect([hasRanges(exact), hasRanges(wide), wide.actions?.[0]?.cost]).toEqual([false, true, [8000, 12000]]);
});

test("a change turned round keeps its ends in order, and its direction at 0", () => {
  expect([negate([0.1, 0.3]), isCut(0), isCut(negate(0))]).toEqual([[-0.3, -0.1], false, true]);
});

test("a new action reads back as its kind, has no price, and only work starts with a limit", () => {
  const kinds = ["ongoing", "one-off", "release", "remove", "treat", "effort", "save"] as const;
  const actions = kinds.reduce(addAction, pest).actions ?? [];
  const those = (has: (action: Action) => unknown) => actions.filter(has).map(actionKind);
  expect(actions.map(actionKind)).toEqual(kinds);
  expect(those((action) => awaitingPrice({ ...pest, actions: [action] }))).toEqual(kinds);
  expect(those(({ maxSpend }) => maxSpend !== undefined)).toEqual(["ongoing", "one-off"]);
  expect(those(({ whole }) => whole)).toEqual(["one-off", "effort", "save"]);
  expect(those(isByTheHead)).toEqual(["release", "remove", "treat"]);
  expect(actions.map(lifespan)).toEqual([1, undefined, 1, 1, 1, 1, undefined]);
});

test("a translocation is by the head, and a batch is not", () => {
  const moving = (...changes: number[]): Action => ({
    name: "Move",
    cost: 1,
    effects: changes.map((change, i) => ({ targets: [`[count,${i + 1}]`], change })),
  });
  expect([moving(0.8, -1), moving(20), moving(1, 1)].map(isByTheHead)).toEqual([true, false, false]);
  expect(actionKind(moving(0.8, -1))).toBe("remove");
});

test("a limit stays the same number of units at any price", () => {
  const once: Action = { name: "Fence", cost: 100, maxSpend: 100, effects: [] };
  expect(repriced(once, { cost: [0.1, 0.3], setupCost: 0.1 }).maxSpend).toBe(0.3);
  expect(unitLimit({ ...once, cost: 0.2, setupCost: 0.1, maxSpend: 0.3 })).toBe(1);
  expect(repriced({ ...once, setupCost: 50, maxSpend: 350 }, { setupCost: undefined }).maxSpend).toBe(300);
  expect(repriced({ ...once, cost: 0, maxSpend: 0 }, { cost: 0.5 }, 1).maxSpend).toBe(0.5);
  expect(repriced({ ...once, maxSpend: undefined }, { cost: 7 })).toEqual({ cost: 7 });
});

test("the user's own schedule follows its action, even through another's name", () => {
  const own = [{ action: "Removal 1", units: [5, 6] }];
  const start = { ...addAction(addAction(pest, "remove"), "remove"), settings: { decision: { own } } };
  const renamed = ["Removal 1", "Removal 11"].reduce<Model>((m, name) => renameAction(m, 0, name), start);
  expect(renamed.settings?.decision?.own).toEqual([{ action: "Removal 11", units: [] }, ...own]);
  expect(removeAction(renameAction(renamed, 1, "Cull"), 0).settings?.decision?.own).toEqual([
    { action: "Cull", units: [5, 6] },
  ]);
});
