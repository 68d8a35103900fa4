import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../../engine/testEngine.ts";
import type { DecisionSettings, Model } from "../../engine/types.gen.ts";
import { examplesByName } from "../../model/examples/index.ts";
import { decisionRequest, problemOf } from "../../model/problem.ts";
import { actionVerdicts } from "./actionVerdicts.ts";
import { costOf } from "./alone.ts";
import { measures } from "./comparison.ts";
import { countAdvice } from "./countAdvice.ts";
import { breaches } from "./programme.ts";
import { nextStep } from "./progress.ts";
import { roughMoney, scheduleInWords } from "./schedule.ts";
import { meanToCome } from "./toCome.ts";

/** Half die each year. A fence saves a fifth of them, and costs $100 a year to keep. */
const fenced: Model = {
  matrix: [[0.5]],
  population: [400],
  actions: [
    { name: "Release", cost: 10, effects: [{ targets: ["[count]"], change: 1 }] },
    {
      name: "Fence",
      cost: 900,
      upkeep: 100,
      whole: true,
      maxSpend: 900,
      effects: [{ targets: ["[1,1]"], change: 0.1 }],
    },
  ],
  record: [
    {
      bought: [
        { action: "Release", units: 30 },
        { action: "Fence", units: 1 },
      ],
      count: 250,
    },
  ],
};

async function decide(base: Model, decision?: DecisionSettings) {
  const request = decisionRequest(decision ? { ...base, settings: { decision } } : base);
  if (!request) throw new Error("The problem is not posed.");
  return { request, result: await engine.decide({ ...request, planOnly: !decision }) };
}

test("what is recorded is not told as a thing to do, or as a cost to come", async () => {
  const answer = await decide(fenced, { years: 3, budget: { yearly: 600 } });
  const advice = countAdvice(answer);
  expect(advice.lead).toBe("Even the best plan, at $1,200 in years 2–3, does not end above the 400 at the start.");
  // ((250 + 50) × 0.6 + 50) × 0.6 = 138, and 250 × 0.6² = 90.
  expect(advice.outcome).toBe(
    "Year 1 is recorded and cost $1,300, so this plans only years 2–3. The best plan is to release 50 a year. The population goes from 250 at the last count to 138 after 3 years from the start, against 90 with no more action.",
  );
  expect(scheduleInWords(advice.plan, advice.model).map(({ what }) => what)).toEqual([
    "release 50 a year in years 2–3",
  ]);
  expect(nextStep(advice).words).toBe("The next $600 goes on this:");
  expect(nextStep(advice, true).words).toBe("That costs $600.");
  expect(actionVerdicts(answer)[1]).toMatchObject({ name: "Fence", verdict: "already bought" });
  expect(breaches(answer.request, answer.result).overspent).toEqual([]);
});

test("upkeep that is still due is not called spending nothing", async () => {
  const advice = countAdvice(await decide(fenced, { years: 3, target: { count: 80, by: 3 } }));
  expect(advice.lead).toMatch(/^Pay only the upkeep, \$200 in years 2–3: no action is needed/);
  expect(nextStep(advice).words).toBe("In year 2 there is only upkeep to pay: $100.");
});

test("what is left of a budget is named, and a date that has passed is moved openly", async () => {
  const { outcome } = countAdvice(
    await decide(fenced, { years: 3, budget: { total: 5000 }, target: { count: 180, by: 1 } }),
  );
  expect(outcome).toContain("with the $3,700 that is left. The target's date has passed");
  expect(outcome).toContain("180 or more within 2 years from the start");
});

test("the odds name their baseline, which is never today's count", async () => {
  const plover = examplesByName.get("plover") as Model;
  const oddsWith = async (countError: number) =>
    countAdvice(await decide({ ...plover, countError, record: [{ count: 96 }] })).odds;
  expect(await oddsWith(0)).toMatch(/of ending above the 120 at the start\.$/);
  expect(await oddsWith(0.1)).toMatch(/of ending above the 120 at the start\.$/);
});

test("a rule's cost leaves out what the record spent, discounted as it was", () => {
  const model = { ...fenced, record: [{}, {}], settings: { decision: { discount: 0.25 } } };
  const plan = { payments: [100, 50, 70], cost: 220 };
  expect(meanToCome(plan, { meanCost: 200 }, model)).toBeCloseTo(200 - 100 - 50 / 1.25, 9);
});

test("a rule's cost is for the years to come, wherever it is shown", async () => {
  const ibex = examplesByName.get("ibex") as Model;
  const answer = await decide(ibex);
  const recorded = 400 * (250 + 160);
  const toPay = costOf(answer.result, ibex);
  expect(toPay).toBeCloseTo(answer.result.futures.meanCost - recorded, 6);
  const figure = roughMoney(toPay, ibex);
  expect(JSON.stringify(countAdvice(answer))).toContain(figure);
  expect(JSON.stringify(measures(ibex, problemOf(ibex), 2000).cells(answer.result))).toContain(`${toPay}`);
});
