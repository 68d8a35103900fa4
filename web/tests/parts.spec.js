/** Each example and each awkward shape, in the parts that it exercises differently. access.spec.js visits every part. */
import { expect, test } from "./app.js";
import { shapes } from "./shapes.js";

const EXAMPLES = {
  plover: ["decision", "compare", "value/alone", "portfolio/sureness", "robustness/aim"],
  // A pest with a target, and only actions by the head.
  deer: ["decision", "compare", "value", "budget", "value/budgets", "outlook/simulation"],
  // An offset, planned under an impact.
  petrel: ["decision"],
  // A treatment with upkeep, bought whole.
  caribou: ["decision", "value", "portfolio/robust"],
  // A family of harvests.
  falcon: ["robustness/tolerance", "robustness/level", "robustness/options"],
  // A pest of nine stages.
  koala: ["growth", "value", "budget/switching", "budget/map", "outlook/life", "portfolio/information"],
  // Observations, a steady plan and no named rates.
  orchid: ["decision", "budget/map", "outlook/simulation", "robustness/tolerance", "robustness/level"],
  // Hours for money, diminishing returns, and one stage counted.
  "oyster-drill": ["decision", "value", "budget/map", "portfolio/split"],
  // Rates that differ a thousandfold.
  turtle: ["growth", "value", "robustness/aim", "robustness/tolerance"],
};

const planIn = (area) => area.locator(".lead, .deeds li").allTextContents();

async function expectInDecision(app, table) {
  const [plan, idle] = ["Recommended plan", "No action"].map((head) => app.row(table, head));
  const figures = await Promise.all([plan.first(), plan.nth(3), idle.first()].map((cell) => cell.textContent()));
  await app.show("decision");
  for (const figure of figures) await expect(app.answers).toContainText(figure);
}

/** On a laptop, the headline and the whole of the first chart are in view, with at most one caution. */
async function expectInView(app, place) {
  const chart = app.answers.locator(".chart").first();
  if (!(await chart.count())) return;
  await expect(chart, place).toBeInViewport({ ratio: 0.99 });
  const tops = (found) => found.map((element) => element.getBoundingClientRect().top);
  const [[top], cautions] = [await chart.evaluateAll(tops), await app.answers.locator(".notice").evaluateAll(tops)];
  expect(cautions.filter((y) => y < top).length, place).toBeLessThanOrEqual(1);
}

/** Whatever speaks of the plan gives Decision's own. */
const SAME_PLAN = {
  async decision(app) {
    await expect(app.answers.locator(".standing")).toContainText(/Tested on|no odds/);
    await app.settled();
    const decided = await planIn(app.answers);
    expect(decided.length).toBeGreaterThan(0);
    await app.tool("Brief");
    const brief = app.page.locator(".brief");
    await expect(brief).toBeVisible();
    expect(await planIn(brief)).toEqual(decided);
    await expect(brief).not.toContainText(/→ Everything|Decision view|NaN|undefined|Infinity/);
    await app.page.keyboard.press("Escape");
  },
  compare: (app) => expectInDecision(app, "Side by side"),
  "value/alone": (app) => expectInDecision(app, "Each action alone"),
};

async function* visit(app, places) {
  for (const place of places) {
    await app.show(place);
    await app.settled();
    await app.answersSoundly(place);
    yield place;
  }
}

for (const [example, places] of Object.entries(EXAMPLES))
  test(`the example “${example}” answers in ${places.join(", ")}`, async ({ app }) => {
    await app.openHasty(example);
    for await (const place of visit(app, places)) {
      if (place !== "decision" && place !== "compare") await expectInView(app, place);
      await SAME_PLAN[place]?.(app);
    }
  });

for (const { model, places } of shapes)
  test(`the model “${model.name}” answers in ${places.join(", ")}`, async ({ app }) => {
    await app.openFile("m.json", model);
    await expect(app.field("Name of the model")).toHaveValue(model.name);
    for await (const place of visit(app, places)) await expect(app.headline, place).toBeVisible();
  });
