/** Enters the models of some everyday jobs from a blank page, as a new user would. All of the facts are invented. */
import { expect } from "./app.js";

/** A whole job, with its aim and its answer, may take no more steps than this. */
export const MOST_STEPS = 25;

/** And a job with crowding, arrivals or change. */
export const MOST_REAL_STEPS = 30;

/** Works the page, and counts each click, choice and filled field as one step. A string names a button or a field. */
export class Job {
  steps = 0;

  constructor(app) {
    this.app = app;
  }

  #count(step) {
    this.steps++;
    return step;
  }

  #field = (target) => (typeof target === "string" ? this.app.field(target) : target);

  click = (target) => this.#count((typeof target === "string" ? this.app.button(target) : target).click());
  fill = (target, text) => this.#count(this.#field(target).fill(text));
  choose = (target, label) => this.#count(this.#field(target).selectOption({ label }));
  paste = (target, text) => this.#count(this.app.paste(this.#field(target), text));

  async fillAll(fields, within = this.app.page) {
    for (const [label, text] of Object.entries(fields))
      await this.fill(within.getByLabel(label, { exact: true }), text);
  }

  view = (name) => this.#count(this.app.view(name));

  async start(from) {
    await this.click("New");
    await this.click(`Start from ${from}`);
  }

  /** Opens the model that a dialog describes, and waits for the focus to land on its actions. */
  async open() {
    await this.click("Open as a new model");
    await expect(this.app.button("Ongoing work")).toBeFocused();
  }

  /** Adds an action of a kind, fills in its fields, and gives its card. */
  async addAction(kind, name, fields) {
    await this.click(kind);
    const last = this.app.page.locator(".action").last();
    await expect(last.getByLabel("Name of the action")).toBeFocused();
    await this.fillAll({ "Name of the action": name, ...fields }, last);
    return this.app.editor.getByRole("group", { name, exact: true });
  }
}

/** The unfolded year-by-year table at full precision, without its headings or any rule's words. */
export async function schedule(app) {
  const text = String(await app.download(() => app.button("CSV: Year by year").click()));
  const [, ...rows] = text.trim().split("\r\n");
  return rows.map((row) => row.split(",").slice(1).map(Number));
}

/** A search for a rule or a budget takes some seconds, and far longer on a busy machine. */
export const SEARCH = { timeout: 120_000 };

export const figure = (text) => Number(text.replaceAll(",", ""));
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The figures that a pattern finds in some words, once they are there. */
export async function read(words, pattern) {
  await expect(words).toContainText(pattern, SEARCH);
  return pattern
    .exec(await words.textContent())
    .slice(1)
    .map(figure);
}

export async function yearByYear(app) {
  await app.answers.locator("summary", { hasText: "Year by year" }).click();
  return schedule(app);
}

