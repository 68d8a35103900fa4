import { test } from "node:test";
import { expect } from "@playwright/test";
import { packModel, unpackModel } from "./link.ts";

test("a link damaged anywhere is refused in words, and never opens as another model", async () => {
  const model = {
    version: 1,
    name: "Vole",
    matrix: [
      [0.123456, "2*s"],
      [0.5, 0],
    ],
  };
  const packed = await packModel(model);
  for (let at = 0; at < packed.length; at++)
    for (const piece of ["", "A", "_", "%", "é"])
      await unpackModel(packed.slice(0, at) + piece + packed.slice(at + 1)).then(
        (opened) => expect(opened).toEqual(model),
        ({ message }) => expect(message).toContain("damaged"),
      );
});
