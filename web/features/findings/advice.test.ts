import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../../engine/testEngine.ts";
import type { Action, DecisionSettings, Model } from "../../engine/types.gen.ts";
import { examplesByName } from "../../model/examples/index.ts";
import { decisionRequest, problemOf, restate, trialRequest, withCounting } from "../../model/problem.ts";
import { toleranceRequest } from "../../model/variants.ts";
import { actionVerdicts } from "./actionVerdicts.ts";
import type { Advice } from "./advice.ts";
import { costOf, priceOf } from "./alone.ts";
import { measures } from "./comparison.ts";
import { countingOffer, roundedUp } from "./costs.ts";
import { countAdvice } from "./countAdvice.ts";
import { evidenceOf } from "./evidence.ts";
import { roundingCautions } from "./rounding.ts";
import { scheduleTable } from "./scheduleTable.ts";
import { surenessStory } from "./sureness.ts";
import { planToleranceStory } from "./tolerance.ts";

async function decided(model: Model, planOnly = true, runs = 400) {
  const asked = decisionRequest(model);
  if (!asked) throw new Error("The model states no problem.");
  const request = { ...asked, runs, planOnly };
  return { request, result: await engine.decide(request) };
}

// The browser tests show the other examples' plans.
for (const name of ["falcon", "koala", "turtle", "petrel"])
  test(`the recommendation for the ${name} is whole, with no raw number`, async () => {
    const model = restate(examplesByName.get(name) as Model, { years: 6, aim: name === "petrel" ? "offset" : "count" });
    const { lead, outcome, odds, money, standing, evidence = [] } = countAdvice(await decided(model, false, 200));
    expect(lead).toContain("$");
    expect(evidence).not.toEqual([]);
    expect([lead, outcome, odds, money, standing, ...evidence.map(({ text }) => text)].join(" ")).not.toMatch(
      /NaN|undefined|Infinity|\de-\d/,
    );
  });

/** Invented: 100 goats that grow by a fifth, at $500 a head. */
const cull: Action = { name: "Cull", cost: 500, effects: [{ targets: ["[count]"], change: -1 }] };
const goats = (decision: DecisionSettings, action = cull): Model => ({
  goal: "decrease",
  matrix: [[1.2]],
  population: [100],
  actions: [action],
  settings: { decision },
});
const to48 = { years: 1, target: { count: 48, by: 1 } };

test("a headline leads with the job, and gives no odds where nothing is uncertain", async () => {
  expect(countAdvice(await decided(goats(to48)))).toMatchObject({
    lead: "Remove 60 now. It costs $30,000.",
    outcome:
      "The population goes from 100 today to 48 after 1 year, against 120 with no action. There are 48 or fewer within 1 year.",
    odds: undefined,
    evidence: undefined,
  });
});

test("a model's own noun is in the headline and the verdicts", async () => {
  const answer = await decided({ ...goats({ ...to48, worth: 450 }), noun: { one: "oak" } });
  expect(countAdvice(answer).lead).toBe("Remove 60 oaks now. It costs $30,000.");
  expect(actionVerdicts(answer)[0]?.verdict).toBe("worth funding at $450 an oak");
});

test("a target out of reach is said so, with the nearest and the plan that gets there", async () => {
  const { lead, outcome } = countAdvice(await decided(goats({ ...to48, budget: { yearly: 10000 } })));
  expect(lead).toBe("Having 48 or fewer within 1 year is out of reach: the nearest count is 96."); // (100 − 20) × 1.2
  expect(outcome).toContain("The best plan is to remove 20 now. It costs $10,000 in year 1.");
});

test("an action is worth funding only against a worth that was given", async () => {
  const verdict = async (worth?: number) => actionVerdicts(await decided(goats({ ...to48, worth })))[0]?.verdict;
  // Each one fewer costs $500 / 1.2.
  expect([await verdict(), await verdict(450), await verdict(400)]).toEqual([
    "in the plan",
    "worth funding at $450 an individual",
    "not worth its cost",
  ]);
});

