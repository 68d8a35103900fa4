import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Model } from "../engine/types.gen.ts";
import { namesIn, usesCounts } from "./formulas.ts";
import { removeStage, resize } from "./matrixEdits.ts";
import { removeParameter, renameParameter } from "./rateEdits.ts";

const births = "count*exp(-count(2, 4)/max)+min(count(3),count())+max(step(),discount)";
const herd: Model = {
  parameters: ["count", "max", "discount"].map((name) => ({ name, value: 2 })),
  matrix: [
    [0, 0, 0, births],
    [0.5, 0, 0, 0],
    [0, 0.5, 0, 0],
    [0, 0, 0.5, 0.5],
  ],
  crowding: { form: "ricker", capacity: 90, targets: ["count", "[4,4]"] },
  actions: [
    {
      name: "Cull",
      cost: 1,
      covers: { count: 1, of: "[count,3]" },
      effects: [{ targets: ["[count]", "[count,3]", "[ count, 2, 4 ]", "[count,1,2]"], change: -1 }],
    },
  ],
  settings: { decision: { of: "[count,3,4]" } },
};

const references = ({ matrix, actions, crowding, settings }: Model) => [
  matrix[0]?.findLast((cell) => cell !== 0),
  actions?.[0]?.effects[0]?.targets,
  actions?.[0]?.covers?.of,
  crowding?.targets,
  settings?.decision?.of,
];

test("groups keep their stages when an earlier one is removed", () => {
  expect(references(removeStage(herd, 1))).toEqual([
    "count*exp(-count(2,3)/max)+min(count(2),count())+max(step(),discount)",
    ["[count]", "[count,2]", "[count,2,3]", "[count,1]"],
    "[count,2]",
    ["count", "[3,3]"],
    "[count,2,3]",
  ]);
});

test("a group that loses its only stage never passes to the next", () => {
  expect(references(removeStage(herd, 2))).toEqual([
    "count*exp(-count(2,3)/max)+min(0,count())+max(step(),discount)",
    ["[count]", "[count,2,3]", "[count,1,2]"],
    "",
    ["count", "[3,3]"],
    "[count,3]",
  ]);
});

test("a new stage joins no run", () => {
  expect(resize(herd, 5).settings?.decision?.of).toBe("[count,3,4]");
});

test("a rate may share a function's name", () => {
  expect(namesIn(births)).toEqual(["count", "max", "discount"]);
  expect([usesCounts(herd.matrix), usesCounts([["count*2"]])]).toEqual([true, false]);
  const renamed = renameParameter(herd, 0, "f");
  expect(references(renamed)).toEqual(
    references(herd)
      .with(0, `f${births.slice(5)}`)
      .with(3, ["f", "[4,4]"]),
  );
  expect(removeParameter(herd, 0).crowding?.targets).toEqual(["[4,4]"]);
});
