import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "./app.js";

const axeSource = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const TAGS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
const ORCHID = "Meadow orchid (invented)";

/** Fails on anything that axe finds, and on a page or dialog that scrolls sideways. What is `unchanged` since an earlier audit is not read again. */
async function audit(page, place, unchanged = []) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axeSource);
  const faults = await page.evaluate(
    async ([runOnly, exclude]) => {
      const { violations } = await window.axe.run({ exclude }, { runOnly, resultTypes: ["violations"] });
      const wide = [...document.querySelectorAll("html, dialog, .view, .editor")].filter(
        ({ scrollWidth, clientWidth }) => scrollWidth > clientWidth,
      );
      return [
        ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
        ...wide.map(({ tagName, className }) => `scrolls sideways: ${tagName} ${className}`),
      ];
    },
    [TAGS, unchanged],
  );
  expect.soft(faults, place).toEqual([]);
}

async function unfold(area) {
  const folded = area.locator("details:not([open]) > summary, .disclose[aria-expanded=false]");
  while (await folded.count())
    await folded.evaluateAll((controls) => {
      for (const control of controls) control.click();
    });
}

/** Counts the charts, and fails unless each unfolds a table with data in it. */
async function tabledCharts(area) {
  await unfold(area.locator("figure"));
  const count = await area.locator(".chart").count();
  await expect(area.locator("figure:has(.chart):has(tbody td)")).toHaveCount(count);
  return count;
}

