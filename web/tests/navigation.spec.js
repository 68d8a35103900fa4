import { expect, PLACES, test } from "./app.js";

/** What leads a part when a link names its second finding. */
const LEADS = {
  "budget/prices": /cost|price/,
  "robustness/curves": /Over its whole range/,
  "outlook/risk": /\$50,000 over 50 years/,
  "outlook/transient": /λ (alone )?predicts/,
};

test("every released view and part opens from a link", async ({ app }) => {
  await app.openHasty();
  for (const place of Object.keys(PLACES)) {
    await app.show(place);
    if (LEADS[place]) await expect(app.answers.locator(".headline").first()).toContainText(LEADS[place]);
  }
});

test.describe(() => {
  test.use({ holdsSearch: false });

  test("the views follow Decision's money until a what-if is tried, which leaves Decision alone", async ({ app }) => {
    await app.example("Beach plover (invented)");
    await app.view("Budget");
    await expect(app.headline).toContainText("$40,000 a year for 10 years");
    await expect(app.answers.locator(".elsewhere")).toContainText(/Decision (gives|points)/);
    await app.button("Try another sum").click();
    await app.field("Budget").fill("5000");
    await expect(app.headline).toContainText("$5,000 a year for 10 years on Nest cages");
    await expect(app.answers).toContainText("This is a what-if");
    expect((await app.save()).settings.decision.budget).toEqual({ yearly: 40000 });
    await app.button("Use Decision's money").click();
    await expect(app.headline).toContainText("$40,000 a year for 10 years");
  });
});

test("Portfolio opens on the part whose method holds", async ({ app, page }) => {
  await app.example("Beach plover (invented)");
  await app.view("Portfolio");
  await expect(page.locator(".sections [aria-current=true]")).toHaveText("Everything uncertain");
  await app.button("Uncertain prices").click();
  await expect(app.headline).toContainText("does not hold here");
});

test("a head-count typed as a target λ is taken to Decision", async ({ app, page }) => {
  await app.view("Robustness");
  await app.field("Target λ").fill("300");
  await app.button("Aim for a count of 300 in Decision").click();
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Decision");
  await expect(app.field("Target count")).toHaveValue("300");
});

test.describe("a first visit on a phone", () => {
  test.use({ opening: "", viewport: { width: 375, height: 667 } });

  test("opens on Decision, and every answer starts in the top half", async ({ app, page }) => {
    await expect(page.getByRole("tab", { selected: true })).toHaveText("Decision");
    await expect(page.locator(".toolbar")).toContainText("Beach plover");
    for (const view of ["Decision", "Budget", "Outlook", "Portfolio"]) {
      await app.view(view);
      await expect(app.headline).toBeVisible();
      expect((await app.headline.boundingBox()).y, view).toBeLessThan(667 / 2);
    }
    await app.tool("Help");
    await page.keyboard.press("Escape");
    await expect(app.button("Menu")).toBeFocused();
    await app.button("Menu").click();
    await app.field("Open an example").selectOption({ label: "Oyster drill" });
    await expect(page.getByRole("tab", { selected: true })).toHaveText("Decision");
    await expect(app.button("Save")).toBeHidden();
  });
});
