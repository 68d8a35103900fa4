/** Everyday jobs, from a blank page to an answer, within the steps allowed. Each answer is checked by separate arithmetic. */
import { expect, firstVisit, test } from "./app.js";
import {
  enterCountedGoats,
  enterEagles,
  enterHorses,
  enterOrchid,
  Job,
  MOST_STEPS,
  normals,
  ORCHID,
  read,
  SEARCH,
  sum,
  yearByYear,
} from "./jobs.js";

test("the horses are brought into their range and held there, by rules", async ({ app }) => {
  const job = new Job(app);
  await enterHorses(job);
  await job.view("Decision");
  await job.choose("Aim", "between");
  await job.fillAll({ "Least count": "300", "Most count": "450" });
  await job.fill("Years of the programme", "15");
  await job.click(app.page.getByLabel("I count every year"));
  expect(job.steps).toBeLessThanOrEqual(MOST_STEPS);
  const [share, ceiling, per, level, chance, cost] = await read(
    app.headline,
    /remove (\d+)% of the excess over (\d+), and treat ([\d.]+) females? for each one counted over (\d+).*300 to 450 within 5 years, and staying there, is (\d+)%.*On average it costs \$([\d,]+)/,
  );
  expect(chance).toBeGreaterThanOrEqual(78);
  await expect(app.figure("Head-count by year").locator(".chart")).toBeInViewport({ ratio: 1 });
  await expect(app.headline).toContainText(
    `This year: remove ${Math.round((share / 100) * (900 - ceiling))}, and treat`,
  );
  await expect(app.page.getByRole("table", { name: "And for Darts" })).toBeVisible();

  // A ranger follows the words. Survival is 0.8 and foaling 0.38, half are mares, and counts are out by 10%.
  const normal = normals();
  const futures = Array.from({ length: 4000 }, () => {
    let [herd, paid, held] = [900 * Math.exp(0.1 * normal()), 0, true];
    for (let year = 0; year < 15; year++) {
      const count = herd * Math.exp(0.1 * normal());
      const gathered = (share / 100) * Math.max(0, count - ceiling);
      const darts = per * Math.max(0, count - level);
      paid += 320 * darts + gathered * (1100 + 1800 * (15 - year));
      herd -= gathered;
      const foals = herd * 0.38 * (1 - 0.85 * Math.min(1, darts / (herd / 2)));
      herd = 0.8 * herd + foals + Math.sqrt(0.16 * herd + foals) * normal();
      held &&= herd >= 299.5 && (year < 4 || herd <= 450.5);
    }
    return { paid, held };
  });
  // Both shares are good to about a point.
  expect(Math.abs(futures.filter(({ held }) => held).length / 40 - chance)).toBeLessThan(4);
  expect(sum(futures.map(({ paid }) => paid)) / 4000 / cost).toBeCloseTo(1, 1);
});

test("the goats cannot be eradicated on $60,000 a year, and can on the budget that is offered", async ({ app }) => {
  const job = new Job(app);
  await enterCountedGoats(job);
  await job.view("Decision");
  await job.choose("Aim", "none left");
  await job.fillAll({ "Years of the programme": "6", "Budget a year": "60,000" });
  const offer = app.answers.getByRole("button", { name: /^Plan with/ });
  const [budget] = await read(offer, /\$([\d,]+) a year/);
  await expect(app.headline).toContainText("Having none left within 6 years is out of reach");
  await job.click(offer);
  expect(job.steps).toBeLessThanOrEqual(MOST_STEPS);
  const [chance] = await read(app.headline, /^Use Helicopter.*The chance of having none left within 6 years is (\d+)%/);
  expect(chance).toBeGreaterThanOrEqual(78);

  // Each goat founds a line, which dies out with the chance that the years' generating functions give. This leaves out
  // the doubt in the trend and the count, so it is only near.
  const [today, growth, survival, power] = [(590 - 60) * 1.193, 1.193, 0.8, Math.log2(3)];
  function chanceOfNone(years) {
    let herd = today;
    const spared = years.map(([shots, days]) => {
      const share = 0.85 ** days * (1 + ((power - 1) * shots * (herd / today) ** power) / herd) ** (1 / (1 - power));
      herd *= share * growth;
      return share;
    });
    const offspring = (s) => (1 - survival + survival * s) * Math.exp((growth - survival) * (s - 1));
    return 100 * spared.reduceRight((s, share) => 1 - share + share * offspring(s), 0) ** today;
  }
  const years = await yearByYear(app);
  for (const [shots, days] of years) expect(120 * shots + 9000 * days).toBeLessThan(budget + 0.01);
  expect(Math.abs(chanceOfNone(years) - chance)).toBeLessThan(5);
  expect(chanceOfNone(Array(6).fill([50, 6]))).toBeLessThan(10);
});

