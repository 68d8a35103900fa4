import { test } from "node:test";
import { expect } from "@playwright/test";
import { addTimeline, changeable, readColumn } from "./timelines.ts";

test("a column starts with the present value, however it is set apart", () => {
  for (const text of ["0.9\r\n0.8\r\n0.5\r\n", "0.9\t0.8\t0.5", "0.9, 0.8, 0.5", "90% 80% 50%"])
    expect(readColumn(text), text).toEqual({
      value: 0.9,
      overTime: [
        { step: 1, value: 0.8 },
        { step: 2, value: 0.5 },
      ],
    });
});

test("a gap, a word or a second column is refused", () => {
  expect(readColumn("0.9\n\n0.5")).toMatch(/Value 2 is empty/);
  expect(readColumn("Survival\n0.9\n0.5")).toMatch(/Value 1 is “Survival”/);
  for (const between of ["\t", " ", ", ", ";"])
    expect(readColumn(`2026${between}0.9\n2027${between}0.5`)).toMatch(/several columns/);
  expect(readColumn("0.9")).toMatch(/at least two/);
});

test("a cell that is a plain number is named so that it can change", () => {
  const model = {
    matrix: [
      [0, 1.2],
      [0.5, 0],
    ],
  };
  expect(changeable(model).length).toBe(2);
  const { matrix, parameters } = addTimeline(model, "[1,2]", 20);
  expect(matrix[0][1]).toBe(parameters[0].name);
  expect(parameters[0].overTime).toEqual([{ step: 20, value: 1.2 }]);
});
