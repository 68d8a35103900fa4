import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../../engine/testEngine.ts";
import type { Model } from "../../engine/types.gen.ts";
import { budgetOf, riskMoney, targetOf } from "../../model/defaults.ts";
import { examples, examplesByName } from "../../model/examples/index.ts";
import { templates } from "../../model/examples/templates.ts";
import { drawsRequest, hasCounts, pairOf, priced, trialOf, variedOf } from "../../model/requests.ts";
import { difference } from "./difference.ts";
import { trend } from "./growth.ts";
import { allocationStory, leastCostStory } from "./plan.ts";
import { reliefStory } from "./relief.ts";
import { riskVerdict } from "./risk.ts";
import { informationLead, robustLead, splitStory } from "./splits.ts";
import { toleranceVerdict } from "./tolerance.ts";
import { pricesStory, switchingStory } from "./tradeoffs.ts";
import { valueVerdict } from "./value.ts";

const VERBS = "spend|put|fund|give|back|use|buy|choose|measure|invest|split|switch|start|stop|remove|release";
/** A bare verb that opens a sentence or a clause, or a word of obligation. */
const ORDER = new RegExp(`(^|[.:;] |, so |, then )(${VERBS}) |\\b(you should|you must|we recommend)\\b`, "i");
const SYMBOL_FIRST = /^(Today )?\p{Script=Greek}/u;
const TIME = / a year| over \d+ years| in all| once| at prices as quoted/;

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
  if (hasCounts(model)) {
    const trial = { ...trialOf(model), runs: 100 };
    const risk = { ...trial, ...riskMoney(model) };
    found.push([riskVerdict(trial, await engine.simulate(trial))], reliefStory(risk, await engine.risk(risk)));
  }
  return found;
}

test("the check knows an order when it sees one", () => {
  for (const order of ["Spend $5 on Bait.", "Mixing does not pay: use Bait.", "They are equal, so give 30% to Bait."])
    expect(order).toMatch(ORDER);
});

for (const model of [...examples, ...templates])
  test(`no headline for “${model.name}” gives an order, leads with a symbol or has money with no time`, async () => {
    for (const [lead = "", detail = ""] of await headlines(model)) {
      expect(`${lead} ${detail}`).not.toMatch(ORDER);
      expect(`${lead} ${detail}`).not.toMatch(/NaN|undefined|Infinity|\de-\d/);
      expect(lead).not.toMatch(SYMBOL_FIRST);
      if (/\$\d|\d hours/.test(lead)) expect(lead).toMatch(TIME);
    }
  });

test("a head-count typed as a target λ is questioned, whichever the goal", async () => {
  for (const model of examples.slice(0, 2)) {
    const [lead] = leastCostStory(await engine.leastCost({ ...priced(model), target: 300 }), model, 300);
    expect(lead).toBe("300 looks like a head-count, not a growth rate.");
  }
});

test("a view says why it differs from Decision, and only then", () => {
  const plover = examplesByName.get("plover") as Model;
  const why = (favoured: number[] | string, spent: number[]) => difference(plover, favoured, spent, "judges growth");
  expect([why([1, 3, 0], [26, 74, 0]), why("Predator control", [26, 74, 0])]).toEqual(["", ""]);
  expect(why("Nest cages", [25, 75, 0])).toBe(
    "Decision gives 75% of its money to Predator control, because it judges the count after 10 years, while this view judges growth.",
  );
  expect(why([1, 3, 0], [30, 0, 70])).toContain("70% of its money to Hand-reared birds, which this view leaves out");
  expect(why([1, 3, 0], [0, 0, 0])).toContain("Decision spends nothing");
});
