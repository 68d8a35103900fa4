import { test } from "node:test";
import { expect } from "@playwright/test";
import { splitGrowth, survivalFault, trendOf, withTrend } from "./oneStage.ts";
import { fromTrend } from "./starts.ts";

test("births are what growth leaves after survival, and only a guess is marked as one", () => {
  const horses = fromTrend("horses", 900, 0.18);
  expect(splitGrowth(horses, { value: 0.92 })).toMatchObject({
    parameters: [{ value: 0.92, guess: undefined }, { value: 0.26 }],
    matrix: [["survival+births"]],
    fecundity: [["births"]],
  });
  expect(splitGrowth(horses, {}).parameters).toMatchObject([{ value: 0.8, guess: true }, { value: 0.38 }]);
  expect(splitGrowth(fromTrend("", 9, -0.5), {}).parameters).toMatchObject([{ value: 0.45 }, { value: 0.05 }]);
});

test("growth keeps its doubt and its variation", () => {
  const growth = { name: "g", value: 1.25, range: [1, 1.5] as [number, number], variation: 0.1 };
  const { parameters } = splitGrowth({ parameters: [growth], matrix: [["g"]] }, { value: 0.9 });
  expect(parameters?.[2]).toMatchObject({ value: 1, range: [0.8, 1.2], variation: 0.08 });
});

test("more cannot survive than there are a year later", () => {
  expect(survivalFault({ value: 0.95 }, 0.9)).toContain("at most 90%");
  expect(survivalFault({ value: 1.2 }, 1.5)).toContain("0% to 100%");
  expect(survivalFault({ value: 0.93 }, 1 - 0.07)).toBeUndefined();
});

test("another survival keeps the trend, and a guess follows another trend", () => {
  const horses = splitGrowth(fromTrend("horses", 900, 0.18), {});
  expect(trendOf(horses)).toEqual({ growth: 1.18, survival: {} });
  const measured = withTrend(horses, { growth: 1.18, survival: { value: 0.92 } });
  expect(measured.parameters).toMatchObject([{ value: 0.92, guess: undefined }, { value: 0.26 }]);
  const falling = withTrend(horses, { growth: 0.7, survival: {} });
  expect(falling.parameters).toMatchObject([{ value: 0.63, guess: true }, { value: 0.07 }]);
  expect(trendOf({ ...horses, matrix: [["2*survival+births"]] })).toBeUndefined();
});
