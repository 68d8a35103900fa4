/** When the population is counted, what each year's cells are made of, and how long prices are paid. All models are invented. */
import { expect, firstVisit, test } from "./app.js";

const action = (name, cost, target, change, more) => ({
  name,
  cost,
  effects: [{ targets: [target], change }],
  ...more,
});
const open = async (app, model) => {
  await app.openFile("m.json", { name: "Invented", ...model });
  await expect(app.field("Name of the model")).toHaveValue("Invented");
};

firstVisit(
  "the census is asked for beside the answer, and takes the file to version 2 and back",
  async ({ app, page }) => {
    await open(app, {
      matrix: [
        [0, 0.8],
        [0.5, 0.6],
      ],
      fecundity: [
        [0, 0.8],
        [0, 0],
      ],
      actions: [action("Fence", 100, "[survival,2]", 0.06), action("Boxes", 100, "[fecundity,2]", 0.15)],
    });
    await app.show("value");
    await expect(app.headline).toContainText("Boxes buys");
    await expect(app.editor).toContainText("it changes this model's answers");
    await app.button("I count after breeding").click();
    await expect(app.headline).toContainText("Fence buys");
    await expect(app.button("I count after breeding")).toHaveCount(0);
    await page.reload();
    await expect(page.getByRole("radio", { name: "After breeding" })).toBeChecked();
    expect(await app.save()).toMatchObject({ version: 2, census: "after" });
    await page.getByRole("radio", { name: "Not stated" }).check();
    expect((await app.save()).version).toBe(1);
  },
);

// Ten years of patrol cost $1,000, so the fence's $500 buys twice as much.
test("unlike prices are put over the same years in one press, for every view", async ({ app }) => {
  await open(app, {
    matrix: [[0.9]],
    population: [100],
    actions: [action("Patrol", 100, "[1,1]", 0.01, { yearly: true }), action("Fence", 500, "[1,1]", 0.01)],
    settings: { budget: { budget: 500 }, decision: { years: 10, budget: { total: 500 } } },
  });
  await app.show("budget");
  await expect(app.headline).toContainText("$500 a year on Patrol.");
  await expect(app.answers).toContainText("Your split gives");
  await app.settled();
  await app.button("Compare prices over 10 years").click(); // there is only one, though three analyses raise it
  await expect(app.headline).toContainText("$500 over 10 years on Fence.");
  await app.show("value");
  await expect(app.headline).toContainText("Fence buys 2 times as much");
  await expect(app.row("Actions compared", "Patrol").nth(4)).toHaveText("$50 a year");
});

test("an observation's own fecundity follows every edit", async ({ app }) => {
  const year = (name, births) => ({
    name,
    matrix: [
      [0, 0, births],
      [0.5, 0, 0],
      [0, 0.5, 0.5 + births],
    ],
    fecundity: [
      [0, 0, births],
      [0, 0, 0],
      [0, 0, births],
    ],
  });
  await open(app, { ...year("Invented", 1), observations: [year("Wet", 3), year("Dry", 1)] });
  await app.field("Observed from Stage 3 to Stage 1").fill("2");
  await app.field("Observed from Stage 3 to Stage 3").fill("0.7");
  await expect(app.editor.getByRole("alert")).toContainText("Dry");
  await app.field("Fecundity part of the observed cell").fill("0.2");
  await app.field("Name of stage 2").click();
  await app.button("Remove stage 2").click();
  await app.button("Use their mean as the model's matrix").click();
  await expect(app.cell("Stage 2", "Stage 1")).toHaveValue("2.5");
  const { version, fecundity, observations } = await app.save();
  expect([version, fecundity, observations[1].fecundity]).toEqual([
    2,
    [
      [0, 2.5],
      [0, 1.6],
    ],
    [
      [0, 2],
      [0, 0.2],
    ],
  ]);
});

test("a compact model's leaving() is not taken for a rate", async ({ app }) => {
  await open(app, {
    parameters: [{ name: "leaving", value: 0.5, max: 1 }],
    matrix: [
      ["leaving*(1-leaving(2))", 1],
      ["leaving*leaving(2)", 0.75],
    ],
    fecundity: [
      [0, 1],
      [0, 0],
    ],
  });
  await expect(app.headline).toContainText("λ = 1.000"); // λ²(λ − 0.75) = 0.5²
  await app.editor.locator(".disclose").click();
  await app.field("Name of leaving in formulas").fill("s");
  await app.page.keyboard.press("Enter");
  const { version, matrix } = await app.save();
  expect([version, matrix[1][0]]).toEqual([2, "s*leaving(2)"]);
});

// 1.2 may fall by a sixth, which is 16.67%, and to 1.00004 only by 16.663%.
test("limits round to the safe side", async ({ app }) => {
  await open(app, { matrix: [[1.2]], settings: { robustness: { target: 1.00004, error: 0 } } });
  await app.show("robustness");
  await expect(app.headline).toContainText("wrong by up to 16.6%");
  await expect(app.headline).toContainText("from 1.2 to 1.001");
  await app.button("Safe level").click();
  await expect(app.headline).toContainText("at least 1.01.");
});
