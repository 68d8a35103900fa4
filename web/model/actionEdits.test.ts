import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Model } from "../engine/types.gen.ts";
import { addAction, hasRanges, isCut, negate, removeAction, widenCosts } from "./actionEdits.ts";

const pest: Model = {
  goal: "decrease",
  matrix: [
    [0, 4],
    [0.5, 0],
  ],
};

test("each new action has its own name and rate, and serves the goal", () => {
  expect(addAction(addAction(pest)).actions).toMatchObject([
    { name: "Action 1", effects: [{ targets: ["[2,1]"], change: -0.05 }] },
    { name: "Action 2", effects: [{ targets: ["[1,2]"], change: -0.05 }] },
  ]);
  expect(removeAction(addAction(addAction(pest)), 0).actions).toMatchObject([{ name: "Action 2" }]);
});

test("widening gives a price a range about its middle", () => {
  const [exact, wide] = [addAction(pest), widenCosts(addAction(pest), 0.2)];
  expect([hasRanges(exact), hasRanges(wide), wide.actions?.[0]?.cost]).toEqual([false, true, [8000, 12000]]);
});

test("a change turned round keeps its ends in order, and its direction at 0", () => {
  expect([negate([0.1, 0.3]), isCut(0), isCut(negate(0))]).toEqual([[-0.3, -0.1], false, true]);
});
