import { expect, test } from "./app.js";

test("a bad cell says why, and marks the results as stale", async ({ app }) => {
  await app.cell("Adult", "Young").fill("f*eggs");
  await expect(app.editor.getByRole("alert")).toContainText("from “Adult” to “Young” (row 1, column 2) uses “eggs”");
  await expect(app.cell("Adult", "Young")).toHaveAttribute("aria-invalid", "true");
  await expect(app.answers).toContainText("These results are out of date");
  await app.button("Add eggs as a rate").click();
  await app.field("eggs").fill("many");
  await expect(app.answers).toContainText("eggs is “many”");
  await app.field("eggs").fill("3");
  await expect(app.headline).toContainText("λ = 1.458"); // 0.4 + √(0.16 + 0.96)
});

test("sliders move rates, and renaming a rate keeps its formulas and actions", async ({ app, page }) => {
  await app.field("Survival slider").fill("0.5");
  await expect(app.headline).toContainText("λ = 0.762"); // 0.25 + √(0.0625 + 0.2)
  await page.getByRole("button", { name: "Survival s" }).click();
  await app.field("Name of s in formulas").fill("phi");
  await page.keyboard.press("Enter");
  const saved = await app.save();
  expect(saved.matrix[1]).toEqual(["phi", "phi"]);
  expect(saved.actions[1].effects[0].targets).toEqual(["phi"]);
});

test("pasted cells fill the matrix, with or without labels", async ({ app }) => {
  for (const [text, first] of [
    ["\tSeed\tPlant\r\nSeed\t\t4\r\nPlant\t0,25\t1,5\r\n", "Seed"],
    ["Egg\tHen\n0\t4\n0.25\t1.5", "Egg"],
    ["0   4\n0.25   1.5\n", ""],
    ["0, 4\n0.25, 1.5", ""],
  ]) {
    await app.start("a matrix");
    await app.paste(app.cell("Stage 1", "Stage 1"), text);
    await expect(app.headline).toContainText("λ = 2.000");
    await expect(app.field("Name of stage 1")).toHaveValue(first);
    await expect(app.field("Name of stage 3")).toHaveCount(0);
  }
});

test("removing a stage keeps actions on the cells they named", async ({ app }) => {
  const actions = [{ name: "Cull", cost: 5, effects: [{ targets: ["[3,3]"], change: -0.1 }] }];
  await app.openFile("m.json", {
    matrix: [
      [0, 1, 2],
      [0.5, 0, 0],
      [0.1, 0.5, 0.7],
    ],
    actions,
  });
  await expect(app.field("Name of stage 3")).toBeVisible();
  await app.field("Name of stage 2").click();
  await app.button("Remove stage 2").click();
  const saved = await app.save();
  expect(saved.matrix).toEqual([
    [0, 2],
    [0.1, 0.7],
  ]);
  expect(saved.actions[0].effects[0].targets).toEqual(["[2,2]"]);
});

test("a saved model reopens whole, even when it is half typed", async ({ app }) => {
  await app.cell("Young", "Young").fill("0.1*(");
  await app.field("Name of the model").fill("Draft [1,\\n2]");
  const saved = await app.save();
  await app.start("a matrix");
  await app.openFile("draft.json", saved);
  await expect(app.cell("Young", "Young")).toHaveValue("0.1*(");
  expect(await app.save()).toEqual(saved);
});

test("a file that cannot be opened loses nothing", async ({ app, page }) => {
  await app.field("Fecundity").fill("0.5");
  for (const [content, cause] of [
    ["{ oops", "JSON"],
    [{ version: 5, matrix: [[1]] }, "version 5"],
    [{ matrix: [[1]], colour: "red" }, "“colour”"],
    [{ matrix: [[-1, 0], [1]] }, "m.json"],
  ]) {
    await app.openFile("m.json", content);
    await expect(page.getByRole("alert")).toContainText(cause);
  }
  await expect(app.field("Fecundity")).toHaveValue("0.5");
});

test("a 500-stage matrix can be moved through and edited", async ({ app, page }) => {
  const matrix = Array.from({ length: 500 }, (_, i) =>
    Array.from({ length: 500 }, (_, j) => (i === (j + 1) % 500 ? 0.9 : 0)),
  );
  await app.openFile("large.json", { matrix });
  await expect(app.headline).toContainText("λ = 0.900");
  await app.cell("Stage 1", "Stage 1").click();
  for (let i = 0; i < 6; i++) await page.keyboard.press("PageDown");
  await expect(app.cell("Stage 1", "Stage 61")).toBeFocused();
  await expect(app.cell("Stage 1", "Stage 61")).toBeInViewport();
  expect(await page.locator(".matrix input").count()).toBeLessThan(1000);
  await expect(app.button("Add stage")).toBeDisabled();
});

test("catastrophes, correlations and runs are entered as sentences, with faults at their fields", async ({
  app,
  page,
}) => {
  await app.example("Beach plover (invented)");
  await app.button("Add catastrophe").click();
  await expect(app.field("Name of the catastrophe")).toBeFocused();
  await page.keyboard.type("Fire");
  const fire = app.editor.getByRole("group", { name: "Fire" });
  await fire.getByLabel("Change", { exact: true }).fill("60");
  await fire.getByLabel("Years between strikes").fill("0.5");
  await expect(fire.getByRole("alert")).toContainText("at most once a year");
  await fire.getByLabel("Years between strikes").fill("20");

  for (let pairs = 0; pairs < 3; pairs++) await app.button("Make two rates vary together").click();
  await app.field("Correlation").last().fill("2");
  await expect(app.field("Correlation 3").getByRole("alert")).toContainText("from −1 to 1");
  await app.field("Correlation").last().fill("-0.9");
  await expect(app.editor.getByRole("alert")).toContainText("cannot all hold at once");
  await app.button("Remove correlation 3").click();
  await page.getByLabel("Bad years come in runs").check();
  await expect(app.editor.getByRole("alert")).toHaveCount(0);
  expect(await app.save()).toMatchObject({
    catastrophes: [
      { name: "Fire", chance: 0.05, effects: [{ targets: ["[survival]"], change: -0.6, relative: true }] },
    ],
    correlations: [{ pair: ["f", "j"], value: 0.5 }, { pair: ["f", "s"] }],
    autocorrelation: 0.5,
  });
});
