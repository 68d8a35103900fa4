import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Model } from "../engine/types.gen.ts";
import { handled, nounOf } from "./noun.ts";

const model = (fields: Partial<Model>): Model => ({ matrix: [[1]], ...fields });

test("a form of the noun that is left out is made from the other", () => {
  for (const [one, many] of [
    ["bird", "birds"],
    ["fox", "foxes"],
    ["butterfly", "butterflies"],
    ["magpie", "magpies"],
    ["grass", "grasses"],
  ] as const) {
    expect(nounOf(model({ noun: { one } }))).toEqual({ one, many });
    expect(nounOf(model({ noun: { many } }))).toEqual({ one, many });
  }
  expect(nounOf(model({ noun: { many: " deer " } }))).toEqual({ one: "deer", many: "deer" });
  expect(nounOf(model({ noun: { one: "goose", many: "geese" } }))).toEqual({ one: "goose", many: "geese" });
});

test("with no noun, only a plant's stages make it plants", () => {
  expect(handled(model({ stages: ["Seed bank"] })).many).toBe("plants");
  expect(handled(model({ stages: ["Seedling"], noun: { one: "oak" } })).many).toBe("oaks");
  const unnamed = model({ stages: ["Seedeater"], noun: { one: " " } });
  expect([handled(unnamed).many, nounOf(unnamed).many]).toEqual(["animals", "individuals"]);
});
