import { readFileSync } from "node:fs";
import { expect, test } from "./app.js";

const TUTORIAL = readFileSync(new URL("../../docs/tutorial.md", import.meta.url), "utf8");

test("the honeyeater gives Baxter's answers", async ({ app }) => {
  await expect(app.headline).toContainText("growing by 9.3% a year (λ = 1.093)");
  await app.show("value");
  await expect(app.headline).toContainText("Nest protection buys 8.4 times as much growth");
  await expect(app.headline).toContainText("Elasticity alone would have chosen Revegetation");
  await expect(app.row("Actions compared", "Revegetation").nth(4)).toHaveText("$5,962");
});

// With fecundity f, survivals 0.5 and 0.6 and adult survival a, λ²(λ − a) = 0.3f. So f = 1.92 and a = 0.8 give λ = 1.2,
// with elasticity 0.2 for f and 0.4 for a.
test("a new three-stage model gets right answers in every view", async ({ app, page }) => {
  await app.start("a matrix");
  await expect(app.answers).toContainText("The matrix is empty");
  await app.field("Name of stage 1").click();
  for (const name of ["Chick", "Juvenile", "Adult"]) await page.keyboard.type(`${name}\n`);
  await app.cell("Chick", "Chick").click();
  for (const key of [
    "Enter",
    ..."0.5",
    "ArrowRight",
    "ArrowDown",
    ..."0,6",
    "Tab",
    ..."80%",
    "ArrowUp",
    "ArrowUp",
    ..."1.92",
  ]) {
    await page.keyboard.press(key);
  }
  await app.button("Yes, these are births").click();
  await expect(app.headline).toContainText("growing by 20% a year (λ = 1.200)");
  await expect(app.row("Rates", "Adult survival")).toHaveText(["0.8", "0.6000", "0.4000"]);
  await expect(app.figure("Stable stages")).toContainText("49%"); // w ∝ 24 : 10 : 15

  await app.addAction({ name: "Fence", direction: "raises", rate: "Adult survival", percent: "5", cost: "$20,000" });
  await app.addAction({ name: "Nest boxes", direction: "raises", rate: "All fecundity", percent: "10", cost: "16000" });
  await app.show("value"); // each buys 2% of λ
  await expect(app.headline).toContainText("Nest boxes buys 25% more growth than money for Fence");
  await expect(app.row("Actions compared", "Fence")).toHaveText(["2", "1%", "0.8", "$20,000", "$16,000", "0.400", "1"]);

  await app.show("robustness"); // λ = 1 at a = 1 − 0.576, and jointly where 1 − 0.8u = 0.576u³, u = 5/6
  await expect(app.row("Thresholds", "Adult survival").nth(1)).toHaveText("0.424");
  await expect(app.headline).toContainText("wrong by up to 16.6%"); // a sixth, rounded down
  await expect(app.figure("The safe region").locator("[fill-rule=evenodd] path")).toHaveCount(1);

  // Per $10,000 the fence buys 0.8% to 1.333%, and the boxes 1% to 1.667%. At a threshold of 1.05% the shares are
  // as 1/0.25 to 1/0.05, and the chance of falling short is 2 × 0.25 × 0.05 / (0.5333 × 0.6667) = 7%.
  await app.show("portfolio");
  await app.button("Make every cost ±25%").click();
  await expect(app.headline).toContainText("90%");
  await app.view("Decision");
  await app.field("Budget in all").fill("10000");
  await app.show("portfolio");
  await expect(app.headline).toContainText("$10,000");
  await page.getByRole("radio", { name: "A threshold" }).check();
  await app.field("Threshold").fill("1.05");
  await expect(app.headline).toContainText(/safest split is 83% \w+ Nest boxes and 17% \w+ Fence/);
  await expect(app.headline).toContainText("chance is then 93%");
});

test("says so when sensitivities do not exist", async ({ app }) => {
  const actions = [{ name: "Water", cost: [1, 2], effects: [{ targets: ["[1,1]"], change: 0.1 }] }];
  await app.openFile("tie.json", {
    matrix: [
      [0.9, 0],
      [0.1, 0.9],
    ],
    actions,
  });
  await expect(app.answers).toContainText("sensitivities do not exist");
  for (const view of ["value", "portfolio"]) {
    await app.show(view);
    await expect(app.headline).toContainText("cannot be compared");
  }
});

