import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Action, Effect } from "../../engine/types.gen.ts";
import { sum } from "../../model/numbers.ts";
import { unitNoun } from "../../model/purchases.ts";
import { headCount } from "../../ui/format.ts";
import { costInWords, outlayInWords, runsInWords, scheduleInWords } from "./schedule.ts";

const model = { matrix: [[1]] };
const told = (amounts: number[]) => runsInWords(amounts, model, headCount);

test("like years are run together, and counted from 1", () => {
  expect(told([158, 160, 162, 32, 32, 0, 7])).toBe(
    "about 160 a year in years 1–3, then 32 a year in years 4–5, then 7 in year 7",
  );
  expect(told([0, 10, 20, 45, 99, 200, 450])).toBe("between 10 and 450 a year in years 2–7");
  expect(told([90, 70, 50])).toBe("90 in year 1, then 70 in year 2, then 50 in year 3");
  expect(told([90, 80, 70, 60, 50])).toBe("90 in year 1, falling to 50 in year 5");
  expect(told([5, 0, 5, 0, 6, 0, 5, 0, 5])).toBe("5 to 6 in each of 5 of years 1–9");
  expect(runsInWords([3, 3], { ...model, timeStep: { length: 6, unit: "month" } }, headCount)).toBe(
    "3 every 6 months in steps 1–2",
  );
});

test("money carries its time", () => {
  const said = (payments: number[]) =>
    [costInWords, outlayInWords].map((tell) => tell({ payments, cost: sum(payments) }, model));
  expect(said([12000, 12000, 12000])).toEqual(["$36,000 over 3 years", "$12,000 a year for 3 years, $36,000 in all"]);
  expect(said([0, 500, 0])).toEqual(["$500 in year 2", "$500 in year 2"]);
  expect(said([900, 100, 100])).toEqual([
    "$1,100 over 3 years",
    "$900 in year 1, then $100 a year in years 2–3, $1,100 in all",
  ]);
  expect(said([0, 400, 400, 100, 50])).toEqual(["$950 in years 2–5", "up to $400 a year in years 2–5, $950 in all"]);
});

test("doses are told as animals treated, and a lone action's cost says that it holds upkeep", () => {
  const dart = { name: "Dart", cost: 10, upkeep: 1, covers: { count: 1, of: "[count]" }, effects: [] };
  const paid = { payments: [440], spending: [[440]], cost: 440, presentCost: 440 };
  const plan = { ...paid, schedule: [[40]], removed: [[0]], released: [[0]], totals: [90, 80], final: 80 };
  expect(scheduleInWords(plan, { ...model, actions: [dart] })).toEqual([
    { name: "Dart", what: "treat 40 in year 1", cost: "$440 in all, with upkeep." },
  ]);
});

test("effort and safeguards are told in their own units, and a rising price by what it takes", () => {
  const paid = { payments: [0], spending: [[0]], cost: 0, presentCost: 0 };
  const what = (fields: Partial<Action>, effect: Partial<Effect>, units: number[], moved: number[]) => {
    const action = { name: "A", cost: 9, ...fields, effects: [{ targets: ["[count]"], change: -1, ...effect }] };
    const plan = { ...paid, schedule: [units], removed: [moved], released: [moved] };
    return scheduleInWords(plan, { ...model, actions: [action] })[0]?.what;
  };
  expect(what({ unit: "day" }, { change: -0.15, share: true }, [7, 1], [400, 30])).toBe(
    "put in 7 days in year 1, then 1 day in year 2, to remove about 430 in all",
  );
  expect(what({ unit: "pole" }, { change: 0.004, repeats: true }, [1350, 0], [5.4, 5.4])).toBe(
    "buy 1,350 poles in year 1, to save about 11 in all",
  );
  expect(what({ scarcity: { power: 2 } }, {}, [500], [270])).toBe("remove 270 in year 1");
  const nouns = ["box", "sortie", "survey", "battery", "day of flying", "traps"];
  expect(nouns.map((unit) => unitNoun({ name: "", cost: 1, effects: [], unit }, true)).join()).toBe(
    "boxes,sorties,surveys,batteries,days of flying,traps",
  );
});