test("prices that may pass the budget are told with the sum that they may need", async () => {
  const model = goats({ years: 1, budget: { yearly: 10000 } }, { ...cull, cost: [400, 600] });
  const { money = "" } = countAdvice(await decided(model));
  const [, chance, sum = ""] = /a chance of (\d+)%\), and need up to \$([\d,]+) a year/.exec(money) ?? [];
  // Twenty are bought. Half of the prices are over $500, and one in twenty is over $590.
  expect(Number(chance) / 50).toBeCloseTo(1, 0.5);
  expect(Number(sum.replace(",", "")) / 11800).toBeCloseTo(1, 1);
});

test("a tipping price, typed in as the page gives it, changes the job", async () => {
  const traps = { ...cull, name: "Traps", cost: 700 };
  const priced = (cost: number): Model => ({ ...goats(to48), actions: [{ ...cull, cost }, traps] });
  const { lead, evidence = [] } = countAdvice(await decided(priced(500), false));
  const [, tip] =
    /spend under half as much on “Cull” at a price above about \$(\d+)/.exec(evidence[1]?.text ?? "") ?? [];
  expect(lead).toContain("Remove 60 now (Cull).");
  expect(countAdvice(await decided(priced(Number(tip)))).lead).toContain("Remove 60 now (Traps).");
});

test("an offered budget is round, and never less than was needed", () => {
  expect(roundedUp({ yearly: 83412.3, total: 1200000 })).toEqual({ yearly: 83500, total: 1200000 });
  expect(roundedUp({ total: 0.12341 }).total).toBeCloseTo(0.124, 9);
});

test("counting is offered where a fixed plan cannot hold a band, and the rule goes wherever the plan does", async () => {
  const herd: Model = {
    ...goats({ years: 8, target: { count: 130, limit: 70, by: 1 } }),
    parameters: [{ name: "g", value: 1.2, variation: 0.12 }],
    matrix: [["g"]],
  };
  const answer = await decided(withCounting(herd, true));
  const { request, result } = answer;
  expect(countingOffer(answer)).toMatch(/^A rule that follows the counts costs about \$.* meets the target in/);
  const { lead, money } = countAdvice(answer);
  const [, share, level, now] =
    /^Each year, remove (all|\d+)%? of the excess over (\d+)\. This year: (\d+)\.$/.exec(lead) ?? [];
  expect(Number(now)).toBe(Math.round(((share === "all" ? 100 : Number(share)) * (100 - Number(level))) / 100));
  expect(money).toMatch(/On average it costs .* nine futures in ten pay \S+ to \S+$/);
  expect(evidenceOf(answer)[0]?.text).toContain("The best fixed plan");
  expect((await engine.forecast(trialRequest(request, result))).futures?.held).toBe(result.futures.held);
  expect(lead).toContain(scheduleTable(herd, result.bought, result).rows[0]?.at(-1));
});

test("the error that counting lends to today's count is told, until that has its own", async () => {
  const counted = withCounting(goats(to48), true);
  const standing = async (model: Model) => countAdvice(await decided(model)).standing;
  expect(await standing(counted)).toContain("Today's count is now taken to be out by 10% too");
  expect(await standing({ ...counted, populationError: 0.02 })).not.toContain("Today's count");
  // $30,000 was just enough for an exact count, so here it is why the aim has gone out of reach.
  const { lead, outcome } = countAdvice(await decided(restate(counted, { budget: { total: 30000 } })));
  expect(lead).toContain("out of reach");
  expect(outcome).toContain("out by 10% too");
});

