import { expect, firstVisit, test } from "./app.js";
import { schedule } from "./jobs.js";

const dollars = (amount) => `$${Number(amount.toPrecision(3)).toLocaleString("en")}`;
const deeds = (app) => app.page.getByRole("region", { name: "What to do" });

const standing = (app) => app.answers.locator(".standing");
const verdicts = (app) => app.answers.getByRole("list", { name: "Each action" });
const unfold = (app, summary) => app.answers.locator("summary", { hasText: summary }).click();

/** Leaves every future alike, so that the answer can be checked by arithmetic. */
async function withoutLuck(app) {
  await unfold(app, "More:");
  await app.page.getByLabel("Add the luck of individuals").uncheck();
}

async function fill(app, fields) {
  for (const [label, text] of Object.entries(fields)) await app.field(label).fill(text);
}

test("a deer officer finds the cheapest way from 800 to 300, from a blank page", async ({ app }) => {
  await app.start("a count");
  await fill(app, { "Count today": "800", "Yearly trend": "12" });
  await app.button("Open as a new model").click();
  await app.view("Decision");
  await expect(app.answers.getByRole("button", { name: "Add: Remove animals" })).toBeVisible();
  await app.startAction("Remove animals", "Culling", "250");
  await app.field("Aim").selectOption({ label: "at most" });
  await fill(app, { "Target count": "300", "Years to reach the target": "5" });
  await withoutLuck(app);

  // A deer left alive is 1.12 to cull next year, so cull at once to what grows back to 300 by year 10.
  const cull = 800 - 300 / 1.12 ** 10;
  await expect(standing(app)).toContainText("no odds to give");
  await expect(app.headline).toContainText(`Remove ${Math.round(cull)} now. It costs ${dollars(250 * cull)}.`);
  await expect(app.headline).toContainText("against 2,485 with no action"); // 800 × 1.12¹⁰
  await expect(app.answers.locator(".notice.caution")).toHaveText(
    /far below the 300.*1 more caution: most are taken at once/,
  );
  await expect(app.answers).toContainText("rises from 300 to 529 in the next 5 years");
  await expect(app.figure("Head-count by year")).toContainText("After the money stops");
  await unfold(app, "Year by year");

  await app.button("Use the steady programme").click();
  await expect(deeds(app)).toContainText(/remove \d+ a year in years 1–5/);
  await app.settled();
  const steady = await schedule(app);
  steady.reduce((herd, [culled, cost, count], year) => {
    expect(cost).toBeCloseTo(250 * culled, 3);
    expect(count).toBeCloseTo((herd - culled) * 1.12, 3);
    if (year >= 4) expect(count).toBeLessThan(300.001);
    return count;
  }, 800);
  await app.button("Use the best programme").click();

  // A level cull is an annuity. At 80 a year the herd still grows, so the count that can be held is year 10's.
  const grown = (years) => (1.12 * (1.12 ** years - 1)) / 0.12;
  await app.field("Budget a year").fill("20000");
  await expect(app.headline).toContainText(
    `out of reach: the nearest that can be held is ${Math.round(800 * 1.12 ** 10 - 80 * grown(10))}.`,
  );
  await app.answers.getByRole("button", { name: /^Plan with/ }).click();
  await expect(app.headline).toContainText("There are 300 or fewer within 5 years");
  const { yearly } = (await app.save()).settings.decision.budget;
  // The engine keeps a thousandth to spare, and the page rounds up to three figures.
  expect(yearly).toBe(100 * Math.ceil((1.001 * 250 * (800 * 1.12 ** 5 - 300)) / grown(5) / 100));

  await app.field("Budget a year").fill("");
  await app.button("Give the least as well").click();
  await expect(app.headline).toContainText("There are 200 to 300 within 5 years");
  await expect(app.figure("Head-count by year").locator(".legend")).toContainText("Target, 200 to 300");
  await app.field("Least count").fill("350");
  await expect(app.answers.getByRole("alert")).toContainText("at least 350 and at most 300");
  await expect(app.field("Least count")).toHaveAttribute("aria-invalid", "true");
  await app.field("Least count").fill("250");

  await app.page.evaluate(() => location.assign("#view=value"));
  await app.button("Judge them on the aim").click();
  await expect(app.headline).toContainText("meets the aim alone");
});

