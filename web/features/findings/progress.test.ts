import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../../engine/testEngine.ts";
import type { Entry, Model } from "../../engine/types.gen.ts";
import { lessonInWords, progressInWords } from "./progress.ts";
import { doneInWords } from "./recordTable.ts";

/** It grows to exactly 200, so a count c lies at Φ(log(c/200)/0.1). */
const doubling: Model = { matrix: [[2]], population: [100], countError: 0.1, populationError: 0 };

async function track(model: Model, ...record: Entry[]) {
  const request = { model: { ...model, record }, runs: 2000, doubt: true };
  return { request, result: await engine.track(request) };
}

const leadOf = async (model: Model, ...record: Entry[]) => progressInWords(await track(model, ...record)).lead;

test("a count is placed among the futures, on the side that the goal makes good", async () => {
  const pest: Model = { ...doubling, goal: "decrease" };
  for (const [model, count, words] of [
    [doubling, 163, "163 is behind: only 2 futures in 100 were as low."], // Φ(−2.05) = 0.020
    [doubling, 160, "160 is behind: only 1 future in 100 was as low."], // Φ(−2.23) = 0.013
    [doubling, 140, "140 is behind: fewer than 1 future in 100 was as low."],
    [doubling, 190, "190 is on track: 30 futures in 100 were lower."], // Φ(−0.513) = 0.304
    [doubling, 236, "236 is ahead: only 5 futures in 100 were as high."], // Φ(1.655) = 0.951
    [pest, 236, "236 is behind: only 5 futures in 100 were as high."],
    [pest, 163, "163 is ahead: only 2 futures in 100 were as low."],
  ] as const)
    expect(await leadOf(model, { count })).toBe(words);
});

test("no odds are told where nothing is uncertain, and no verdict where nothing was counted", async () => {
  expect(await leadOf({ ...doubling, countError: 0 }, { count: 190 })).toBe("190 is behind: the forecast was 200.");
  expect(await leadOf(doubling, {})).toContain("Nothing has been counted yet");
  expect(await leadOf(doubling, { count: 190 }, {})).toMatch(/^190 after year 1 was on track/);
});

test("the counts are said to be of the whole population where the aim counts a group", async () => {
  const matrix = [
    [1, 0],
    [0, 1],
  ];
  const staged = { ...doubling, matrix, stages: ["Young", "Adult"], population: [60, 40] };
  const { detail } = progressInWords(
    await track({ ...staged, settings: { decision: { of: "[count,2]" } } }, { count: 100 }),
  );
  expect(detail).toContain("the forecast after year 1 was 100.");
  expect(detail).toContain("These are of the whole population, while the aim counts Adult.");
});

test("only the rates that the counts have moved are named", async () => {
  const parameters: Model["parameters"] = [
    { name: "g", label: "Growth", value: 2, range: [1.5, 2.5] },
    { name: "idle", label: "Idle", value: 1, range: [0.5, 1.5] },
  ];
  const model = { ...doubling, countError: 0.02, parameters, matrix: [["g + 0*idle"]] };
  const words = lessonInWords(await track(model, { count: 170 }));
  expect(words).toContain("“Growth” is lower (1.7, from 2)");
  expect(words).not.toContain("Idle");
  expect(lessonInWords(await track(doubling, { count: 170 }))).toContain("No named rate has a range");
});

test("a trifling move is not told as learned", async () => {
  // The count is 0.35% over the forecast, so the mean moves by about 0.007, though that is over 3% of the range.
  const parameters: Model["parameters"] = [{ name: "g", value: 2, range: [1.9, 2.1] }];
  const answer = await track({ ...doubling, countError: 0.02, parameters, matrix: [["g"]] }, { count: 200.7 });
  expect(lessonInWords(answer)).toContain("hardly moved");
});

test("what was done is told in animals, days and money", () => {
  const on = (change: number) => [{ targets: ["[count]"], change }];
  const actions: Model["actions"] = [
    { name: "Release", cost: 10, effects: on(2) },
    { name: "Cull", cost: 10, effects: on(-1) },
    { name: "Shoot", cost: 120, scarcity: { power: 1 }, effects: on(-1) },
    {
      name: "Fly",
      cost: 9000,
      unit: "day",
      whole: true,
      effects: [{ targets: ["[count]"], change: -0.15, share: true }],
    },
    { name: "Fence", cost: 9000, whole: true, effects: [{ targets: ["[1,1]"], change: 0.1 }] },
  ];
  const bought = [
    { action: "Release", units: 4 },
    { action: "Cull", units: 40, removed: 36 },
    { action: "Shoot", units: 10 },
    { action: "Fly", units: 3, removed: 210 },
    { action: "Fence", units: 1 },
  ];
  expect(doneInWords({ bought }, { ...doubling, actions })).toBe(
    "Release: 8 released; Cull: 40 paid for, 36 removed; Shoot: $1,200; Fly: 3 days, 210 removed; Fence: done",
  );
  expect(doneInWords({}, doubling)).toBe("Nothing");
});