test("rounding to whole heads is told where it moves real money, and planning in whole ones keeps to the budget", async () => {
  const told = async (yearly: number, action = cull) =>
    countAdvice(await decided({ ...goats({ years: 2, budget: { yearly } }, action), population: [yearly / 130] }));
  const rounding = ({ warnings }: Advice) => warnings.filter(({ code }) => code === "part-individuals");
  const few = await told(1300);
  expect(few.lead).toBe("Remove 3 a year. It costs $2,600 over 2 years.");
  expect(rounding(few)).toMatchObject([
    { message: expect.stringMatching(/for 2\.6 in year \d.*moves \$400, and passes the budget\.$/) },
  ]);
  const cured = await told(1300, { ...cull, whole: true });
  expect([cured.lead, rounding(cured)]).toEqual(["Remove 2 a year. It costs $2,000 over 2 years.", []]);
  expect(rounding(await told(50300))).toEqual([]);
  // One year of many may pass its own budget by much, and yet move little of the whole.
  const schedule = [[2.6, ...Array(20).fill(2)]];
  const plan = {
    schedule,
    spending: schedule,
    payments: schedule.flat().map((heads) => 500 * heads),
    cost: 21300,
    presentCost: 21300,
  };
  expect([1300, 1500].map((yearly) => roundingCautions(plan, goats({ budget: { yearly } })).length)).toEqual([1, 0]);
});

test("where rules are allowed, a fixed plan's cost is also given as a rule's is, discounted", async () => {
  const slowly = { ...cull, maxSpend: 5000 };
  const model = goats({ years: 2, discount: 0.25, budget: { yearly: 5000 }, adapt: true }, slowly);
  const { result } = await decided(model);
  // $5,000 now, and $5,000/1.25 next year.
  expect(priceOf(result, model)).toBe("$10,000 over 2 years ($9,000 once discounted)");
  expect(costOf(result, model)).toBeCloseTo(9000, 3);
  const { columns, cells } = measures(model, problemOf(model));
  expect(JSON.stringify(cells(result)[columns.indexOf("Discounted cost over 2 years")])).toContain("$9,000");
  expect(costOf(result, restate(model, { adapt: false }))).toBeCloseTo(10000, 3);
});

test("Robustness holds a plan for the least risk to its threshold", async () => {
  const decision: DecisionSettings = { aim: "risk", threshold: 40, years: 1 };
  const model = { matrix: [[0.8]], fecundity: [[0]], population: [100], settings: { decision } };
  const request = toleranceRequest(model);
  const result = await engine.tolerance(request);
  expect(result.thresholds.map(({ value }) => value)).toEqual([expect.closeTo(0.4, 4), expect.closeTo(50, 2)]);
  expect(planToleranceStory({ request, result })[0]).toContain("stays at or above 40 even if");
});

test("one action has no split of the money to speak of", async () => {
  const model = { ...goats({ years: 2, budget: { yearly: 5000 } }), populationError: 0.1 };
  const { result: plan } = await decided(model);
  const levels = [0.5, 0.8].map((confidence) => ({ confidence, plan }));
  expect(surenessStory(levels, model)).toEqual([expect.stringMatching(/^The plan assures/), expect.any(String)]);
});

test("what counting saves is told, and offered, where a fixed plan must allow for every storm", async () => {
  const storm = { name: "Storm", chance: 0.15, effects: [{ targets: ["[1,1]"], change: -0.3, relative: true }] };
  const birds: Model = {
    matrix: [[0.98]],
    population: [100],
    catastrophes: [storm],
    actions: [{ name: "Releases", cost: 1000, effects: [{ targets: ["[count]"], change: 1 }] }],
    settings: { decision: { years: 10, target: { count: 50, by: 1 } } },
  };
  const answer = await decided(withCounting(birds, true));
  const saving = (answer.result.fixed?.cost ?? 0) - answer.result.futures.meanCost;
  expect(evidenceOf(answer)[0]?.text).toContain(
    `Counting saves about $${Number(saving.toPrecision(3)).toLocaleString("en")} against`,
  );
  expect(countingOffer(answer)).not.toBe("");
});
