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
  await expect(app.row("By size of budget", "$2,000 a year").first()).toHaveText("250");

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
