import { readFileSync } from "node:fs";
import { App, expect, hasty, QUICK } from "./app.js";
import { test as base, site } from "./hosts.js";

const PLACEHOLDER = "https://example.org/lambda-ledger/";
const guide = readFileSync(new URL("../../docs/embedding.md", import.meta.url), "utf8");
const blocks = (kind) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${kind}\n(.*?)\n\`\`\``, "gms"))].map((match) => match[1]);
const koala = readFileSync(new URL("../model/examples/koala.json", import.meta.url), "utf8");
const SCRIPT = `<script src="${PLACEHOLDER}embed.js"></script>`;

const test = base.extend({
  ledger: async ({ serve }, use) => use(await serve(site())),
  /** Shows HTML on another site, under the guide's least policy. */
  agency: async ({ page, serve, ledger }, use) => {
    const real = (text) => text.replaceAll(PLACEHOLDER, ledger);
    let body;
    const url = await serve((request, response) => {
      if (request.url === "/model.json") return response.end(koala);
      if (request.url === "/hasty.json") return response.end(JSON.stringify(hasty("honeyeater")));
      if (request.url !== "/") return response.writeHead(404).end();
      response.writeHead(200, {
        "Content-Type": "text/html; charset=utf-8",
        "Content-Security-Policy": real(blocks("text")[0]),
      });
      response.end(`<!doctype html><title>Agency</title>${real(body)}`);
    }, "localhost");
    await use(async (html) => {
      body = html;
      await page.goto(url);
      return [0, 1, 2].map((index) => new App(page.locator("iframe").nth(index).contentFrame()));
    });
  },
});

/** Makes every use of storage throw, and counts the attempts. */
const blockStorage = (page) =>
  page.addInitScript(() => {
    window.storageUses = 0;
    for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"])
      Object.defineProperty(window, name, {
        get() {
          window.storageUses++;
          throw new DOMException("Blocked", "SecurityError");
        },
      });
  });

test("the guide's snippets share a page, size themselves and never touch storage", async ({ page, agency }) => {
  await blockStorage(page);
  const [frame, element] = await agency(blocks("html").join("\n"));
  await expect(element.page.getByRole("tab", { selected: true })).toHaveText("Value for money");
  await expect(element.headline).toContainText("$1,000 a year");
  await expect(frame.page.getByRole("tab")).toHaveText(["Growth", "Value for money"]);
  await expect(frame.headline).toContainText("1.093");

  const heights = [];
  for (const view of ["Growth", "Robustness"]) {
    // A frame from another site draws nothing while it is off the screen. A click would wait on that, but a key brings it on.
    await element.page.getByRole("tab", { name: view }).press("Enter");
    await element.settled();
    const slack = () => element.page.locator("body").evaluate((body) => Math.abs(body.offsetHeight - innerHeight));
    await expect.poll(slack).toBeLessThanOrEqual(1);
    heights.push((await page.locator("lambda-ledger").boundingBox()).height);
  }
  expect(heights[0]).toBeGreaterThan(heights[1]);

  await page.evaluate(blocks("js")[0]);
  await expect(page).toHaveTitle("λ = 1.281"); // (1 + √17) / 4
  await element.cell("Stage 2", "Stage 2").fill("0");
  await expect(page).toHaveTitle("λ = 1.000");
  await page.locator("lambda-ledger").evaluate((ledger) => ledger.setAttribute("theme", "dark"));
  await expect(element.page.locator("html")).toHaveCSS("color-scheme", "dark");
  await expect(element.cell("Stage 2", "Stage 2")).toHaveValue("0");
  expect(await page.locator("lambda-ledger").evaluate((ledger) => ledger.model.matrix[1][1])).toBe(0);
  await element.button("Open").click();
  await expect(element.page.getByRole("dialog")).toContainText("nothing is kept");
  for (const each of page.frames()) expect(await each.evaluate(() => window.storageUses)).toBe(0);
  await expect(page.locator("body")).toHaveCSS("margin", "8px");
});

