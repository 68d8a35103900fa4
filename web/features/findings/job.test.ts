import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Action, Effect, Rule } from "../../engine/types.gen.ts";
import { jobInWords } from "./job.ts";
import { quotaScope, ruleInWords } from "./rules.ts";
import { scheduleInWords } from "./schedule.ts";

/** All invented. */
const moving = (name: string, effect: Partial<Effect>, fields: Partial<Action> = {}): Action => ({
  name,
  cost: 100,
  effects: [{ targets: ["[count]"], change: -1, ...effect }],
  ...fields,
});
const work = (name: string, fields: Partial<Action>) => moving(name, { targets: ["[1,1]"], change: 0.1 }, fields);
const cull = moving("Cull", {});
const release = moving("Releases", { change: 1 });
const flying = moving("Helicopter", { change: -0.15, share: true }, { unit: "day", whole: true });
const burn = work("Burn", { yearly: true, whole: true, maxSpend: 100 });

function job(...parts: [Action, number[]][]): string {
  const schedule = parts.map(([, units]) => units);
  const plan = {
    schedule,
    spending: schedule,
    removed: schedule,
    released: schedule,
    payments: [],
    cost: 1,
    presentCost: 1,
  };
  return jobInWords(plan, { matrix: [[1]], actions: parts.map(([action]) => action) });
}

test("a job is told in whole animals, and in each action's own terms", () => {
  const pen = work("Pen", { whole: true, covers: { count: 35, of: "[count]" } });
  expect(job([pen, [2, 0, 0, 0, 1]])).toBe("build three pens: two now, and one in year 5");
  expect(job([cull, [59.7, 0, 0]])).toBe("remove 60 now");
  expect(job([cull, [330, 62, 58, 60]])).toBe("remove 330 now, then about 60 a year in years 2–4");
  expect(job([cull, [200, 100, 50, 10]])).toBe("remove 360 over 4 years, starting with 200 now");
  expect(job([flying, [6, 6, 6]])).toBe("use Helicopter for 6 days a year");
  expect(job([release, [8.2, 8.2, 8.2, 8.2]], [burn, [1, 0, 0, 1]])).toBe(
    "release 8 a year, and fund Burn in years 1 and 4",
  );
  expect(job([work("Traps", { yearly: true }), [1, 0.1, 0.5]])).toBe("spend $160 over 3 years on Traps");
});

test("a job hides neither a long tail, nor work that is bought in part, nor those that die on release", () => {
  expect(job([cull, [300, 70, 30, 10, 4, 2]])).toBe("remove 416 over 6 years, starting with 300 now");
  expect(job([work("Spraying", { yearly: true }), [0.6, 0.6]])).toBe("spend $60 a year on Spraying");
  // The engine gives the 20 that settle.
  expect(job([{ ...release, effects: [{ targets: ["[count]"], change: 0.5 }] }, [20, 0]])).toBe("release 40 now");
});

test("a rule names the lesser of its own cap and the action's", () => {
  const model = { matrix: [[1]], actions: [{ ...cull, maxSpend: 250 * 100 }] };
  const told = (most?: number) => ruleInWords({ action: cull.name, above: 412, per: 1, most }, model);
  expect(told()).toBe("Each year, remove all of the excess over 412, but at most 250.");
  expect(told(120)).toBe("Each year, remove all of the excess over 412, but at most 120.");
});

test("a rule names the years that must pass, and says when its table is only for the coming one", () => {
  const model = { matrix: [[1]], population: [50], actions: [{ ...burn, every: 4 }] };
  const rules = [{ action: burn.name, above: 42, per: 1e6 }];
  expect(rules.map((rule) => ruleInWords(rule, model))).toEqual([
    "In any year that the count is over 42, fund Burn, and no more than once in any 4 years.",
  ]);
  const plan = { schedule: [], spending: [], payments: [], cost: 0, presentCost: 0, rules };
  const unlimited = { ...model, settings: { decision: { budget: {} } } };
  expect(quotaScope(plan, unlimited)).toContain("for year 1");
  expect(quotaScope(plan, { ...unlimited, actions: [burn] })).toBe("");
  expect(quotaScope(plan, { ...model, actions: [burn] })).toContain("for year 1");
});

test("a rule is told so that a ranger can follow it", () => {
  const told = (action: Action, rule: Omit<Rule, "action">) =>
    ruleInWords({ action: action.name, ...rule }, { matrix: [[1]], actions: [action] });
  expect(told(cull, { above: 260, per: 0.6 })).toBe("Each year, remove 60% of the excess over 260.");
  expect(told(cull, { above: 260, per: 1.6, most: 90 })).toBe(
    "Each year, remove 1.6 for each one counted over 260, but at most 90.",
  );
  expect(told(release, { below: 85, per: 1 })).toBe("Each year, top up to 85.");
  expect(told(flying, { above: 100, per: 0.04 })).toBe(
    "Each year, use Helicopter for 1 day for every 25 counted over 100.",
  );
  expect(told(burn, { below: 200, per: 1e6, most: 1 })).toBe("In any year that the count is under 200, fund Burn.");
  const dart = work("Darts", { covers: { count: 1, of: "[count]", females: true } });
  expect(told(dart, { above: 264, per: 0.93 })).toBe(
    "Each year, treat 0.93 females for each one counted over 264, or all of them if that is fewer.",
  );
  // Where the price rises, a unit is a sum of money and not an animal.
  expect(told({ ...cull, scarcity: { power: 1 } }, { above: 50, per: 2 })).toBe(
    "Each year, spend $200 on Cull for each one counted over 50.",
  );
});

test("a plan that pays for more than it expects to find is told by what it pays for", () => {
  const schedule = [[352, 545, 0]];
  const plan = { schedule, spending: schedule, removed: [[300, 420, 0]], payments: [], cost: 1, presentCost: 1 };
  const model = { matrix: [[1]], actions: [cull] };
  expect(jobInWords(plan, model)).toBe("remove 352 now, then 545 in year 2 (or all there are, if fewer)");
  expect(scheduleInWords(plan, model)[0]?.what).toBe(
    "remove 352 in year 1, then 545 in year 2 (or all there are, if fewer)",
  );
  // Where the price rises, a unit is money and not an individual, so the take is what is told.
  const rising = { ...model, actions: [{ ...cull, returns: "diminishing" as const }] };
  expect(jobInWords(plan, rising)).toBe("remove 300 now, then 420 in year 2");
});

test("a knock-down is told before the rule that follows it", () => {
  const cull = { name: "Cull", cost: 10, effects: [{ targets: ["[count]"], change: -1 }] };
  const model = { matrix: [[1.2]], population: [900], actions: [cull], settings: { decision: { years: 3 } } };
  const bought = [[500, 80, 80]];
  const rule = { action: "Cull", above: 400, per: 1, from: 1 };
  const money = { spending: [[5000, 800, 800]], payments: [5000, 800, 800], cost: 6600, presentCost: 6600 };
  expect(jobInWords({ ...money, schedule: [[500, 0, 0]], bought, removed: bought, rules: [rule] }, model)).toBe(
    "remove 500 now",
  );
  expect(
    [rule, { ...rule, from: 2 }, { ...rule, above: 0, per: 1e6, most: 50 }, { ...rule, above: 0, per: 0.4 }].map(
      (one) => ruleInWords(one, model),
    ),
  ).toEqual([
    "Each year from year 2 on, remove all of the excess over 400.",
    "In year 3, remove all of the excess over 400.",
    "Each year from year 2 on, until none are left, remove 50.",
    "Each year from year 2 on, remove 40% of those counted.",
  ]);
});
