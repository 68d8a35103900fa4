import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../../engine/testEngine.ts";
import type { Model } from "../../engine/types.gen.ts";
import { hasCounts } from "../../model/actionKinds.ts";
import { budgetOf, targetOf } from "../../model/defaults.ts";
import { examples } from "../../model/examples/index.ts";
import { templates } from "../../model/examples/templates.ts";
import { actionNames } from "../../model/names.ts";
import { aimOf, decisionRequest, restate, settingOf } from "../../model/problem.ts";
import { pricedActions } from "../../model/purchases.ts";
import { drawsRequest, pairOf, priced, trialOf, variedOf } from "../../model/requests.ts";
import { surenessRequests, toleranceRequest } from "../../model/variants.ts";
import { aloneStory } from "./alone.ts";
import { stochasticTrend, trend } from "./growth.ts";
import { allocationStory, leastCostStory } from "./plan.ts";
import { usedActions } from "./schedule.ts";
import { informationLead, robustLead, splitStory } from "./splits.ts";
import { surenessStory } from "./sureness.ts";
import { planToleranceStory, toleranceVerdict } from "./tolerance.ts";
import { pricesStory, switchingStory } from "./tradeoffs.ts";
import { valueVerdict } from "./value.ts";

const VERBS = "spend|put|fund|give|back|use|buy|choose|measure|invest|split|switch|start|stop|remove|release";
/** A bare verb that opens a sentence or a clause, or a word of obligation. */
const ORDER = new RegExp(`(^|[.:;] |, so |, then )(${VERBS}) |\\b(you should|you must|we recommend)\\b`, "i");
const SYMBOL_FIRST = /^(Today )?\p{Script=Greek}/u;
const TIME = / a year| over \d+ years?| in all| in years? \d| once| at prices as quoted/;

/** The lead and detail of each part that speaks of actions or of growth, at few draws. */
async function headlines(model: Model): Promise<(string | undefined)[][]> {
  const [terms, budget, target, pair] = [priced(model), budgetOf(model), targetOf(model), pairOf(model)];
  const draws = { ...drawsRequest(model), samples: 200 };
  const found = [
    [trend(await engine.eigen({ model }), model)],
    [valueVerdict(await engine.efficiency(terms), model)],
    allocationStory(await engine.allocate({ ...terms, budget }), model),
    leastCostStory(await engine.leastCost({ ...terms, target }), model, target),
    [toleranceVerdict(await engine.robustness({ model, target, vary: variedOf(model) }), target)],
    splitStory(await engine.portfolio({ ...terms, budget, distribution: "uniform", confidence: 0.9 }), model, true),
    [robustLead(await engine.robustPlan(draws), model, target)],
    [informationLead(await engine.information(draws), target)],
  ];
  if (pair) {
    found.push(switchingStory(await engine.switching({ ...terms, pair }), pair, model));
    found.push(pricesStory(await engine.priceRatio({ ...terms, pair, target }), pair, target));
  }
  if (hasCounts(model)) found.push([stochasticTrend(await engine.simulate({ ...trialOf(model), runs: 100 }), model)]);
  return found;
}

function expectPlain([lead = "", detail = ""]: (string | undefined)[]) {
  expect(`${lead} ${detail}`).not.toMatch(ORDER);
  expect(`${lead} ${detail}`).not.toMatch(/NaN|undefined|Infinity|\de-\d/);
  expect(lead).not.toMatch(SYMBOL_FIRST);
  if (/\$\d|\d hours/.test(lead)) expect(lead).toMatch(TIME);
}

test("the check knows an order when it sees one", () => {
  for (const order of ["Spend $5 on Bait.", "Mixing does not pay: use Bait.", "They are equal, so give 30% to Bait."])
    expect(order).toMatch(ORDER);
});

for (const model of [...examples, ...templates].filter((one) => pricedActions(one).length > 0))
  test(`no headline for “${model.name}” gives an order, leads with a symbol or has money with no time`, async () => {
    for (const story of await headlines(model)) expectPlain(story);
  });

test("a head-count typed as a target λ is questioned, whichever the goal", async () => {
  for (const model of examples.slice(0, 2)) {
    const [lead] = leastCostStory(await engine.leastCost({ ...priced(model), target: 300 }), model, 300);
    expect(lead).toBe("300 looks like a head-count, not a growth rate.");
  }
});

for (const example of examples)
  test(`the evidence on the aim of “${example.name}” agrees with Decision, and gives no order`, async () => {
    const model = restate(example, { years: 6, ...(!aimOf(example).results && { aim: "count" }) });
    const asked = decisionRequest(model);
    if (!asked) throw new Error("The model states no problem.");
    const request = { ...asked, runs: 200 };
    const result = await engine.decide(request);
    const [answer, { schedule, rules }] = [{ request, result }, result];
    expect(result.alone.map(({ action }) => action).sort()).toEqual(actionNames(model).sort());
    for (const option of result.alone)
      expect(usedActions(option, model).filter(({ action }) => action.name !== option.action)).toEqual([]);
    const levels = [{ confidence: request.confidence ?? 0, plan: result }];
    for (const surer of surenessRequests(request).slice(-1))
      levels.push({ confidence: surer.confidence ?? 0, plan: await engine.decide(surer) });
    const { rungs } = await engine.budgetLadder({ ...request, schedule, rules });
    const compared = await engine.compare({ ...settingOf(model), runs: 200, schedule, rules });
    const idle = levels.map(({ plan }) => plan.noAction);
    for (const option of [compared.noAction, rungs[0], ...idle])
      expect(option?.futures.median).toEqual(result.noAction.futures.median);
    for (const option of [compared.recommended, rungs.find(({ multiple }) => multiple === 1)])
      expect(option?.futures.median).toEqual(result.futures.median);
    const varied = toleranceRequest(model, result, request.budget);
    expectPlain(planToleranceStory({ request: varied, result: await engine.tolerance(varied) }));
    expectPlain(aloneStory(answer));
    expectPlain(surenessStory(levels, model));
  });

test("a thin margin is told as a warning, and a wide one as comfort", async () => {
  // Growth of g holds the count until it falls by 1 − 1/g.
  for (const [growth, words] of [
    [1.01, /with little room: an error of over 0\.99% .* could undo that/],
    [1.3, /even if .* wrong by up to 23%/],
  ] as const) {
    const model = { matrix: [[growth]], population: [100] };
    const request = { model, years: 1, schedule: [], vary: ["[1,1]"] };
    const [lead] = planToleranceStory({ request, result: await engine.tolerance(request) });
    expect(lead).toMatch(words);
  }
});