firstVisit("a shorebird manager spends $40,000 a year on sixty pairs, from a blank page", async ({ app }) => {
  await app.start("rates");
  await fill(app, {
    "Young raised per pair": "1.1",
    "First-year survival": "40",
    "Later survival": "75",
    "Count today": "60",
  });
  await app.field("What is counted").selectOption("pairs");
  await app.button("Open as a new model").click();
  for (const [name, cost, rate, percent] of [
    ["Cages", "12000", "Young raised per pair", "30"],
    ["Predator control", "30000", "Adult survival", "10"],
  ]) {
    const card = await app.startAction("Ongoing work", name, cost);
    await card.getByLabel("Rate changed").selectOption({ label: rate });
    await card.getByLabel("Change", { exact: true }).fill(percent);
    await card.getByLabel("All or nothing").setChecked(name !== "Cages");
  }
  await app.startAction("Release animals", "Releases", "2500");
  await app.view("Decision");
  await withoutLuck(app);
  await app.field("Budget a year").fill("40000");
  await expect(app.headline).toContainText("It costs $400,000 over 10 years.");
  await expect(standing(app)).toContainText("no odds to give");
  await unfold(app, "Year by year");

  // All birds breed alike, so the flock is one number. More birds are never worse, so each year is best on its own.
  const next = (birds, cages, control, released) =>
    (birds + released) * (0.55 * (1 + (0.3 * cages) / 12000) * 0.4 + 0.75 * (1 + 0.1 * control));
  function best(birds) {
    let most = 0;
    for (const control of [0, 1])
      for (let cages = 0, left = 40000 - 30000 * control; cages <= Math.min(12000, left); cages += 10)
        most = Math.max(most, next(birds, cages, control, (left - cages) / 2500));
    return most;
  }
  await app.settled();
  let [birds, bound] = [120, 120];
  for (const [cages, control, released, cost, count] of await schedule(app)) {
    expect([0, 1]).toContain(control);
    expect(cost).toBeCloseTo(cages + 30000 * control + 2500 * released, 3);
    expect(cost).toBeLessThan(40000.01);
    [birds, bound] = [next(birds, cages, control, released), best(bound)];
    expect(count).toBeCloseTo(birds, 3);
  }
  expect(birds / bound).toBeCloseTo(1, 4);
  await expect(app.headline).toContainText(`to ${Math.round(bound)} after 10 years, against 88 with no`); // 120 × 0.97¹⁰

  // A plan of the manager's own: cages alone, then too much, then half of what is all or nothing.
  await app.button("Start from nothing").click();
  await app.field("Cages in year 1").pressSequentially("12,000");
  await app.button("Repeat year 1 of Cages to the end").click();
  await expect(app.answers).toContainText("Your plan costs $120,000 over 10 years and ends at 171."); // 120 × 1.036¹⁰
  await expect(app.figure("Head-count by year").locator(".chart")).toContainText("Your plan");
  const cell = app.field("Predator control in year 3");
  await cell.fill("1");
  await expect(app.answers).toContainText("over the budget of $40,000 a year in year 3.");
  await cell.fill("half");
  await expect(app.answers.getByRole("alert")).toContainText("Predator control in year 3 is “half”");
  await cell.fill("0.5");
  await expect(app.page.getByRole("table", { name: "Year by year" }).getByRole("alert")).toContainText("whole");
  await expect(cell).toHaveAttribute("aria-invalid", "true");
  await cell.fill("0");
  await app.button("Keep as a scenario").click();
  expect((await app.save()).scenarios).toEqual([
    { name: "My plan", schedule: [{ action: "Cages", units: Array(10).fill(1) }] },
  ]);
  await app.view("Decision");
  await app.button("Back to the recommended plan").click();
  await expect(app.answers).not.toContainText("Your plan");
});

