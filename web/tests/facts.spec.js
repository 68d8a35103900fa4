import { expect, firstVisit, test } from "./app.js";
import { enterEagles, enterGoats, enterHorses, enterOrchid, Job } from "./jobs.js";

/** Enters a job's model, and gives it as it is saved. */
async function entered(app, enter, steps) {
  const job = new Job(app);
  await enter(job);
  expect(job.steps).toBeLessThanOrEqual(steps);
  await app.settled();
  await expect(app.page.getByRole("alert")).toHaveCount(0);
  return app.save();
}

test("horses are kept for years and darted by the mare, from a count that may be wrong", async ({ app }) => {
  expect(await entered(app, enterHorses, 14)).toMatchObject({
    sexes: "both",
    parameters: [{ value: 0.8, guess: true }, { value: 0.38 }],
    actions: [
      { cost: 1100, upkeep: 1800, lasts: 1000 },
      { cost: 320, covers: { count: 1, females: true }, effects: [{ targets: ["[fecundity]"], change: -0.85 }] },
    ],
  });
  await expect(app.editor.locator(".matrix")).toHaveCount(0);
  await app.field("How long upkeep is paid").fill("20");
  await app.field("Yearly survival").fill("92");
  await app.field("Today's count, give or take, %").fill("20");
  await expect(app.editor).toContainText("really 737 to 1,099"); // 900 × exp(±0.2)
  const { populationError, parameters, actions } = await app.save();
  expect([populationError, actions[0].lasts]).toEqual([0.2, 20]);
  expect(parameters.map(({ value, guess }) => [value, guess])).toEqual([
    [0.92, undefined],
    [0.26, undefined],
  ]);
});

test("goats get dearer as quoted, whatever today's count, and a day takes a share", async ({ app }) => {
  expect((await entered(app, enterGoats, 14)).actions).toMatchObject([
    { cost: 120, scarcity: { power: Math.log2(3), at: 590 } },
    { cost: 9000, unit: "day", effects: [{ change: -0.15, share: true }] },
  ]);
  await expect(app.editor).toContainText("590 → 501.5");
  await app.field("Count of All").fill("295");
  await expect(app.editor).toContainText("$360 at today's 295");
});

test("an orchid is burnt every third year, and a whole fence adds points", async ({ app }) => {
  expect((await entered(app, enterOrchid, 19)).actions).toMatchObject([
    { maxSpend: 4000, every: 3, whole: true, effects: [{ targets: ["[fecundity]"], change: 1, relative: true }] },
    { maxSpend: 35000, upkeep: 1500, whole: true, effects: [{ change: 0.06, relative: false }] },
  ]);
  await expect(app.editor).toContainText("Flowering survival: 0.85 → 0.91");
  await expect(app.editor).toContainText("λ = 0.938"); // (λ − 0.1)((λ − 0.6)² − 0.05) = 0.054
  await app.tool("Brief");
  await expect(app.row("Actions", "Burn").last()).toContainText("at most once every 3 years");
  await expect(app.row("Actions", "Fence").nth(1)).toHaveText("Flowering survival +6 percentage points");
});

firstVisit("eagles go in as they are quoted, with poles that save a few each year", async ({ app }) => {
  const { population, actions } = await entered(app, enterEagles, 14);
  expect(population.reduce((total, count) => total + count)).toBe(180);
  expect(actions).toMatchObject([{ unit: "pole", lasts: 30, effects: [{ change: 0.004, repeats: true }] }]);
  await expect(app.headline).toContainText("λ = 1.057"); // λ⁴(λ − 0.92) = 0.4 × 0.6 × 0.92⁴
  await expect(app.editor).toContainText("It takes 250 of these to save 1 a year");
  await expect(app.editor.locator(".matrix .abridged")).toHaveText([1, 2, 3, 4].map((age) => `Suba… age ${age}`));
});

test("a new action asks for its price, and keeps a limit that was set first", async ({ app, page }) => {
  await app.button("Release birds").click();
  const card = page.locator(".action").last();
  await expect(card.getByLabel("Name of the action")).toBeFocused();
  await expect(card.getByLabel("Cost", { exact: true })).toHaveValue("");
  await card.getByLabel("Most that can be bought").fill("40");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await app.button("Enter its price").click();
  await expect(card.getByLabel("Cost", { exact: true })).toBeFocused();
  await page.keyboard.type("0.5");
  expect((await app.save()).actions.at(-1)).toMatchObject({ cost: 0.5, maxSpend: 20 });
});

test("an older file's rising price and ceiling are shown, and left as they were", async ({ app }) => {
  const actions = [
    { name: "Cull", cost: 250, returns: "diminishing", effects: [{ targets: ["[count]"], change: -1 }] },
  ];
  const older = { version: 2, matrix: [[1.1]], population: [800], actions, settings: { outlook: { ceiling: 900 } } };
  await app.openFile("m.json", older);
  await expect(app.field("Cost when half are left")).toHaveValue("500");
  await expect(app.field("The habitat holds about")).toHaveValue("900");
  expect(await app.save()).toMatchObject(older);
  await app.field("The habitat holds about").fill("1000");
  const { crowding, settings } = await app.save();
  expect([crowding.capacity, settings.outlook.ceiling]).toEqual([1000, undefined]);
});

test("ranges and variation are added in one table, even to plain cells", async ({ app }) => {
  const matrix = [
    [0, 2],
    [0.5, 0.8],
  ];
  await app.openFile("m.json", { stages: ["Young", "Old"], matrix, fecundity: [matrix[0], [0, 0]] });
  await app.button("Ranges and variation").click();
  await app.field("Old → Old, give or take, %").pressSequentially("30");
  await app.field("Old → Young, varies by, %").fill("25");
  await app.button("Done").click();
  expect(await app.save()).toMatchObject({
    parameters: [
      { value: 0.8, range: [0.56, 1] },
      { value: 2, variation: 0.5 },
    ],
    fecundity: [
      [0, "f1"],
      [0, 0],
    ],
  });
});