test("the tutorial leads from counts to a rule, and to next year's cull", async ({ app, page }) => {
  await app.start("yearly counts");
  for (const [, field, typed] of TUTORIAL.matchAll(/^ +\| (.+) \| `(.+)` \|$/gm)) await app.field(field).fill(typed);
  await expect(page.getByRole("dialog")).toContainText("grows by about 13% a year");
  await app.button("Open as a new model").click();
  await app.startAction("Remove animals", "Culling", "250");
  await app.view("Decision");
  await app.field("Aim").selectOption({ label: "between" });
  const aim = { "Least count": "300", "Most count": "450", "Years of the programme": "10" };
  for (const [field, typed] of Object.entries(aim)) await app.field(field).fill(typed);
  await expect(app.headline).toContainText(/300 to 450 within 5 years.*out of reach/);
  await page.getByLabel("I count every year").check();
  await app.answers.getByLabel(/give or take/i).fill("5");
  await app.settled();
  await expect(app.headline).toContainText(/^Remove .*\b[45]\d\d now\. Each year from year \d on, remove/);
  await app.view("Track");
  await app.button("Record this year").click();
  await app.field("Count of the whole population").fill("420");
  await app.button("Add to the record").click();
  await expect(app.headline).toContainText("420 is behind");
  await expect(app.figure("counted and forecast").locator(".legend")).toContainText("Target, 300 to 450");
  await expect(app.answers.getByRole("region", { name: "What to do now" })).toContainText(
    /This year: \d+|Remove \d+ now/,
  );
});

test("the tutorial leads from a table to a plan, its rival and a brief", async ({ app, page }) => {
  const [, table] = /```text\n(.*?)```/s.exec(TUTORIAL);
  await app.button("Open").click();
  await app.field("Paste a table or code").fill(table.replace(/^ +/gm, ""));
  await app.button("Read the pasted text").click();
  await app.button("Open as a new model").click();
  await app.view("Growth");
  await app.button("Yes, these are births").click();
  await expect(app.headline).toContainText("λ = 0.971"); // λ²(λ − 0.78) = 0.18
  await page.getByRole("radio", { name: "Before breeding" }).check();
  for (const [stage, count] of Object.entries({ Chick: "90", Juvenile: "40", Adult: "100" }))
    await app.field(`Count of ${stage}`).fill(count);
  await app.addAction({
    name: "Fencing",
    direction: "raises",
    rate: "Adult survival",
    percent: "5",
    cost: "20,000",
    limit: "at most once",
  });
  await app.addAction({
    name: "Nest boxes",
    direction: "raises",
    rate: "All fecundity",
    percent: "10",
    cost: "3,000",
    limit: "at most once",
  });
  await app.show("value");
  await expect(app.headline).toContainText(/Nest boxes buys.*Elasticity alone would have chosen Fencing/);

  await app.view("Decision");
  await app.field("Budget in all").fill("30,000");
  await expect(app.answers).toContainText("Tested on 2,000 futures");
  await expect(app.headline).toContainText("It costs $23,000.");
  await expect(app.answers).toContainText(/Fencing: .*\$20,000.* in year 1/);

  await app.view("Compare");
  await app.button("Add a scenario").click();
  await page.keyboard.type("Boxes only");
  const rival = app.answers.getByRole("group", { name: "Boxes only", exact: true });
  await rival.getByLabel("What is done").selectOption("own");
  await rival.getByLabel("Nest boxes in year 1", { exact: true }).fill("1");
  await expect(app.row("Side by side", "Boxes only").nth(3)).toHaveText("$3,000");
  await expect(app.row("Side by side", "Recommended plan").nth(3)).toHaveText("$23,000");

  await app.button("Brief").click();
  await expect(page.locator(".brief")).toContainText(/Nest boxes: .*\$3,000.* in year 1/);
});

test("one-off quotes and exact rates give no false comfort", async ({ app, page }) => {
  const action = (name, target, change, cost) => ({
    name,
    cost,
    effects: [{ targets: [target], change, relative: true }],
  });
  await app.openFile("bird.json", {
    matrix: [
      [0, 0.5],
      [0.3, 0.75],
    ],
    fecundity: [
      [0, 0.5],
      [0, 0],
    ],
    population: [30, 70],
    actions: [action("Fence", "[survival,2]", 0.02, [15000, 25000]), action("Boxes", "[fecundity]", 0.1, [2000, 4000])],
    settings: { decision: { years: 10 }, budget: { budget: 30000 }, outlook: { years: 50, threshold: 10 } },
  });
  await app.show("budget");
  await expect(await app.cautions()).toContainText("10 times the change that was priced for “Boxes”");

  for (const limit of await app.field("How often it can be bought").all()) await limit.selectOption("at most once");
  await app.show("budget"); // λ² = 0.765λ + 0.165
  await expect(app.headline).toContainText(/to 0\.940 .*still decline, by 6% a year\. \$7,000 is left over/);
  await app.show("portfolio");
  await app.button("Uncertain prices").click();
  await expect(app.headline).toContainText("should not be relied on");
  await expect(await app.cautions()).toContainText("“Boxes” more than its spending cap");
  await app.button("Brief").click();
  await expect(page.locator(".brief")).toContainText(/unlikely to stop the decline.*no good or bad years/s);
});
