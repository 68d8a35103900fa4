import { test } from "node:test";
import { expect } from "@playwright/test";
import { examples } from "./examples/index.ts";
import { rateChoices } from "./rates.ts";

test("no two rates on offer read the same", () => {
  for (const model of examples) {
    const labels = rateChoices(model).map(({ label }) => label);
    expect(labels).toEqual([...new Set(labels)]);
  }
});
