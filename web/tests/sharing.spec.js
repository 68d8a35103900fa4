import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import Ajv from "ajv/dist/2020.js";
import { App, dist, expect, oneFile, test } from "./app.js";

const HOSTILE = "<img src=x onerror=alert(1)>";
const linkTo = (text) => `${oneFile}#model=1.${deflateSync(text).toString("base64url")}`;

test("a link carries the model and the view, and loses nothing", async ({ app, browser }) => {
  await app.field("Fecundity").fill("1.2");
  await app.show("budget");
  await app.button("Share").click();
  await expect(app.field("Link to this model")).toHaveValue(/#model=1\./);
  const other = new App(await browser.newPage());
  await other.page.goto(await app.field("Link to this model").inputValue());
  await expect(other.headline).toContainText("from 1.458");
  await other.field("Fecundity").fill("0.4");
  await other.page.reload();
  await expect(other.field("Fecundity")).toHaveValue("0.4");
  await other.page.close();
});

test("a link in format 1 opens, and a damaged or swollen one is refused", async ({ app, page }) => {
  await page.goto(linkTo('{"version":1,"matrix":[[1,4],[0.5,0]]}'));
  await expect(app.headline).toContainText("λ = 2.000");
  await page.goto(linkTo('{"matrix":[[3]]}').slice(0, -8));
  await expect(page.getByRole("alert")).toContainText("cut short");
  await page.goto(linkTo(" ".repeat(30e6)));
  await expect(page.getByRole("alert")).toContainText("20 MB");
  await expect(app.headline).toContainText("λ = 2.000");
});

test("exports keep names as text", async ({ app, page }) => {
  await app.field("Name of stage 1").fill("=SUM(A1)");
  await app.field("Name of stage 2").fill(HOSTILE);
  await expect(app.row("Rates", `${HOSTILE} survival`).first()).toHaveText("0.8");
  await expect(page.locator("img")).toHaveCount(0);
  expect(String(await app.download(() => app.field("CSV: Rates").click()))).toContain("\n'=SUM(A1) survival,0.8,");
  const svg = String(await app.download(() => app.field("SVG: Life cycle").click()));
  expect(svg).toContain("&lt;img");
  expect(svg).not.toMatch(/<img|var\(/);
  expect((await app.download(() => app.field("PNG: Stable stages").click())).subarray(1, 4).toString()).toBe("PNG");
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.field("Copy: Rates").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("'=SUM(A1) survival\t0.8\t");
  await app.button("Share").click();
  const code = await app.download(() => app.button("Save as .R").click());
  const ledger = await (await import(new URL("lambda-ledger.js", dist))).load();
  expect((await ledger.importFile({ name: "m.R", bytes: code })).model).toMatchObject({
    stages: ["=SUM(A1)", HOSTILE],
    matrix: [
      [0, 0.4],
      [0.8, 0.8],
    ],
  });
  await ledger.close();
});

test("the brief saves as one file, and prints to a few pages", async ({ app, page }) => {
  await app.field("Name of the model").fill(HOSTILE);
  await app.button("Brief").click();
  await expect(page.locator(".brief")).toBeVisible();
  const html = String(await app.download(() => app.button("Save as HTML").click()));
  expect(html).not.toMatch(/<img|<script/);
  const saved = await page.context().newPage();
  await saved.setContent(html);
  await expect(saved.locator("body")).toContainText(/\$10,000.*Main caveat.*Recommended plan/s);
  await expect(saved.getByRole("heading", { level: 2 })).toContainText([
    "Recommendation",
    "What to do",
    "The reasons",
    "Appendix",
  ]);
  await expect(saved.locator(".first")).not.toContainText("λ");
  for (const [source, format] of [
    [page, "A4"],
    [saved, "Letter"],
  ]) {
    const pages = String(await source.pdf({ format })).match(/\/Type \/Page\b/g).length;
    expect(pages >= 3 && pages <= 4, `${pages} pages of ${format}`).toBe(true);
  }
});

test("the brief presents the plan that is picked", async ({ app, page }) => {
  await app.openFile("m.json", {
    name: "Weed",
    noun: { one: "plant" },
    goal: "decrease",
    matrix: [[1.2]],
    population: [100],
    actions: [{ name: "Pull", cost: 5, effects: [{ targets: ["[count]"], change: -1 }] }],
    scenarios: [{ name: "Half", schedule: [{ action: "Pull", units: [10] }] }],
    settings: { decision: { years: 1, budget: { total: 100 } } },
  });
  await expect(app.button("Remove plants")).toBeVisible();
  await expect(app.editor).not.toContainText(/animal|a head/i);
  await app.button("Brief").click();
  await expect(page.locator(".brief .lead")).toContainText("Remove 20 plants now");
  await app.field("Plan to present").selectOption({ label: "Half" });
  await expect(page.locator(".brief .lead")).toContainText("Remove 10 plants now");
  await expect(app.row("Options", "Half").first()).toHaveText("108");
});

test("saved files satisfy the published schema", async ({ app }) => {
  const valid = new Ajv().compile(JSON.parse(readFileSync(new URL("model.schema.json", dist))));
  await app.example("Peregrine falcon");
  const saved = await app.save();
  expect(valid(saved), JSON.stringify(valid.errors)).toBe(true);
  expect(valid({ ...saved, colour: "red" })).toBe(false);
});