/** Seeded draws from the standard normal, by Lehmer's generator and Box and Muller's transform. */
export function normals() {
  let state = 12345;
  function uniform() {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  }
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

async function startPest(job, count, trend) {
  await job.start("a count");
  await job.fillAll({ "Count today": count, "Yearly trend": trend }, job.app.page.getByRole("dialog"));
  await job.click(job.app.page.getByRole("dialog").getByRole("radio", { name: "Smaller" }));
  await job.open();
}

/** 900 horses, growing 18% a year. Nobody gave their survival, so it is a guess, and keep is paid to the end of the plan. */
export async function enterHorses(job) {
  await startPest(job, "900", "18");
  await job.addAction("Remove animals", "Gather", { Cost: "1,100", Upkeep: "1,800" });
  await job.addAction("Treat animals", "Darts", { Cost: "320", Change: "85" });
}

/** The two ways to remove goats, for a model that is already open. */
async function enterGoatActions(job) {
  await job.addAction("Remove animals", "Ground shooting", { Cost: "120", "Cost when half are left": "360" });
  await job.addAction("Remove by effort", "Helicopter", { Cost: "9,000", "Animals moved": "15" });
}

/** 590 goats, from their last count and a trend of 20% a year. */
export async function enterGoats(job) {
  await startPest(job, "590", "20");
  await enterGoatActions(job);
}

// Goats. With the shot ones put back, the eight yearly changes have a geometric mean of 1.193.
const YEARS = [2017, 2018, 2019, 2020, 2021, 2022, 2023, 2024, 2025];
export const COUNTS = [210, 248, 301, 335, 410, 452, 470, 560, 590];
export const SHOT = [0, 0, 0, 20, 20, 40, 40, 40, 60];
export const SHEET = ["Year\tGoats\tShot", ...YEARS.map((year, k) => `${year}\t${COUNTS[k]}\t${SHOT[k]}`)].join("\r\n");

/** The same goats, from their series of counts. */
export async function enterCountedGoats(job) {
  await job.start("yearly counts");
  await job.paste("Counts, oldest first", SHEET);
  await job.open();
  await enterGoatActions(job);
}

export const ORCHID = {
  stages: ["Seedling", "Vegetative", "Flowering"],
  matrix: [
    [0.1, 0, 0.9],
    [0.3, 0.6, 0.25],
    [0, 0.2, 0.6],
  ],
  counts: [120, 150, 70],
};

/** A pasted matrix, a burn at most every third year, and a fence. */
export async function enterOrchid(job) {
  const { stages, matrix, counts } = ORCHID;
  const rows = [["", ...stages], ...matrix.map((cells, i) => [stages[i], ...cells])];
  await job.start("a matrix");
  await job.paste("From Stage 1 to Stage 1", rows.map((cells) => cells.join("\t")).join("\n"));
  for (const [i, stage] of stages.entries()) await job.fill(`Count of ${stage}`, String(counts[i]));
  await job.addAction("Ongoing work", "Burn", { Cost: "4,000", Change: "100", "How often it can be repeated": "3" });
  await job.click("Yes, change all fecundity");
  const fence = await job.addAction("One-off work", "Fence", { Cost: "35,000", Upkeep: "1,500", Change: "6" });
  await job.choose(fence.getByLabel("Rate changed"), "Flowering survival");
  await job.choose(fence.getByLabel("Unit of the change"), "percentage points");
}

/** 180 eagles from their rates, and power poles that each save 0.004 a year for 30 years. */
export async function enterEagles(job) {
  await job.start("rates");
  await job.fillAll({
    "Young raised per pair": "0.8",
    "First-year survival": "0.6",
    "Later survival": "0.92",
    "Age at first breeding": "5",
    "Count today": "180",
  });
  await job.open();
  await job.addAction("Prevent deaths", "Power poles", {
    Cost: "2,500",
    "What one is called": "pole",
    "Animals moved": "0.004",
    "How long it lasts": "30",
  });
}

export const DEER = [180, 260, 350, 455, 540, 600, 640, 650, 665, 655];

/** A herd that has levelled off. A cull costs $150 a head, less $110 for the venison. */
export async function enterDeer(job) {
  await job.start("yearly counts");
  await job.fillAll({ "Counts, oldest first": DEER.join(", "), "First year, or every year": "2016" });
  await job.click(job.app.page.getByRole("dialog").getByRole("radio", { name: "Smaller" }));
  await job.open();
  await job.addAction("Remove animals", "Cull", { Cost: "40" });
}

/** 300 rats that double up to 1,200, with 10 more each year. A round of trapping takes 40%. */
export async function enterRats(job) {
  await startPest(job, "300", "100");
  await job.fillAll({ "The habitat holds about": "1,200", "Arrivals from outside": "10" });
  await job.addAction("Remove by effort", "Trapping", { Cost: "2,000", "Animals moved": "40" });
}

/** 500 adult tortoises, a fence that stops 90% of 6 road deaths, head-started 8-year-olds, and droughts that come more often. */
export async function enterTortoises(job) {
  await job.start("rates");
  await job.fillAll({
    "Young raised per pair": "3",
    "First-year survival": "0.82",
    "Later survival": "0.95",
    "Age at first breeding": "15",
    "Survival until they breed": "0.82",
    "Age at release": "8",
    "Count today": "500",
  });
  await job.choose("What is counted", "adults");
  await job.open();
  await job.click("Prevent deaths");
  await job.fillAll({
    Cost: "250,000",
    Upkeep: "4,000",
    "Share of the deaths stopped, %": "90",
    "Deaths that it works on": "6",
  });
  await job.click("Release animals");
  await job.fill(job.app.page.locator(".action").last().getByLabel("Cost", { exact: true }), "900");
  await job.view("Decision");
  await job.fillAll({ "Years of the programme": "25", "Budget a year": "60,000" });
  await job.click("Add catastrophe");
  const drought = job.app.page.locator(".catastrophe");
  await job.fillAll({ "Years between strikes, on average": "8", Change: "10" }, drought);
  await job.click("It gets more or less common");
  await job.fill("Later value of Catastrophe 1", "4");
}
