/** Populations that grow back, come in from outside, and change with the years. All of the facts are invented. */
import { App, expect, test } from "./app.js";
import {
  DEER,
  enterDeer,
  enterRats,
  enterTortoises,
  Job,
  MOST_REAL_STEPS,
  normals,
  read,
  SEARCH,
  sum,
  yearByYear,
} from "./jobs.js";

/** A straight line through some points, by least squares. */
function line(xs, ys) {
  const [x, y] = [sum(xs) / xs.length, sum(ys) / ys.length];
  const slope = sum(xs.map((one, k) => (one - x) * (ys[k] - y))) / sum(xs.map((one) => (one - x) ** 2));
  return (at) => y + slope * (at - x);
}

test("the deer are brought down to 300, and the yearly cull that holds them is given", async ({ app }) => {
  const job = new Job(app);
  await enterDeer(job);
  await expect(app.editor).toContainText("They grow by 66% a year when few, and level off near 670.");
  await job.view("Decision");
  await job.choose("Aim", "between");
  await job.fillAll({ "Least count": "250", "Most count": "350", "Years to reach the target": "4" });
  // A fixed bag cannot hold a herd below its fastest regrowth: any that are too few get fewer.
  await expect(app.headline).toContainText("out of reach", SEARCH);
  await job.click(app.answers.getByRole("button", { name: /^Count every year/ }));
  await expect(app.headline).toContainText(/excess over/, SEARCH);
  expect(job.steps).toBeLessThanOrEqual(MOST_REAL_STEPS);

  // Log growth falls in a straight line with the count.
  const logGrowth = line(
    DEER.slice(0, -1),
    DEER.slice(1).map((count, k) => Math.log(count / DEER[k])),
  );
  const grown = (left) => left * Math.exp(logGrowth(left));
  const [take] = await read(app.answers, /holding them at 300 means taking about (\d+) a year for good/);
  expect(Math.abs(grown(300 - take) - 300)).toBeLessThan(3);
  await app.settled();
  let herd = DEER.at(-1);
  for (const [year, [cull]] of (await yearByYear(app)).slice(0, 10).entries()) {
    herd = grown(herd - cull);
    if (year >= 3) expect(herd).toBeLessThan(350);
    if (year >= 3) expect(herd).toBeGreaterThan(250);
  }
  const [most] = await read(app.editor, /taken for good is about (\d+) a year/);
  expect(Math.abs(Math.max(...Array.from({ length: 670 }, (_, left) => grown(left) - left)) - most)).toBeLessThan(3);
});

test("the rats are kept under 50 though more get in, and a fence can be weighed", async ({ app }) => {
  const job = new Job(app);
  await enterRats(job);
  await job.view("Decision");
  await job.choose("Aim", "at most");
  await job.fillAll({ "Target count": "50", "Years to reach the target": "1" });
  expect(job.steps).toBeLessThanOrEqual(MOST_REAL_STEPS);
  const [more] = await read(
    app.answers,
    /This assumes steady rates\. As few as (\d+) more a year from outside would make this plan fail/,
  );
  const [chance] = await read(app.headline, /staying there, is (\d+)%/);
  const rounds = (await yearByYear(app)).slice(0, 10).map(([units]) => units);
  expect(Math.min(...rounds.slice(1, 9))).toBeGreaterThan(0);

  // Survival is 0.8 and births 1.2. Births and arrivals are Poisson, and are drawn here as normal.
  const normal = normals();
  function isHeld(arrivals) {
    let rats = 300;
    return rounds.every((units) => {
      const left = rats * 0.6 ** units;
      rats = Math.max(0, Math.round(2 * left + arrivals + Math.sqrt(1.36 * left + arrivals + 0.6) * normal()));
      return rats <= 50;
    });
  }
  const held = (arrivals) => Array.from({ length: 4000 }, () => isHeld(arrivals)).filter(Boolean).length / 40;
  expect(chance).toBeGreaterThanOrEqual(78);
  expect(Math.abs(held(10) - chance)).toBeLessThan(5);
  expect(held(10 + more)).toBeLessThan(54);

  await app.button("Add a fence").click();
  await app.editor.getByRole("group", { name: "Fence", exact: true }).getByLabel("Cost", { exact: true }).fill("5,000");
  await expect(app.editor).toContainText("Arrivals from outside: 10 → 1");
  await expect(app.headline).toContainText(/fund Fence/i, SEARCH);
});

