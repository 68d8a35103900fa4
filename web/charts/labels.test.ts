import { test } from "node:test";
import { expect } from "@playwright/test";
import { wrap } from "./labels.ts";

test("a label breaks at its arrow, or else at the last space that fits, and is cut only if it must be", () => {
  expect(wrap("Old toad", 8)).toEqual(["Old toad"]);
  expect(wrap("Very old toad", 8)).toEqual(["Very old", "toad"]);
  expect(wrap("Egg → Old toad", 10)).toEqual(["Egg", "→ Old toad"]);
  expect(wrap("Metamorphosing", 8)).toEqual(["Metamor…"]);
  expect(wrap("Vegetative", 9, 1)).toEqual(["Vegetative"]);
  expect(wrap("Tooth wear 1", 9, 1)).toEqual(["Tooth", "wear 1"]);
});
