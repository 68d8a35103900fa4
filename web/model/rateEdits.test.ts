import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Model } from "../engine/types.gen.ts";
import { nameCell, removeParameter, renameParameter, usedNames } from "./rateEdits.ts";

/** Invented. Its rate e also stands within a number, a function and another name. */
const model: Model = {
  parameters: [
    { name: "e", value: 0.8 },
    { name: "eggs", value: 2 },
  ],
  matrix: [
    [0.1, "eggs*e"],
    ["e", "exp(-1e-3)*e"],
  ],
  observations: [
    {
      name: "Wet",
      matrix: [
        [0, "eggs"],
        ["e", 0],
      ],
    },
  ],
  actions: [{ name: "Fence", cost: 5, effects: [{ targets: ["e", "eggs"], change: 0.1 }] }],
  settings: { robustness: { vary: ["e"] } },
};

test("only rates count as names", () => expect([...usedNames(model)]).toEqual(["eggs", "e"]));

test("renaming a rate reaches formulas, observations, actions and settings", () => {
  const renamed = renameParameter(model, 0, "phi");
  expect(renamed).toMatchObject({
    matrix: [
      [0.1, "eggs*phi"],
      ["phi", "exp(-1e-3)*phi"],
    ],
    observations: [
      {
        matrix: [
          [0, "eggs"],
          ["phi", 0],
        ],
      },
    ],
    actions: [{ effects: [{ targets: ["phi", "eggs"] }] }],
    settings: { robustness: { vary: ["phi"] } },
  });
  expect(renameParameter(renamed, 0, "e")).toEqual(model);
});

test("a removed rate leaves its value in the formulas", () => {
  expect(removeParameter(model, 0)).toMatchObject({
    parameters: [{ name: "eggs" }],
    matrix: [
      [0.1, "eggs*0.8"],
      [0.8, "exp(-1e-3)*0.8"],
    ],
    actions: [{ effects: [{ targets: ["eggs"] }] }],
  });
});

test("naming a cell and removing the name gives the cell back", () => {
  const named = nameCell(model, 0, 0);
  expect([named.matrix[0]?.[0], named.parameters?.[2]?.value]).toEqual(["a1", 0.1]);
  expect(removeParameter(named, 2)).toEqual(model);
});