test("Decision asks for missing counts, and names a capacity that cannot hold", async ({ app }) => {
  const cull = { name: "Cull", cost: 250, effects: [{ targets: ["[count]"], change: -1 }] };
  const herd = { version: 2, goal: "decrease", stages: ["Deer"], matrix: [[1.12]], fecundity: [[0.3]] };
  await app.openFile("m.json", { ...herd, actions: [cull] });
  await app.view("Decision");
  await app.button("Enter the counts").click();
  await app.field("Count of Deer").fill("800");
  await expect(app.headline).toContainText(/^Remove /);

  await app.field("The habitat holds about").fill("500");
  await app.field("How crowding acts").selectOption("ricker");
  await expect(app.answers.getByRole("alert")).toContainText(/out of date.*capacity/);
  await app.button("Show me").click();
  await expect(app.field("The habitat holds about")).toBeFocused();
});

test("a botanist with five yearly matrices learns whether a fence is worth it", async ({ app }) => {
  // Invented. Each stage's column sums to the year's growth, and the fence raises every rate by a tenth.
  const growths = [0.85, 0.9, 0.95, 1, 1.05];
  const year = (growth) => [
    [0.4 * growth, 0.3 * growth],
    [0.6 * growth, 0.7 * growth],
  ];
  const effects = [{ targets: ["[1,1]", "[1,2]", "[2,1]", "[2,2]"], change: 0.1, relative: true }];
  await app.openFile("m.json", {
    version: 2,
    stages: ["Small", "Large"],
    matrix: year(0.95),
    observations: growths.map((growth, k) => ({ name: String(2020 + k), matrix: year(growth) })),
    fecundity: [
      [0.4 * 0.95, 0.3 * 0.95],
      [0, 0],
    ],
    actions: [{ name: "=Fence", cost: 10000, whole: true, maxSpend: 10000, effects }],
  });
  await app.view("Decision");
  const [idle, fenced] = [100 * 0.95 ** 10, 100 * (0.95 * 1.1) ** 10];
  await expect(app.headline).toContainText("Fund =Fence now. It costs $10,000.");
  await expect(verdicts(app)).toContainText(`in the plan. $10,000 in year 1 leaves ${Math.round(fenced - idle)} more`);

  await app.answers.getByRole("button", { name: "Enter the counts" }).click();
  await fill(app, { "Count of Small": "400", "Count of Large": "600" });
  await withoutLuck(app);
  await expect(standing(app)).toContainText("Tested on 2,000 futures");
  await expect(verdicts(app)).toContainText(/in the plan.*beats no action in over 99% of futures/);
  // The median of a product of years is close to their geometric mean's power.
  const gain = 1000 * growths.reduce((product, growth) => product * growth) ** 2 * (1.1 ** 10 - 1);
  const [, more, price] = /about ([\d,]+) more.*at \$([\d.]+) for each extra individual/.exec(
    await verdicts(app).textContent(),
  );
  expect(Number(more.replace(",", "")) / gain).toBeCloseTo(1, 1);
  expect((price * gain) / 10000).toBeCloseTo(1, 1);
  await expect(app.figure("Head-count by year").locator(".legend")).toContainText("Nine in ten futures");
  await expect(app.answers).not.toContainText(/animal|100%/);

  await app.field("Most to pay for one more").fill("5");
  await expect(app.headline).toContainText("not worth its cost");
  await app.tool("Brief");
  await expect(app.page.locator(".brief dl").first()).toContainText("=Fence: not worth its cost");
  const csv = String(await app.download(() => app.button("Save the schedule as CSV").click())).split("\r\n");
  expect(csv[0]).toContain("'=Fence");
  expect(csv[1]).toMatch(/^1,1,10000,/);
});

test("units that add up to a rate's bound are made to compound, and one caution stands above the chart", async ({
  app,
}) => {
  const effects = [{ targets: ["[survival]"], change: -0.25, relative: true }];
  await app.openFile("m.json", {
    version: 2,
    goal: "decrease",
    matrix: [[1.3]],
    fecundity: [[0.5]],
    population: [1000],
    actions: [{ name: "Baiting", cost: 1000, yearly: true, effects }],
    settings: { decision: { years: 2, budget: { yearly: 4000 }, demographic: false } },
  });
  await app.view("Decision");
  await expect(app.headline).toContainText("to 250 after 2 years"); // 1,000 × 0.5²
  await expect(app.answers.locator(".notice.caution")).toHaveCount(1);
  await expect(app.figure("Head-count by year").locator(".chart")).toBeInViewport({ ratio: 1 });
  await app.button("Let each act on what the last left").click();
  await expect(app.headline).toContainText("to 631 after 2 years"); // 1,000 × (0.5 + 0.8 exp(−4 × 0.25))²
  await expect(app.button("Let each act on what the last left")).toHaveCount(0);
});

