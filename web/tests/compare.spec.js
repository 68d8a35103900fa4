import { expect, test } from "./app.js";
import { audit } from "./audit.js";

/** Invented. With nothing left to chance, n′ = 0.5 (n + released), so every figure can be worked by hand. */
const halving = {
  version: 2,
  name: "Halving",
  parameters: [{ name: "s", label: "Survival", value: 0.5 }],
  matrix: [["s"]],
  population: [400],
  actions: [{ name: "Release", cost: 10, effects: [{ targets: ["[count]"], change: 1 }] }],
  settings: { decision: { years: 2, budget: { yearly: 1000 }, threshold: 120 } },
};

async function open(app, model) {
  await app.openFile("m.json", model);
  await expect(app.field("Name of the model")).toHaveValue(model.name);
  await app.view("Compare");
}

test("scenarios are built, compared, mended and kept", async ({ app, page }) => {
  const row = (head) => app.row("Side by side", head);
  await open(app, halving);
  await expect(row("No action")).toHaveText(["100", "the same", "yes", "$0", "—"]);
  await expect(row("Recommended plan")).toHaveText(["175", "75% more", "no", "$2,000", "$26.70"]);

  await app.button("Add a scenario").click();
  await page.keyboard.type("Lavish");
  const lavish = app.answers.getByRole("group", { name: "Lavish", exact: true });
  await lavish.getByLabel("What is done").selectOption("own");
  await lavish.getByLabel("Amount every year").fill("400");
  await app.button("Fill every year").click();
  await expect(row("Lavish (over budget)")).toHaveText(["400", "4 times as many", "no", "$8,000", "$26.70"]);
  await expect(app.headline).toContainText(
    "higher with “Lavish” than with the recommended plan, but it is over budget",
  );

  await app.button("Duplicate Lavish").click();
  await page.keyboard.type("Dry");
  const dry = app.answers.getByRole("group", { name: "Dry", exact: true });
  await dry.getByLabel("What is done").selectOption("recommended");
  await dry.getByRole("button", { name: "Change a rate" }).click();
  await dry.getByLabel("Change", { exact: true }).fill("50");
  await expect(row("Dry (impact)").first()).toHaveText("56"); // ((400 + 100)/4 + 100)/4

  await lavish.getByLabel("Release in year 2").fill("-1");
  await expect(lavish.getByRole("alert")).toContainText("Release");
  await expect(row("Lavish (at fault)").first()).toHaveText("—");
  await expect(row("Recommended plan").first()).toHaveText("175");
  await app.settled();
  await audit(page, "scenarios, one at fault", [".editor", ".toolbar"]);

  await app.button("Remove Lavish").click();
  expect((await app.save()).scenarios).toEqual([
    { name: "Dry", recommended: true, effects: [{ targets: ["s"], change: -0.5, relative: true }] },
  ]);
});

test("the draft is compared, and a schedule that outlasts the programme offers its cure", async ({ app }) => {
  const schedule = [{ action: "Release", units: [40, 0, 5] }];
  const settings = { decision: { ...halving.settings.decision, own: schedule } };
  await open(app, { ...halving, settings, scenarios: [{ name: "Long", schedule }] });
  await expect(app.row("Side by side", "Your draft").first()).toHaveText("110");
  await expect(app.answers.getByRole("alert")).toContainText("after the programme has ended");
  await app.button("Keep only this model's actions, and the first 2 years").click();
  await expect(app.row("Side by side", "Long").first()).toHaveText("110");
});

test("a model without counts is offered them", async ({ app }) => {
  await open(app, { ...halving, population: undefined });
  await app.button("Enter the counts").click();
  await expect(app.field("Count of Stage 1")).toBeFocused();
});

test("an impact needs no action, has its dates and its ratios, and shows its faults at their fields", async ({
  app,
}) => {
  const settings = { decision: { under: "Gone" } };
  await open(app, { version: 3, name: "Doubling", matrix: [[2]], population: [100], settings });
  await expect(app.answers.getByRole("alert")).toContainText("no scenario named “Gone”");
  await expect(app.field("Impact")).toHaveAttribute("aria-invalid", "true");
  await app.field("Impact").selectOption("");

  await app.button("Add an impact").click();
  await app.page.keyboard.type("Road");
  await app.field("Years of the programme").fill("4");
  await app.field("Number killed").fill("40");
  await app.field("First year of the impact").fill("2");
  await app.field("Last year of the impact").fill("1");
  await expect(app.field("Last year of the impact")).toHaveAttribute("aria-invalid", "true");
  await app.field("Last year of the impact").fill("3");
  // A toll t in years 2 and 3 leaves 1,600 − 12t, which is today's 100 at t = 125. And 0.7 is 0.8879³.
  await expect(app.headline).toContainText("“Road” leaves 30% fewer after 4 years: 1,120, against 1,600 without it.");
  await expect(app.headline).toContainText(/sizes is 0\.70\..*growth rates is 0\.8879/);
  await expect(app.answers).toContainText(/holds its own up to a toll of 12[45] a year/);
  expect((await app.save()).scenarios).toEqual([
    { name: "Road", from: 1, until: 3, effects: [{ targets: ["[count]"], change: -40 }] },
  ]);
});

test("the user's own rule is followed within the budget, and any aim can be planned under an impact", async ({
  app,
}) => {
  const scenarios = [{ name: "Road", effects: [{ targets: ["[count]"], change: -20 }] }];
  await open(app, { ...halving, version: 3, scenarios });
  await app.button("Add a scenario").click();
  await app.page.keyboard.type("Top up");
  const card = app.answers.getByRole("group", { name: "Top up", exact: true });
  await card.getByLabel("What is done").selectOption("rule");
  await card.getByLabel("Level of the rule").fill("460");
  await expect(card).toContainText("Each year, top up to 460.");
  // It releases 60, and then the 100 that the budget allows: (460/2 + 100)/2.
  await expect(app.row("Side by side", "Top up")).toHaveText(["165", "65% more", "no", "$1,600", "$24.60"]);

  await app.view("Decision");
  await app.answers.locator("summary", { hasText: "More:" }).click();
  await app.field("Impact").selectOption("Road");
  await expect(app.headline).toContainText("to 160 after 2 years, against 85"); // ((400 + 80)/2 + 80)/2
  await app.view("Compare");
  await app.field("Name of the scenario").first().fill("Highway");
  for (const [head, count] of Object.entries({
    "No impact": "100",
    "Highway (impact)": "85",
    "Recommended plan": "160",
  }))
    await expect(app.row("Side by side", head).first()).toHaveText(count);
});
