import { expect, test } from "./app.js";

// At λ = 1 Buhle's equation 10 gives a = 4.5/16.5, which takes 4.5·ln(0.3/a) hours on adults.
test("the oyster drill's cheapest plan is a mix", async ({ app }) => {
  await app.example("Oyster drill");
  await app.show("budget");
  await expect(app.headline).toContainText("Reaching λ = 1 costs 1.57 hours");
  await expect(app.headline).toContainText("1.14 hours on Egg removal and 0.429 hours on Adult removal");
  await expect(app.row("Rates before and after", "Adult survival").nth(1)).toHaveText("0.2727");
  await app.field("Target λ").fill("1.2");
  await expect(app.headline).toContainText("already at or below λ = 1.2");
  await app.field("Target λ").fill("1");
  await app.button("If prices change").click();
  await expect(app.headline).toContainText("0.25 to 0.429 times");
});

test("the koala's advice flips with the shape of returns", async ({ app, page }) => {
  await app.example("Koala on Snake Island");
  await app.show("budget");
  await app.button("Try another sum").click();
  await app.field("Budget").fill("3000");
  await expect(app.headline).toContainText(/the best buy is \$3,000 a year.* on Contraception\./);
  await expect(app.answers).toContainText("If they were diminishing, “Translocation” would get 78%");
  for (const card of await page.locator(".action").all()) {
    await card.getByText("Set-up, delay and more").click();
    await card.getByRole("radio", { name: "Diminishing" }).check();
    await expect(card.locator(".chart svg")).toBeVisible();
  }
  await expect(app.headline).toContainText("$2,340 on Translocation and $663 on Contraception");
});

test("a split of one's own is compared, and bad budgets are named", async ({ app }) => {
  await app.show("budget");
  await expect(app.headline).toContainText("from 1.093 to 1.162 (+6.3%)");
  await app.field("Share for Revegetation").fill("100");
  await expect(app.answers).toContainText("Your split gives λ = 1.101");
  await app.button("Try another sum").click();
  await app.field("Budget").fill("-5");
  await expect(app.answers).toContainText("The budget is -5");
});

test("Baxter's template B switches as in figure 2", async ({ app }) => {
  await app.tool("New");
  await app.page.getByText("a life cycle of Baxter et al.").click();
  await app.button("Matrix B: one survival rate").click();
  await app.show("budget");
  await app.button("When to switch").click();
  await expect(app.headline).toContainText("buys 1.341 times as much");
  await expect(app.headline).toContainText("31% to Breeding aid"); // (1 − √0.3) : 1
});

test("a spending cap decides when to switch", async ({ app }) => {
  await app.show("budget");
  await app.button("When to switch").click();
  await app.field("How often it can be bought").first().selectOption("at most once");
  await expect(app.headline).toContainText("The better buy is Nest protection, up to its spending cap");
});

test("a large plan shows progress and can be cancelled", async ({ app }) => {
  const size = 150;
  const matrix = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (1 + ((i * 7 + j * 13) % 10)) / 900),
  );
  const actions = Array.from({ length: 20 }, (_, a) => ({
    name: `Action ${a}`,
    cost: 100,
    maxSpend: 30,
    effects: [{ targets: [`[${a + 1},${a + 2}]`], change: 0.1 }],
  }));
  await app.openFile("large.json", { name: "Large", matrix, actions });
  await expect(app.field("Name of the model")).toHaveValue("Large");
  await app.show("budget");
  await expect(app.answers.getByRole("progressbar")).toHaveAttribute("value", /^0\.\d+/);
  await app.button("Cancel").click();
  await expect(app.answers).toContainText("cancelled");
  await app.view("Growth");
  await expect(app.headline).toContainText("λ = 0.917");
});
