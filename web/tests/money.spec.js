/** Populations that earn or cost money. All of the facts are invented. */
import { expect, test } from "./app.js";
import { enterDeer, Job, MOST_REAL_STEPS, read, SEARCH } from "./jobs.js";

test("the geese are held just above their floor, at the least cost in all", async ({ app }) => {
  const job = new Job(app);
  await job.start("yearly counts");
  await job.fillAll({
    "Counts, oldest first": "3100, 3550, 3900, 4700, 5100, 5900, -, 7300, 7600, 8400, 8700, 9300",
    "Removed after each count": "0, 0, 0, 100, 150, 200, 250, 400, 500, 600, 700",
    "First year, or every year": "2014",
  });
  await job.open();
  await job.addAction("Remove animals", "Shooting", { Cost: "18" });
  await job.fill("Damage by each", "35");
  await job.view("Decision");
  await expect(app.field("Aim")).toHaveValue("the least cost in all");
  await expect(app.headline).toContainText("Remove them all", SEARCH);
  await job.fill("Least count", "4,000");
  await job.click(app.answers.getByLabel(/^I count every year/));
  await expect(app.headline).toContainText("excess over", SEARCH);
  const [level, take, cost] = await read(
    app.headline,
    /Hold about ([\d,]+), and take ([\d,]+) a year. That costs \$([\d,]+) a year/,
  );
  expect(level).toBeGreaterThan(4000);
  expect(level).toBeLessThan(5600);
  expect(cost / (18 * take + 35 * (level - take))).toBeCloseTo(1, 1);
  const [chance] = await read(app.headline, /keeping at least 4,000 for 10 years is (\d+)%/);
  expect(chance).toBeGreaterThanOrEqual(78);
  await expect(app.answers.getByText("Money a year, at each level held").first()).toBeVisible();

  await job.addAction("Treat animals", "Oiling", { Cost: "12" });
  expect(job.steps).toBeLessThanOrEqual(MOST_REAL_STEPS);
  await app.view("Value for money");
  await expect(app.answers.getByRole("table", { name: "Break-even prices" })).toContainText("Oiling", SEARCH);
  await expect(app.headline).toContainText(/Shooting returns \$[\d.]+ for each \$1 spent/, SEARCH);
  await app.view("Robustness");
  await expect(app.headline.first()).toContainText("The plan beats no action", SEARCH);
  await app.view("Compare");
  await expect(app.answers.getByRole("table", { name: "Side by side" })).toContainText("DamageCost in all", SEARCH);
  expect(await app.save()).toMatchObject({ version: 4, damage: [{ cost: 35 }] });
});

test("the deer's venison pays for most of the cull, and a sale makes it a harvest", async ({ app, page }) => {
  const job = new Job(app);
  await enterDeer(job);
  await job.fillAll({ Cost: "150", Income: "110" });
  await job.view("Decision");
  await job.fillAll({ "Least count": "250", "Most count": "350", "Years to reach the target": "4" });
  await job.click(app.answers.getByLabel(/^I count every year/));
  expect(job.steps).toBeLessThanOrEqual(MOST_REAL_STEPS);
  await expect(app.headline).toContainText("excess over", SEARCH);
  const [level, take, cost] = await read(
    app.headline,
    /Hold about (\d+), and take (\d+) a year. That costs \$([\d,]+) a year/,
  );
  expect(Math.abs(level - 300)).toBeLessThan(50);
  expect(Math.abs(take - 88)).toBeLessThan(8);
  expect(Math.abs(cost - 40 * take)).toBeLessThan(30);

  await app.field("Cost").fill("0");
  for (const limit of ["Least count", "Most count"]) await app.field(limit).fill("");
  await expect(app.field("Aim")).toHaveValue("the best return");
  await expect(app.editor.getByRole("radio", { name: "Larger" })).toHaveCount(0);
  const [most] = await read(app.editor, /taken for good is about (\d+) a year/);
  const [harvest] = await read(app.headline, /and take (\d+) a year. That brings in/);
  expect(Math.abs(harvest - most)).toBeLessThan(3);
  await app.button("Brief").click();
  await expect(page.locator(".brief")).toContainText("brings in $110 for each one removed", SEARCH);
});

test("a slow breeder is never all taken, and a tag keeps its price whatever share is filled", async ({ app }) => {
  const model = {
    matrix: [["g"]],
    parameters: [{ name: "g", value: 1.04 }],
    population: [900],
    crowding: { form: "beverton-holt", capacity: 1000, targets: ["g"], at: 0 },
    actions: [{ name: "Tags", unit: "tag", cost: 0, income: 400, effects: [{ targets: ["[count]"], change: -1 }] }],
    settings: { decision: { discount: 0.1 } },
  };
  await app.openFile("whales.json", JSON.stringify(model));
  await app.view("Decision");
  await expect(app.answers).toContainText("it would be best to take them all. That is not offered.", SEARCH);
  await app.button("Give a floor").click();
  await expect(app.field("Least count")).toBeFocused();
  await app.field("Least count").fill("700");
  await expect(app.headline).toContainText(/Hold about 70\d/, SEARCH);
  await app.field("Animals moved").fill("");
  await app.field("Animals moved").pressSequentially("0.6");
  await expect(app.field("Income")).toHaveValue("400");
  expect((await app.save()).actions[0].income).toBeCloseTo(400 / 0.6, 5);
});
