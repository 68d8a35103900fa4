import { test } from "node:test";
import { expect } from "@playwright/test";
import { abridged } from "./names.ts";

test("long names that start alike keep what tells them apart", () => {
  const shown = (...names: string[]) => names.map((name) => abridged(name, names));
  expect(shown("Subadult, age 1", "Subadult, age 12", "Adult breeding female")).toEqual([
    "Suba… age 1",
    "Suba… age 12",
    undefined,
  ]);
  expect(shown("Reproductive north of the river", "Reproductive south of the river")).toEqual([
    "Repr… north of the river",
    "Repr… south of the river",
  ]);
});