test("the orchid is fenced and burnt within its budget, for the board", async ({ app }) => {
  const job = new Job(app);
  await enterOrchid(job);
  await job.view("Decision");
  await job.fillAll({ "Years of the programme": "12", "Budget in all": "70,000" });
  await expect(app.field("Budget a year")).toHaveValue("");
  await job.click("Brief");
  await expect(app.page.locator(".brief")).toContainText(/up to \$70,000 over 12 years.*fund Fence now/is, SEARCH);
  await expect(app.button("Print or save as PDF")).toBeVisible();
  expect(job.steps + 1).toBeLessThanOrEqual(MOST_STEPS);
  await app.page.keyboard.press("Escape");

  /** A burn doubles that year's recruits, and a fence takes the flowering plants' survival from 0.85 to 0.91. */
  function plants(burns, fenced) {
    let counts = ORCHID.counts;
    for (let year = 0; year < 12; year++) {
      const boost = (row) => (row === 0 ? 1 + burns.includes(year) : year >= fenced ? 0.91 / 0.85 : 1);
      const now = counts;
      counts = ORCHID.matrix.map(([a, b, c], row) => a * now[0] + b * now[1] + c * boost(row) * now[2]);
    }
    return sum(counts);
  }
  const spaced = (from) =>
    from > 11 ? [[]] : [...spaced(from + 1), ...spaced(from + 3).map((rest) => [from, ...rest])];
  const rows = await yearByYear(app);
  const burns = [...rows.keys()].filter((year) => rows[year][0] === 1);
  expect(spaced(0)).toContainEqual(burns);
  expect(sum(rows.map(([, , paid]) => paid))).toBe(35000 + 12 * 1500 + 4000 * burns.length);
  expect(rows[11][3]).toBeCloseTo(plants(burns, 0), 3);
  // Any four burns fit beside the fence. The plan is chosen for the poorer futures, so it may give up a little.
  expect(plants(burns, 0) / Math.max(...spaced(0).map((years) => plants(years, 0)))).toBeGreaterThan(0.99);
});

firstVisit("the eagles' loss to a wind farm is weighed, and offset with poles", async ({ app }) => {
  const job = new Job(app);
  await enterEagles(job);
  await job.view("Compare");
  await job.click("Add an impact");
  await job.fillAll({ "Name of the scenario": "Wind farm", "Number killed": "3", "Most killed": "6" });
  await job.fill("Years of the programme", "30");
  const [ratio, growth] = await read(app.headline, /after 30 years.*sizes is ([\d.]+) \(.*growth rates is ([\d.]+) /);
  await app.settled();
  const [bearable] = await read(app.answers, /up to a toll of ([\d.]+) a year/);
  await job.click("Offset “Wind farm”");
  expect(job.steps).toBeLessThanOrEqual(MOST_STEPS);
  const [poles, cost] = await read(app.headline, /^Buy ([\d,]+) poles now\. It costs \$([\d,]+)\./);

  // The stages are in their stable mix, so n′ = λ(n − toll), where λ⁴(λ − 0.92) = 0.4 × 0.6 × 0.92⁴.
  const lambda = 1.0575;
  const lossPerDeath = (1 - lambda ** -30) / (1 - 1 / lambda) / 180;
  expect(Math.abs(ratio - (1 - 4.5 * lossPerDeath))).toBeLessThan(0.02);
  expect(growth).toBeCloseTo(ratio ** (1 / 30), 3);
  // With no luck it could bear all of its growth. To be 80% sure takes a little off.
  expect(bearable / (180 * (1 - 1 / lambda))).toBeGreaterThan(0.85);
  expect(bearable / (180 * (1 - 1 / lambda))).toBeLessThan(1);
  // Four tolls in five are under 5.4 a year.
  expect(Math.abs(poles / (5.4 / 0.004) - 1)).toBeLessThan(0.02);
  expect(cost).toBe(Number((2500 * poles).toPrecision(3)));
});
