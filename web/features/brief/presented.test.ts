import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../../engine/testEngine.ts";
import type { Model, Scenario } from "../../engine/types.gen.ts";
import { decisionRequest } from "../../model/problem.ts";
import { gather } from "./gather.ts";
import { placeCautions, present } from "./presented.ts";

async function briefed(model: Model, picked?: number) {
  const request = decisionRequest(model);
  const decision = request && { request, result: await engine.decide(request) };
  const findings = await gather(engine, model, decision);
  const presented = present(model, { decision }, findings, picked);
  const column = (c: number) =>
    presented?.options?.rows.map(({ [c]: cell }) => (typeof cell === "string" ? cell : cell?.text));
  return { findings, presented, column, cautions: placeCautions(presented?.advice, findings) };
}

/** Invented: 100 goats that grow by a fifth, at $500 a head. */
const goats = (scenarios: Scenario[]): Model => ({
  goal: "decrease",
  matrix: [[1.2]],
  population: [100],
  actions: [{ name: "Cull", cost: 500, effects: [{ targets: ["[count]"], change: -1 }] }],
  scenarios,
  settings: { decision: { years: 1, budget: { yearly: 10000 } } },
});
const cull = (heads: number): Scenario => ({ name: `Take ${heads}`, schedule: [{ action: "Cull", units: [heads] }] });

test("a scenario is presented with its own figures, beside the recommendation", async () => {
  const { presented, column, cautions } = await briefed(goats([cull(10), cull(50)]), 1);
  expect(presented).toMatchObject({
    name: "Take 50",
    advice: { lead: "Remove 50 now. It costs $25,000." },
    instead: "Remove 20 now. It costs $10,000.",
  });
  expect(presented?.advice.outcome).toContain("to 60 after 1 year, against 120");
  expect(column(1)).toEqual(["120", "96", "108", "60"]); // (100 − taken) × 1.2
  expect(cautions.main).toContain("over the budget of $10,000");
});

test("of many options, the first page keeps the plan that is presented", async () => {
  const { presented, column } = await briefed(goats([1, 2, 3, 4, 5, 6, 7].map(cull)), 6);
  expect(column(0)).toEqual(["No action", "Recommended plan", "Take 1", "Take 2", "Take 3", "Take 7"]);
  expect(presented?.allOptions?.rows).toHaveLength(9);
});

test("a rule comes with this year's number and its table", async () => {
  const { presented } = await briefed(goats([{ name: "Rule", rules: [{ action: "Cull", above: 80, per: 0.5 }] }]), 0);
  expect(presented?.advice.lead).toBe(
    "Each year, remove 50% of the excess over 80, as far as the budget allows. This year: 10.",
  );
  expect(presented?.rules.map(({ data }) => data.columns)).toEqual([["If you count", "Remove", "Cost"]]);
});

test("with no actions, an impact is what is presented", async () => {
  const scenarios = [{ name: "Road", effects: [{ targets: ["[count]"], change: -25 }] }];
  const { presented, findings } = await briefed({ ...goats(scenarios), goal: "increase", actions: undefined });
  expect(presented?.advice.lead).toMatch(/“Road” leaves 25% fewer after 1 year: 90, against 120/);
  expect(findings.comparison?.impacts[0]?.bearable).toContain("a toll of 16 a year"); // (100 − 16.7) × 1.2 = 100
});

test("under an impact, the runner-up is set against no impact, as the other options are", async () => {
  const release = (name: string, cost: number) => ({ name, cost, effects: [{ targets: ["[count]"], change: 1 }] });
  const { column } = await briefed({
    matrix: [[1]],
    population: [100],
    actions: [release("Cheap", 10), release("Dear", 20)],
    scenarios: [{ name: "Road", effects: [{ targets: ["[count]"], change: -50 }] }],
    settings: { decision: { under: "Road", years: 1, budget: { total: 400 } } },
  });
  expect(column(1)).toEqual(["100", "50", "90", "70"]);
  expect(column(2)).toEqual(["the same", "50% fewer", "10% fewer", "30% fewer"]);
});

test("every caution is a statement, and is told once", async () => {
  const { cautions } = await briefed({
    matrix: [
      [0, 0.9],
      [0.5, 0.7],
    ],
    fecundity: [
      [0, 0.9],
      [0, 0],
    ],
    population: [40, 60],
    history: [300, 240, 200, 150, 125, 100].map((count, k) => ({ year: 2015 + k, count })),
    actions: [{ name: "Fence", cost: 100, effects: [{ targets: ["[survival,2]"], change: 0.05 }] }],
    settings: { decision: { years: 3, budget: { total: 100 } } },
  });
  const all = Object.values(cautions).flat().join("\n");
  expect(all).not.toContain("?");
  for (const subject of [/before or after breeding/g, /no good or bad years/g, /disagree with the counts/g])
    expect(all.match(subject), String(subject)).toHaveLength(1);
});