/** Invented. Its growth varies by a tenth from year to year. */
const HERD = {
  version: 3,
  goal: "decrease",
  parameters: [{ name: "g", value: 1.2, variation: 0.12 }],
  matrix: [["g"]],
  population: [500],
  actions: [{ name: "Cull", cost: 100, effects: [{ targets: ["[count]"], change: -1 }] }],
};

async function openDecision(app, model, decision) {
  await app.openFile("m.json", { ...model, name: "Herd", settings: { decision, outlook: { runs: 200 } } });
  await expect(app.field("Name of the model")).toHaveValue("Herd");
  await app.view("Decision");
  await app.settled();
}

test("a rule has a runner-up and a tipping price", async ({ app }) => {
  const actions = [...HERD.actions, { ...HERD.actions[0], name: "Traps", cost: 160 }];
  await openDecision(
    app,
    { ...HERD, actions, countError: 0.03 },
    { years: 5, adapt: true, target: { count: 560, limit: 340, by: 1 } },
  );
  await expect(app.headline).toContainText("of the excess over");
  await expect(app.answers.getByRole("region", { name: "Why this plan" })).toContainText(
    "The runner-up, Traps alone, costs about",
  );
  await expect(app.answers.getByRole("region", { name: "What would change the advice" })).toContainText(
    /“Cull” at a price above about \$1[5-7]\d/,
  );
});

test("a plan that takes nearly all at once offers steady work, at the price that it then has", async ({ app }) => {
  await openDecision(app, HERD, { years: 6, target: { count: 300, by: 6 } });
  await expect(app.headline).toContainText(/^Remove 4\d\d now/);
  const [, price] = /A steady plan costs (\S+)/.exec(await app.answers.locator(".offers").textContent());
  await app.button("Spread the work evenly").click();
  await expect(app.headline).toContainText(/^Remove \d+ a year/);
  await expect(app.headline).toContainText(`It costs ${price}`);
});

test("a yearly limit that hides the best buy is said, on the page and in the brief, and can be saved up", async ({
  app,
}) => {
  const fence = {
    name: "Fence",
    cost: 250,
    whole: true,
    maxSpend: 250,
    effects: [{ targets: ["[1,1]"], change: 0.2 }],
  };
  const release = { name: "Release", cost: 100, effects: [{ targets: ["[count]"], change: 1 }] };
  await openDecision(
    app,
    { version: 3, matrix: [[0.9]], population: [100], actions: [fence, release] },
    { years: 8, budget: { yearly: 100 } },
  );
  await expect(await app.cautions()).toContainText("“Fence” needs $250 at once, which $100 a year cannot pay");
  await app.tool("Brief");
  await expect(app.page.locator(".brief")).toContainText(
    "Fence: too dear for one year's budget. A plan that saves up for it ends at",
  );
  await app.page.keyboard.press("Escape");
  await app.button("Save up for it").click();
  await expect(app.headline).toContainText(/Fence in year 3/);
  await expect(app.answers).toContainText("saving what is left");
  expect(await app.save()).toMatchObject({
    version: 4,
    settings: { decision: { budget: { yearly: 100, save: true } } },
  });
});

test("a few dear releases can be planned in whole birds", async ({ app }) => {
  const actions = [{ name: "Releases", cost: 10000, effects: [{ targets: ["[count]"], change: 1 }] }];
  const settings = { decision: { years: 4, budget: { yearly: 26000 } } };
  await app.openFile("m.json", { version: 3, name: "Few", matrix: [[0.9]], population: [12], actions, settings });
  await expect(app.field("Name of the model")).toHaveValue("Few");
  await app.view("Decision");
  await expect(await app.cautions()).toContainText("rounding moves $16,000"); // 4 × (3 − 2.6) × $10,000
  await app.button("Plan in whole numbers").click();
  await expect(app.headline).toContainText("Release 2 a year. It costs $80,000 over 4 years.");
  await expect(app.editor.getByLabel("Whole ones only")).toBeChecked();
});