test("a locked presentation offers only its sliders, in every view", async ({ agency }) => {
  const [app] = await agency(`${SCRIPT}<lambda-ledger src="hasty.json" locked sliders="s,budget"></lambda-ledger>`);
  await expect(app.headline).toContainText("1.093");
  await app.field("Survival slider").fill("0.5");
  await expect(app.headline).toContainText("0.762"); // (0.5 + √1.05) / 2
  await app.paste(app.page.locator("body"), "1\t2\n3\t4");
  await app.button("Reset").click();
  await expect(app.headline).toContainText("1.093");
  // The site is served with its real headers, so this also tries every part under its policy.
  for await (const part of app.everyPart()) {
    await expect(app.page.locator("input:visible, select:visible, textarea:visible, dialog"), part).toHaveCount(2);
    await expect(app.answers.locator(".notice.error"), part).toHaveCount(0);
  }
});

test("released names of views open their successors", async ({ agency }) => {
  const names = ['views="budget"', 'views="growth,value"', 'views="outlook" view="outlook/life"'];
  const [budget, value, outlook] = await agency(
    SCRIPT + names.map((n) => `<lambda-ledger ${n}></lambda-ledger>`).join(""),
  );
  await expect(budget.headline).toContainText("the best buy is $10,000 over 1 year");
  await value.page.getByRole("tab", { name: "Value for money" }).press("Enter");
  await expect(value.headline).toContainText("8.4 times");
  await expect(outlook.page.getByRole("tab")).toHaveText(["Compare", "Growth"]);
  await expect(outlook.headline).toContainText("Each newborn");
});

test("a locked Decision follows its budget slider", async ({ agency }) => {
  const [app] = await agency(SCRIPT + /`(<lambda-ledger example="plover".*?>)`/.exec(guide)[1]);
  await expect(app.headline).toContainText("$400,000 over 10 years");
  await app.field("Budget slider").fill("12000");
  await expect(app.headline).toContainText("$120,000 over 10 years");
  await expect(app.headline).toContainText("The chance is 80%");
  await expect(app.answers.locator("input:visible, select:visible, .evidence button")).toHaveCount(0);
});

test("a fault shows no answers, and messages from elsewhere are ignored", async ({ page, agency }) => {
  const [missing, misnamed, good] = await agency(
    `${SCRIPT}<lambda-ledger src="gone.json"></lambda-ledger><lambda-ledger locked sliders="q"></lambda-ledger><lambda-ledger></lambda-ledger>`,
  );
  await expect(missing.page.getByRole("alert")).toContainText("gone.json answered 404");
  await expect(misnamed.page.getByRole("alert")).toContainText("no slider “q”. Use one of: f, s, budget");
  await expect(missing.answers).toHaveCount(0);
  await expect(good.headline).toContainText("1.093");

  // One frame greets the page and its neighbours out of turn, and offers them a model.
  await missing.page.locator("body").evaluate(() => {
    parent.postMessage({ kind: "height", height: 1 }, "*");
    for (let i = 0; i < parent.length; i++) {
      const { port1, port2 } = new MessageChannel();
      parent[i].postMessage("lambda-ledger/connect", "*", [port2]);
      port1.postMessage({ options: "example=koala" });
    }
  });
  const fault = await page
    .locator("lambda-ledger")
    .first()
    .evaluate(
      (ledger) =>
        new Promise((resolve) => {
          ledger.addEventListener("ledger-fault", ({ detail }) => resolve(detail.message));
          ledger.model = { matrix: [[1, 2]] };
        }),
    );
  expect(fault).toMatch(/row/i);
  await expect(good.headline).toContainText("1.093");
});

test("the dialog writes snippets that work, in both forms", async ({ page, ledger, agency }) => {
  await page.goto(`${ledger}#${QUICK}`);
  const app = new App(page);
  const name = 'Vole "><img src=x>';
  await app.openFile("vole.json", { name, parameters: [{ name: "g", value: 1.25 }], matrix: [["g"]] });
  await app.view("Growth");
  await expect(app.headline).toContainText("1.250");
  await app.button("Share").click();
  await app.button("Embed").click();
  const snippets = [];
  for (const [form, tag] of [
    ["Sizes itself", /<lambda-ledger/],
    ["Plain iframe", /<iframe/],
  ]) {
    await page.getByLabel(form).check();
    await expect(app.field("HTML to paste")).toHaveValue(tag);
    snippets.push(await app.field("HTML to paste").inputValue());
  }
  for (const embedded of (await agency(snippets.join("\n"))).slice(0, 2)) {
    await expect(embedded.page.getByRole("heading", { level: 1 })).toHaveText(name);
    await embedded.field("g slider").fill("2");
    await expect(embedded.headline).toContainText("2.000");
  }
  await expect(page.locator("img")).toHaveCount(0);
});
