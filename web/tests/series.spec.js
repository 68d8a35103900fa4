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

test("a file of counts leads to its trend", async ({ app, page }) => {
  await app.openFile("goats.tsv", SHEET);
  await app.button("See the trend").click();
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

test("a sheet's preview shows its chart, and any column of numbers can be chosen", async ({ app, page }) => {
  const lines = [
    "No,Year,Lower,Ibex,Upper,Shot",
    "1,2020,150,200,250,5",
    "2,2021,190,230,270,8",
    "3,2022,170,220,270,7",
    "4,2023,200,260,320,0",
  ];
  await app.openFile("ibex.csv", lines.join("\n"));
  const dialog = page.getByRole("dialog");
  const table = dialog.getByRole("table", { name: "The series as read" });
  await expect(table.getByRole("row").nth(1)).toHaveText("202020012.7%5");
  await expect(dialog.locator("figure .chart svg")).toBeVisible();
  await app.field("Its counts are").selectOption({ label: "Upper" });
  await expect(table.getByRole("row").nth(1)).toHaveText("20202505");
  await app.field("Its counts are").selectOption({ label: "Ibex" });
  await app.field("Each count was made").selectOption("after");
  await app.button("Say what the table is").click();
  await expect(dialog).toContainText("This was read as a series of counts");
  await app.button("Read it this way").click();
  await app.button("See the trend").click();
  await expect(dialog.getByLabel("Each count was made after that year's removals")).toBeChecked();
  await app.button("Open as a new model").click();
  const saved = await app.save();
  expect(saved).toMatchObject({ version: 4, settings: { series: { countedAfter: true } } });
  expect(saved.history[0]).toEqual({ year: 2020, count: 200, removed: 5, error: 0.127 });
});

test("an index opens once the user says what it stands for", async ({ app, page }) => {
  await app.openFile("index.csv", "Year,Abundance\n2020,2.3\n2021,2.1\n2022,1.8\n2023,1.9");
  await expect(page.getByRole("dialog")).toContainText("cannot be whole individuals");
  await app.field("Individuals that one count stands for").pressSequentially("250");
  await expect(page.getByRole("dialog")).toContainText("stand for 250 individuals");
  await app.button("See the trend").click();
  await expect(page.getByRole("dialog")).toContainText(/Plans will start from 4\d\d in 2023/);
});
