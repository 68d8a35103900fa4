import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../../engine/testEngine.ts";
import type { Model } from "../../engine/types.gen.ts";
import { examples, examplesByName, openings } from "../../model/examples/index.ts";
import { templates } from "../../model/examples/templates.ts";
import { decisionRequest, growthRequest, problemOf, restate } from "../../model/problem.ts";
import { priced } from "../../model/requests.ts";

async function grown(model?: Model) {
  const request = model && growthRequest(model);
  if (!request) throw new Error("The aim is not long-run growth.");
  return engine.decideGrowth({ ...request, samples: 100 });
}

test("no example asks what its author should have said", async () => {
  for (const model of [...examples, ...templates]) {
    const request = decisionRequest(restate(model, { years: problemOf(model).target?.by ?? 3, adapt: false }));
    const answer = await (request ? engine.decide({ ...request, runs: 100, planOnly: true }) : grown(model));
    const { warnings } = await engine.validate({ model });
    expect([...warnings, ...answer.warnings].filter(({ message }) => message.includes("?"))).toEqual([]);
    expect(model.census, model.name).toBeDefined();
    if (examples.includes(model) && model.noun?.many !== "plants") expect(model.sexes, model.name).toBeDefined();
  }
});

test("the papers' examples ask about long-run growth", () => {
  expect([...openings.keys()].map((model) => model && problemOf(model).aim)).toEqual(Array(5).fill("growth"));
});

test("the honeyeater's $10,000 goes on nests, and gives the λ that Baxter et al. print", async () => {
  const { schedule, lambda } = await grown(examplesByName.get("honeyeater"));
  expect(schedule[1]).toEqual([0]);
  expect(lambda).toBeCloseTo(1.162, 3);
});

test("the oyster drill's budget is the least that stops its growth, rounded up", async () => {
  const model = examplesByName.get("oyster-drill") as Model;
  const { cost } = await engine.leastCost({ ...priced(model), target: 1 });
  expect(problemOf(model).budget.yearly).toBe(Math.ceil(10 * Number(cost)) / 10);
});