test("the tortoises get their fence, by saving up for it, in a brief for the board", async ({ app }) => {
  const job = new Job(app);
  await enterTortoises(job);
  await expect(app.editor).toContainText("Its growth rate is λ = 1.01");
  await expect(app.button("Save up for it")).toBeVisible(SEARCH);
  await job.click("Save up for it");
  await job.click("Brief");
  const brief = app.page.locator(".brief");
  await expect(app.button("Print or save as PDF")).toBeVisible(SEARCH);
  await expect(brief.locator(".lead").first()).toContainText("Safeguards", SEARCH);
  expect(job.steps + 1).toBeLessThanOrEqual(MOST_REAL_STEPS);
  await expect(brief).toContainText("a chance of 12.5% a year that changes to 25% by year 25");
  await expect(brief.locator(".first")).toContainText("AssumesNo crowding and no arrivals.");
  const [planned, idle] = await read(
    brief,
    /\(Adult\) goes from 500 today to about (\d+) after 25 years, against (\d+) with no action/,
  );
  await app.page.keyboard.press("Escape");
  await app.settled();
  const years = await yearByYear(app);

  // Ages 1 to 14 and the adults, from their stable numbers, with each year's mean loss to drought.
  const lambda = 1.0136;
  expect(lambda ** 14 * (lambda - 0.95)).toBeCloseTo(1.5 * 0.82 ** 15, 3);
  function adults(plan) {
    let young = Array.from({ length: 14 }, (_, k) => 500 * 1.5 * (0.82 / lambda) ** (k + 1));
    let [grown, fences] = [500, 0];
    for (let year = 0; year < 25; year++) {
      const [fenced = 0, released = 0] = plan[year] ?? [];
      fences += fenced;
      grown += 5.4 * fences;
      young[7] += released;
      const born = 1.5 * 0.82 * grown;
      grown = grown * 0.95 * (1 - 0.1 * (1 / 8 + year / 25 / 8)) + 0.82 * young[13];
      young = [born, ...young.slice(0, -1).map((count) => 0.82 * count)];
    }
    return grown;
  }
  expect(Math.abs(adults([]) / idle - 1)).toBeLessThan(0.03);
  expect(Math.abs(adults(years) / planned - 1)).toBeLessThan(0.03);
  expect(adults(Array(25).fill([0, 60_000 / 900]))).toBeLessThan(adults(years));
});

async function typeCounts(app, counts) {
  await app.button("New").click();
  await app.button("Start from yearly counts").click();
  await app.field("First year, or every year").fill("2005");
  await app.field("Counts, oldest first").fill(counts);
  return app.page.getByRole("dialog");
}

test("an odd count is kept, corrected or left out before any plan", async ({ app }) => {
  const slipped = "510 470 495 440 455 410 425 390 400 365 370 3500";
  const dialog = await typeCounts(app, slipped);
  const open = app.button("Open as a new model");
  await expect(dialog).toContainText("The count of 3,500 in 2016 is far out of line");
  await expect(open).toBeDisabled();
  await app.button("Keep it").click();
  await expect(open).toBeEnabled();
  await app.button("Ask again").click();
  await app.button("Leave it out").click();
  await expect(app.field("Counts, oldest first")).toHaveValue(/370, –$/);
  await app.field("Counts, oldest first").fill(slipped);
  await app.field("Correct count in 2016").fill("350");
  await app.button("Correct it").click();
  await expect(dialog).toContainText("the population falls by about 3.2% a year");
  await expect(open).toBeEnabled();
});

test("a crash can be fitted by itself, and counts may follow the hunt", async ({ app }) => {
  const dialog = await typeCounts(
    app,
    "300 320 335 360 370 400 410 440 455 480 510 530 560 585 620 640 540 470 400 350",
  );
  await expect(dialog).toContainText("Growth worsened in about 2020");
  await app.button("Fit since 2020").click();
  await expect(dialog).toContainText("falls by about 14% a year");
  await app.button("Fit them all").click();

  // Each count is 1.25 times the last, less that year's bag. The last bag is not in yet.
  await app.field("Counts, oldest first").fill("1000 1150 1038 1247 1059 1324");
  await app.field("Removed after each count").fill("250 100 400 50 500");
  await dialog.getByLabel("Each count was made after that year's removals").check();
  await expect(dialog).toContainText("grows by about 25% a year");
  await expect(dialog).toContainText(/Plans will start from 1,65\d in 2011/);
});

test("a level herd's plan carries a caution until its rebound is given", async ({ app }) => {
  const job = new Job(app);
  const dialog = await typeCounts(app, "1117 1031 1061 1226 1059 947 934 1123 1001 805 1032 1016 996 1263 993");
  await expect(dialog).toContainText("These counts are level");
  await job.open();
  await job.addAction("Remove animals", "Cull", { Cost: "150" });
  await job.view("Decision");
  await job.choose("Aim", "at most");
  await job.fillAll({ "Target count": "500", "Years to reach the target": "2" });
  await expect(app.answers.locator(".advice")).toContainText("the model lets none grow back", SEARCH);
  await app.button("Brief").click();
  await expect(app.page.locator(".brief .first")).toContainText("the model lets none grow back", SEARCH);
  await app.page.keyboard.press("Escape");
  await app.button("Give their growth when few").click();
  await app.field("Kind of animal").selectOption("Red deer, elk, moose");
  await expect(dialog).toContainText(/They grow by 2\d% a year when few, and level off near 1,[01]00/);
  await app.button("Fit the model again").click();
  await expect(app.answers).toContainText(/holding them at 500 means taking about 6\d a year/, SEARCH);
  await expect(app.answers).not.toContainText("lets none grow back");
  await expect(app.answers).toContainText("This assumes no arrivals and steady rates.");
});

