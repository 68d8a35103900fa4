import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../../engine/testEngine.ts";
import { examplesByName } from "../../model/examples/index.ts";
import { decisionRequest } from "../../model/problem.ts";
import { countAdvice } from "./countAdvice.ts";

// The browser tests show the other examples' plans.
for (const name of ["falcon", "koala", "turtle"])
  test(`the recommendation for the ${name} is whole, with no raw number`, async () => {
    const model = examplesByName.get(name);
    const asked = model && decisionRequest(model);
    if (!asked) throw new Error("The example states no problem.");
    const request = { ...asked, years: 6, runs: 200 };
    const {
      lead,
      outcome,
      odds,
      standing,
      evidence = [],
    } = countAdvice({ request, result: await engine.decide(request) });
    expect(lead).toContain("$");
    expect(evidence).not.toEqual([]);
    expect([lead, outcome, odds, standing, ...evidence.map(({ text }) => text)].join(" ")).not.toMatch(
      /NaN|undefined|Infinity|\de-\d/,
    );
  });