test("a quick look on few futures says that it is rough", async ({ app }) => {
  await app.openFile("m.json", { ...HERD, name: "Herd", settings: { decision: { years: 2 } } });
  await expect(app.field("Name of the model")).toHaveValue("Herd");
  await app.view("Decision");
  await unfold(app, "More:");
  await app.field("Futures to test on").fill("100");
  await expect(standing(app)).toContainText("Tested on 100 futures");
  await expect(await app.cautions()).toContainText("Ask for 2,000 or more before acting");
  await app.field("Futures to test on").fill("0");
  await expect(app.field("Futures to test on")).toHaveAttribute("aria-invalid", "true");
});

firstVisit("Track says that it waits for the plan, and another model ends that search", async ({ app, page }) => {
  await page.evaluate(() => {
    const { postMessage, terminate } = Worker.prototype;
    window.stuck = new Set();
    Worker.prototype.postMessage = function (message) {
      if (message.name === "decide") window.stuck.add(this);
      else postMessage.call(this, message);
    };
    Worker.prototype.terminate = function () {
      window.stuck.delete(this);
      terminate.call(this);
    };
  });
  await app.openFile("m.json", { ...HERD, name: "Herd" });
  await expect(app.field("Name of the model")).toHaveValue("Herd");
  await app.view("Track");
  await expect(app.answers.getByRole("progressbar", { name: "Finding the plan" })).toBeVisible();
  await page.waitForFunction(() => window.stuck.size === 2); // the plan's search, and its evidence's
  await app.view("Growth");
  await app.example("Helmeted Honeyeater");
  await expect(app.headline).toContainText("λ = 1.093");
  await page.waitForFunction(() => window.stuck.size === 0);
});

// $10,000 takes 100, and 400 then grow to 480, give or take 48. So 530 or fewer is 85% sure at best.
test("the levels of confidence that the money cannot reach are shaded", async ({ app }) => {
  const decision = { years: 1, budget: { total: 10000 }, target: { count: 530, by: 1 } };
  await app.openFile("m.json", { ...HERD, name: "Herd", settings: { decision } });
  await expect(app.field("Name of the model")).toHaveValue("Herd");
  await app.show("portfolio/sureness");
  await expect(app.headline).toContainText("Being 90% sure is out of reach");
  await expect(app.figure("The split").locator(".legend")).toContainText("Out of reach");
});

test("counting is offered where a fixed plan cannot hold a band, and its rule reaches Compare and the brief", async ({
  app,
}) => {
  await app.openFile("m.json", {
    ...HERD,
    settings: { decision: { years: 6, target: { count: 560, limit: 300, by: 1 } } },
  });
  await app.view("Decision");
  await expect(app.headline).toContainText("is out of reach");
  await app.button("Count every year, give or take 10%").click();
  await expect(app.headline).toContainText(
    /^Remove \d+ now\. Each year from year 2 on, remove .* The chance of having 300 to 560/,
  );
  const [rule, share, level] = /Each year from year 2 on, remove (\w+)%? of the excess over (\d+)\./.exec(
    await app.headline.textContent(),
  );
  const excess = (count) => (share === "all" ? 1 : share / 100) * (count - level);
  await expect(app.answers).toContainText("These numbers hold from year 2 on.");
  const last = app.page.getByRole("table", { name: "From count to action" }).getByRole("row").last();
  const [count, told] = [
    await last.getByRole("rowheader").textContent(),
    await last.getByRole("cell").first().textContent(),
  ];
  expect([Math.floor(excess(count) + 0.5), Math.ceil(excess(count) - 0.5)]).toContain(Number(told)); // a half may go either way
  // With no cull, next year's 600, give or take 14%, is above 560 about two times in three.
  await expect(app.row("Next year's count against the band", "0").nth(3)).toHaveText(/^(6\d|7[0-2])%$/);

  const [, chance, cost] = /staying there, is (\d+%).*On average it costs (\S+)/.exec(await app.headline.textContent());
  await app.view("Compare");
  await expect(app.row("Side by side", "Recommended plan")).toContainText([chance, `${cost} on average`]);
  await app.tool("Brief");
  await expect(app.page.locator(".brief .lead")).toContainText(rule);
  expect(String(await app.download(() => app.button("Save the schedule as CSV").click()))).toContain(rule);
});