const HERD = {
  name: "Herd",
  goal: "decrease",
  stages: ["Calf", "Adult"],
  parameters: [{ name: "f", label: "Calving", value: 0.9, range: [0.8, 1], variation: 0.05 }],
  matrix: [
    [0, "f"],
    [0.6, 0.8],
  ],
  fecundity: [
    [0, "f"],
    [0, 0],
  ],
  census: "before",
  population: [250, 408],
  actions: [{ name: "Cull", cost: 100, effects: [{ targets: ["[count]"], change: -1 }] }],
  settings: { decision: { aim: "target", years: 4, target: { count: 400, by: 2 } }, outlook: { runs: 300 } },
};

test("each assumption leads to its control, and bad values are refused where they are typed", async ({ app }) => {
  await app.openFile("m.json", HERD);
  await app.view("Decision");
  await app.button("no crowding").click();
  await expect(app.field("The habitat holds about")).toBeFocused();
  await app.page.keyboard.type("660");
  await app.field("How crowding acts").selectOption("ricker");
  await expect(app.editor.locator(".crowding")).toContainText("a few would multiply over 1,000 times in a year");
  await app.field("What the rates describe").selectOption("sparse");
  await expect(app.figure("Growth against numbers")).toBeVisible();
  await expect(app.editor).toContainText("A few would grow by 24% a year");

  await app.button("no arrivals").click();
  await expect(app.field("Arrivals from outside")).toBeFocused();
  await app.page.keyboard.type("-5");
  await expect(app.editor).toContainText("Arrivals cannot be negative");
  await app.field("Arrivals from outside").first().fill("5");

  await app.button("steady rates").click();
  await expect(app.field("Rate that changes")).toBeFocused();
  await app.field("Rate that changes").selectOption("f");
  await app.field("Later value of Calving").fill("-1");
  await expect(app.editor.getByRole("group", { name: "Change in Calving" })).toContainText("below its minimum of 0");
  await app.editor.locator("summary", { hasText: "paste a column" }).click();
  await app.field("A value for each year, starting with this one").fill("0.9\n0.85\nlow");
  await expect(app.editor).toContainText("Value 3 is “low”");
  await app.field("A value for each year, starting with this one").fill("0.9\n0.85\n0.8\n0.7\n0.75\n0.6");
  await expect(app.figure("Calving over time")).toBeVisible();
  await expect(app.answers).not.toContainText("This assumes");

  const saved = await app.save();
  expect(saved).toMatchObject({
    version: 4,
    arrivals: [0, "arrivals"],
    crowding: { form: "ricker", capacity: 660, at: 0 },
  });
  expect(saved.parameters[0].overTime.at(-1)).toEqual({ step: 5, value: 0.6 });
  await app.button("Share").click();
  await expect(app.field("Link to this model")).toHaveValue(/#model=/);
  const link = await app.field("Link to this model").inputValue();
  const other = new App(await app.page.context().browser().newPage());
  await other.page.goto(link);
  await expect(other.figure("Calving over time")).toBeVisible();
  expect(await other.save()).toEqual(saved);
});

test("a model with all of them answers in every view, and its next programme moves the change on", async ({ app }) => {
  await app.openFile("m.json", {
    ...HERD,
    parameters: [{ ...HERD.parameters[0], overTime: [{ step: 8, value: 0.5 }] }],
    arrivals: [2, "3*f"],
    crowding: { form: "beverton-holt", capacity: 900, targets: ["f"], at: 0, shape: 2 },
    catastrophes: [
      { name: "Snow", chance: 0.1, overTime: [{ step: 8, value: 0.3 }], effects: [{ targets: ["f"], change: -0.2 }] },
    ],
    record: [{ count: 700 }, { bought: [{ action: "Cull", units: 400 }], count: 370 }],
    countError: 0.1,
  });
  for (const view of ["Decision", "Compare", "Track", "Growth", "Value for money", "Robustness", "Portfolio"]) {
    await app.view(view);
    await app.settled();
    await app.answersSoundly(view);
  }
  await app.view("Decision");
  await app.field("Years of the programme").fill("2");
  await app.button("Start the next programme").click();
  await expect(app.editor).toContainText("Its chance starts at 15%");
  await expect(app.field("When Calving reaches value")).toHaveValue("6");
  await expect(app.field("Arrivals in Adult")).toHaveValue("3*f");
});

test("a toll below 0 is refused, and rates can be scaled to a known λ", async ({ app }) => {
  await app.openFile("m.json", {
    ...HERD,
    scenarios: [{ name: "Road", effects: [{ targets: ["[count]"], change: -5 }] }],
  });
  await app.button("Scale it to a known λ").click();
  await app.field("Known λ").fill("1.1");
  await app.field("Rate to scale to that λ").selectOption("f");
  await app.editor.getByRole("button", { name: /^Lower it by/ }).click();
  await expect(app.field("Calving")).toHaveValue("0.55"); // λ(λ − 0.8) = 0.6f
  await app.view("Compare");
  await app.field("Number killed").fill("-50");
  await expect(app.answers).toContainText("Deaths cannot be negative");
  await expect(app.field("Number killed")).toHaveAttribute("aria-invalid", "true");
});
