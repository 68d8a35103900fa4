import { expect, test } from "./app.js";
import { COUNTS, SHEET, SHOT } from "./jobs.js";

const TREND = "With no removals, the population grows by about 19% a year.";

test("a pasted series makes a model, which is fitted again as the series grows", async ({ app, page }) => {
  await app.start("yearly counts");
  await app.paste(app.field("Counts, oldest first"), SHEET);
  await expect(page.getByRole("dialog")).toContainText(TREND);
  await app.button("Open as a new model").click();
  await expect(app.editor).toContainText(/Expect about 63\d in 2026.*which agrees/s);

  await app.button("Change the series").click();
  await app.field("Counts, oldest first").fill(`${COUNTS.join(", ")}, 640`);
  await expect(app.button("Fit the model again")).toBeEnabled(); // this year's removals are not in yet
  await app.field("Removed after each count").fill(SHOT.slice(1).join(" "));
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("10 counts but 8 numbers removed");
  await app.field("Removed after each count").fill(`${SHOT.join(" ")} 300`);
  await app.button("Fit the model again").click();
  const { history, population, goal, parameters } = await app.save();
  expect([goal, history.at(-1), parameters[0]]).toMatchObject([
    "decrease",
    { year: 2026, count: 640, removed: 300 },
    { name: "survival", guess: true },
  ]);
  expect(population[0] / ((640 - 300) * 1.193)).toBeCloseTo(1, 1);
});

test("a file of counts opens at its trend", async ({ app, page }) => {
  await app.openFile("goats.tsv", SHEET);
  await expect(page.getByRole("dialog", { name: "Start from yearly counts" })).toContainText(TREND);
});

test("a model with stages is told that it disagrees with its counts, and is matched to them", async ({ app }) => {
  await app.button("Add a series").click();
  await app.field("Counts, oldest first").fill(COUNTS.join(", "));
  await app.field("Removed after each count").fill(SHOT.join(", "));
  await app.button("Keep with the model").click();
  await expect(app.editor).toContainText("rates disagree with the counts");
  await app.field("Rate to scale").selectOption("[fecundity]");
  await app.editor.getByRole("button", { name: /^Raise it by/ }).click();
  await expect(app.editor).toContainText("give a rise of 19% a year, which agrees");
  await expect(app.headline).toContainText("1.193");
});