/** Every part with an answer in it. The honeyeater has no observations, so the orchid stands in there. */
async function* answeredParts(app) {
  await app.openHasty();
  for await (const part of app.everyPart()) if (!(await app.answers.locator(".lacking").count())) yield part;
  await app.example(ORCHID);
  await app.view("Past variation");
  await app.settled();
  yield "All observations";
  await app.button("Two compared").click();
  await app.settled();
  yield "Two compared";
}

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 320],
]) {
  test.describe(`${colorScheme}, ${width} pixels wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 768 } });

    test("every view passes axe, fits, and has a table for each chart", async ({ app, page }) => {
      let [count, charts] = [0, 0];
      for await (const part of answeredParts(app)) {
        await expect(app.headline, part).toBeVisible();
        await audit(page, part, count > 0 ? [".editor", ".toolbar"] : []);
        charts += await tabledCharts(app.answers);
        count++;
      }
      expect(count).toBe(18);
      expect(charts).toBeGreaterThan(35);
      await app.button("λ").click();
      await audit(page, "a term's meaning");
    });

    test("the editor and the dialogs pass axe and fit", async ({ app, page }) => {
      const show = async (pane) => width < 900 && (await page.getByRole("radio", { name: pane, exact: true }).check());
      const auditDialog = async (ready) => {
        await expect(page.getByRole("dialog").locator(ready).first()).toBeVisible();
        await audit(page, await page.locator("dialog h2").first().textContent());
        await page.keyboard.press("Escape");
        await expect(page.getByRole("dialog")).toHaveCount(0);
      };
      for (const [name, ready] of [
        ["Open", "button"],
        ["Share", "button"],
        ["Help", "button"],
        ["Brief", ".chart svg"],
      ]) {
        await app.tool(name);
        await auditDialog(ready);
      }
      await app.tool("Share");
      await app.button("Embed").click();
      await auditDialog("textarea");
      await app.example("Beach plover (invented)");
      await app.button("Take the two-minute tour").click();
      await audit(page, "the tour");
      await app.paste(page.locator("body"), "wet <- rbind(c(1, 4), c(NA, 0))\nbig <- matrix(0.1, 3, 3)");
      await auditDialog("table");

      for (const example of ["Helmeted Honeyeater", ORCHID]) {
        await app.example(example);
        await show("Model");
        await unfold(app.editor);
        await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
        await audit(page, `the editor of ${example}`);
      }
      await app.cell("Seedling", "Rosette").fill("-1");
      await expect(app.editor.getByRole("alert")).toBeVisible();
      await audit(page, "an invalid cell");

      await app.start("a matrix");
      await show("Answers");
      await audit(page, "an empty model");
      await app.button("Build it from rates").click();
      await page.getByRole("radio", { name: "Stage by stage" }).check();
      await auditDialog("table");
    });
  });
}

test("every chart of the brief has a table, which is not printed", async ({ app, page }) => {
  await app.button("Brief").click();
  await expect(page.locator(".brief .chart").first()).toBeVisible();
  expect(await tabledCharts(page.locator(".brief"))).toBe(1);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".brief figure table:visible")).toHaveCount(0);
});

test("the whole job can be done by keyboard", async ({ app, page }) => {
  const { keyboard } = page;
  async function tabTo(target, key = "Tab") {
    for (let presses = 0; presses < 60; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await keyboard.press(key);
    }
    await expect(target).toBeFocused({ timeout: 1 });
  }
  async function enter(target, text, key) {
    await tabTo(target, key);
    await keyboard.type(text);
  }

  await enter(app.button("New"), "\n");
  await enter(app.button("Start from a matrix"), "\n");
  await expect(app.button("New")).toBeFocused();
  await enter(app.cell("Stage 3", "Stage 1"), "1.92");
  await enter(app.cell("Stage 1", "Stage 2"), "0.5");
  await enter(app.cell("Stage 2", "Stage 3"), "0.6");
  await enter(app.cell("Stage 3", "Stage 3"), "0.8");
  await expect(app.headline).toContainText("λ = 1.200");

  await enter(app.button("One-off work"), "\n", "Shift+Tab");
  await expect(app.field("Name of the action")).toBeFocused();
  await keyboard.type("Fence");
  await enter(app.field("Cost"), "20000");
  await enter(app.field("Rate changed"), "Stage 3 s");
  await enter(app.field("Change"), "5");

  const skip = app.button("Skip to the answers");
  await tabTo(skip, "Shift+Tab");
  await expect(skip).toHaveCSS("clip-path", "none");
  await keyboard.press("Enter");
  await expect(page.getByRole("tab", { name: "Growth" })).toBeFocused();
  await keyboard.press("ArrowRight");
  await expect(app.headline).toContainText("Fence is the only action that buys growth");
  await expect(app.row("Actions compared", "Fence").nth(5)).toHaveText("0.400");

  await tabTo(app.button("Save"), "Shift+Tab");
  const saved = JSON.parse(await app.download(() => keyboard.press("Enter")));
  expect(saved.actions).toMatchObject([{ name: "Fence", cost: 20000 }]);
});

test("each new answer is announced once, through a region that was already there", async ({ app, page }) => {
  const region = page.locator("body > [role=status]");
  await expect(region).toContainText("growing by 9.3%");
  await region.evaluate((element) => {
    window.heard = [];
    new MutationObserver(() => window.heard.push(element.textContent)).observe(element, { childList: true });
  });

  await app.view("Value for money");
  await expect(region).toContainText("Nest protection buys 8.4 times");
  await app.view("Past variation");
  await expect(region).toContainText("It needs at least two");
  await app.view("Budget");
  await expect(region).toContainText("$10,000 a year");
  await app.field("Budget").selectText();
  await page.keyboard.type("4000", { delay: 60 });
  await expect(region).toContainText("$4,000 a year");
  await app.field("Name of the model").fill("Renamed");
  await page.waitForTimeout(1000);
  expect(await page.evaluate(() => window.heard)).toHaveLength(4);
});

test.describe("terms", () => {
  const meaning = (page) => page.locator(".meaning:popover-open");

  test("open by keyboard, and close on Escape or on moving on", async ({ app, page }) => {
    const term = app.headline.getByRole("button", { name: "λ" });
    const sentence = await app.headline.textContent();
    await expect(term).toHaveAccessibleDescription(/factor by which numbers change/);
    for (const key of ["Escape", "Tab"]) {
      await term.press("Enter");
      await expect(meaning(page)).toContainText("factor by which numbers change");
      await page.keyboard.press(key);
      await expect(meaning(page)).toHaveCount(0);
      expect(await term.evaluate((element) => element === document.activeElement)).toBe(key === "Escape");
      await expect(app.headline).toHaveText(sentence);
    }
  });

  test("stand in headings, tables and captions, and not in the brief or an exported chart", async ({ app, page }) => {
    await expect(app.figure("Stable stages").locator(".term")).toHaveText(["Stable stages"]);
    await expect(page.getByRole("table", { name: "Rates" }).locator(".term")).toHaveText(["Sensitivity", "Elasticity"]);
    const svg = String(await app.download(() => app.button("SVG: Stable stages").click()));
    expect(svg).toContain("Stable stages");
    expect(svg).not.toMatch(/button|once the mix has settled/);

    await app.view("Outlook");
    await app.button("Extinction risk").click();
    await app.button("Discount rate").click();
    await expect(meaning(page)).toContainText("worth 100 today");

    await app.button("Brief").click();
    await expect(page.locator(".brief")).toContainText("elasticity");
    await expect(page.locator(".brief .term")).toHaveCount(0);
  });

  test.describe("on a phone", () => {
    test.use({ hasTouch: true, viewport: { width: 320, height: 568 } });

    test("open at a tap, wholly on the screen, and close at a tap elsewhere", async ({ app, page }) => {
      await page.getByRole("table", { name: "Rates" }).getByRole("button", { name: "Elasticity" }).tap();
      await expect(meaning(page)).toContainText("says nothing of cost");
      await expect(meaning(page)).toBeInViewport({ ratio: 1 });
      await app.answers.getByRole("heading", { name: "Growth in numbers" }).tap();
      await expect(meaning(page)).toHaveCount(0);
    });
  });
});
