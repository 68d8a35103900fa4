import { expect, firstVisit, test } from "./app.js";
import { audit } from "./audit.js";

const ORCHID = "Meadow orchid (invented)";
/** Invented. One fate is unknown, which is asked about. */
const UNCLEAR_CENSUS = "stage,fate,offspring\nseed,plant,0\nseed,dead,0\nplant,plant,2\nplant,dead,1\nplant,NA,0";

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

/** Every part with an answer in it. The orchid stands in where observations are needed. */
async function* answeredParts(app, example) {
  await app.openHasty(example);
  for await (const part of app.everyPart()) if (!(await app.answers.locator(".lacking").count())) yield part;
  await app.example(ORCHID);
  await app.show("variation");
  await app.settled();
  yield "All observations";
  await app.button("Two compared").click();
  await app.settled();
  yield "Two compared";
}

/** What a view shows only once the user asks for it. */
const OPENED = {
  async Decision(app) {
    await unfold(app.answers);
    await app.button("Start from nothing").click();
  },
  async Compare(app) {
    await app.button("Add a scenario").click();
    await app.answers.getByLabel("What is done").selectOption("own");
    await app.button("Change a rate").click();
  },
  async Track(app) {
    await app.button("Record this year").click();
    await app.field("Count of the whole population").fill("96");
    await app.field("Counts, give or take, %").fill("10");
    await expect(app.button("Add to the record")).toBeEnabled();
    await audit(app.page, "recording a year");
    await app.button("Add to the record").click();
    await expect(app.headline).toContainText("96 is");
  },
};

for (const [colorScheme, width, example] of [
  ["light", 1366, "honeyeater"],
  ["dark", 320, "plover"],
]) {
  test.describe(`${colorScheme}, ${width} pixels wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 768 } });

    test(`every part answers for the ${example}, passes axe, fits, and has a table for each chart`, async ({
      app,
      page,
    }) => {
      let [count, charts] = [0, 0];
      for await (const part of answeredParts(app, example)) {
        await app.answersSoundly(part);
        await OPENED[part]?.(app);
        await app.settled();
        await audit(page, part, count > 0 ? [".editor", ".toolbar"] : []);
        charts += await tabledCharts(app.answers);
        count++;
      }
      expect(count).toBeGreaterThanOrEqual(25);
      expect(charts).toBeGreaterThan(35);
      await app.button("λ").click();
      await audit(page, "a term's meaning");
    });

    firstVisit("the editor and the dialogs pass axe and fit", async ({ app, page }) => {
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
      ]) {
        await app.tool(name);
        await auditDialog(ready);
      }
      await app.example("Beach plover (invented)");
      await app.button("Take the two-minute tour").click();
      await audit(page, "the tour", [".editor", ".answers"]);
      await app.openHasty();
      await app.tool("Brief");
      await expect(page.locator(".brief .chart svg").first()).toBeVisible();
      expect(await tabledCharts(page.locator(".brief"))).toBe(1);
      await page.emulateMedia({ media: "print" });
      await expect(page.locator(".brief figure table:visible")).toHaveCount(0);
      await page.emulateMedia({ media: null });
      await auditDialog(".chart svg");
      await app.tool("Share");
      await app.button("Embed").click();
      await auditDialog("textarea");
      await app.paste(page.locator("body"), "wet <- rbind(c(1, 4), c(NA, 0))\nbig <- matrix(0.1, 3, 3)");
      await auditDialog("table");
      await app.paste(page.locator("body"), UNCLEAR_CENSUS);
      await auditDialog("select");

      const auditEditor = async (place) => {
        await unfold(app.editor);
        await expect(app.editor.locator("[aria-busy=true]")).toHaveCount(0);
        await audit(page, place, [".answers", ".toolbar"]);
      };
      await app.show("growth"); // Decision would search again at every edit
      await app.example("Beach plover (invented)");
      await show("Model");
      for (const kind of ["Treat birds", "Remove birds", "Remove by effort"]) await app.startAction(kind, kind, "50");
      await app.field("Cost when half are left").fill("90");
      for (const name of ["Add catastrophe", "Make two rates vary together"]) await app.button(name).click();
      await page.getByLabel("Bad years come in runs").check();
      await auditEditor("each kind of action, crowding, and good and bad years");
      await app.button("Ranges and variation").click();
      await auditDialog("table");
      await app.example(ORCHID);
      await show("Model");
      await app.cell("Seedling", "Rosette").fill("-1");
      await expect(app.editor.getByRole("alert")).toBeVisible();
      await auditEditor("observations, and an invalid cell");

      await app.start("a matrix");
      await show("Answers");
      await audit(page, "an empty model");
      await app.button("Build it from rates").click();
      await page.getByRole("radio", { name: "Stage by stage" }).check();
      await auditDialog("table");
    });
  });
}

firstVisit("the whole job can be done by keyboard", async ({ app, page }) => {
  const { keyboard } = page;

  await app.enter(app.button("New"), "\n");
  await app.enter(app.button("Start from a matrix"), "\n");
  await expect(app.button("New")).toBeFocused();
  await app.enter(app.cell("Stage 3", "Stage 1"), "1.92");
  await app.enter(app.cell("Stage 1", "Stage 2"), "0.5");
  await app.enter(app.cell("Stage 2", "Stage 3"), "0.6");
  await app.enter(app.cell("Stage 3", "Stage 3"), "0.8");
  await expect(app.headline).toContainText("λ = 1.200");

  await app.enter(app.button("Yes, these are births"), "\n");
  await app.enter(app.button("One-off work"), "\n", "Shift+Tab");
  await expect(app.field("Name of the action")).toBeFocused();
  await keyboard.type("Fence");
  await app.enter(app.field("Cost"), "20000");
  await app.enter(app.field("Rate changed"), "Stage 3 s");
  await app.enter(app.field("Change"), "5");

  const skip = app.button("Skip to the answers");
  await app.tabTo(skip, "Shift+Tab");
  await expect(skip).toHaveCSS("clip-path", "none");
  await keyboard.press("Enter");
  await expect(page.getByRole("tab", { name: "Growth" })).toBeFocused();
  await keyboard.press("ArrowRight");
  await expect(app.headline).toContainText("The only action that buys growth is Fence");
  await expect(app.row("Actions compared", "Fence").nth(5)).toHaveText("0.400");

  await app.tabTo(app.button("Save"), "Shift+Tab");
  const saved = JSON.parse(await app.download(() => keyboard.press("Enter")));
  expect(saved.actions).toMatchObject([{ name: "Fence", cost: 20000 }]);
});

test("an import's question, crowding, a catastrophe, Decision and Compare can be worked by keyboard", async ({
  app,
  page,
}) => {
  await app.paste(page.locator("body"), UNCLEAR_CENSUS);
  await app.tabTo(page.getByRole("dialog").getByRole("combobox").first());
  await page.keyboard.press("ArrowDown");
  await expect(app.button("Open as a new model")).toBeEnabled();
  await page.keyboard.press("Escape");

  await app.openFile("m.json", {
    version: 2,
    name: "Halving",
    matrix: [[0.5]],
    fecundity: [[0]],
    population: [400],
    actions: [{ name: "Release", cost: 10, effects: [{ targets: ["[count]"], change: 1 }] }],
    settings: { decision: { years: 2, budget: { yearly: 500 }, demographic: false } },
  });
  await expect(app.field("Name of the model")).toHaveValue("Halving");
  await app.show("decision");
  await page.getByRole("tab", { name: "Decision" }).focus();
  await app.enter(app.field("Budget a year"), "1000");
  await expect(app.headline).toContainText("175"); // ((400 + 100)/2 + 100)/2
  await app.settled();
  await app.enter(app.answers.locator("summary", { hasText: "Year by year" }), "\n");
  await app.enter(app.field("Release in year 2"), "0");
  await app.enter(app.button("Keep as a scenario"), "\n");
  await expect(app.row("Side by side", "My plan").first()).toHaveText("125");
  await app.enter(app.button("Add a scenario"), "\n");
  await page.keyboard.type("Idle");
  await expect(app.row("Side by side", "Idle").first()).toHaveText("100");

  await app.show("growth");
  await app.field("Count of Stage 1").focus();
  await app.enter(app.field("The habitat holds about"), "900");
  await app.enter(app.button("Add catastrophe"), "\n");
  await expect(app.field("Name of the catastrophe")).toBeFocused();
  await page.keyboard.type("Fire");
  expect(await app.save()).toMatchObject({ crowding: { capacity: 900 }, catastrophes: [{ name: "Fire" }] });
});

firstVisit.describe("with a stopped clock", () => {
  firstVisit.use({ hasOwnContext: true });

  firstVisit("each new answer is announced once, through a region that was already there", async ({ app, page }) => {
    const region = page.locator("body > [role=status]");
    await expect(region).toContainText("growing by 9.3%");
    await region.evaluate((element) => {
      window.heard = [];
      new MutationObserver(() => window.heard.push(element.textContent)).observe(element, { childList: true });
    });

    await app.show("value");
    await expect(region).toContainText("Nest protection buys 8.4 times");
    await app.show("variation");
    await expect(region).toContainText("It needs at least two");
    await app.show("budget");
    await expect(region).toContainText("$10,000 over 1 year");

    // The page's clock is stopped, so that the gaps between keys are the same on a busy machine.
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await app.field("Fecundity").selectText();
    for (const key of "0.55") {
      await page.keyboard.type(key);
      await page.clock.runFor(100);
    }
    await expect(app.headline).toContainText("from 1.175"); // λ² = 0.8λ + 0.8 × 0.55
    await page.clock.runFor(1000);
    await expect(region).toContainText("from 1.175");
    await app.field("Name of the model").fill("Renamed");
    await page.clock.runFor(1000);
    expect(await page.evaluate(() => window.heard)).toHaveLength(4);
  });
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

    await app.button("Good and bad years").click();
    await app.button("Random seed").click();
    await expect(meaning(page)).toContainText("the same answer again");

    await app.button("Brief").click();
    await expect(page.locator(".brief")).toContainText("elasticity");
    await expect(page.locator(".brief .term")).toHaveCount(0);
  });

  test.describe("on a phone", () => {
    firstVisit.use({ hasOwnContext: true, hasTouch: true, viewport: { width: 320, height: 568 } });

    firstVisit("open at a tap, wholly on the screen, and close at a tap elsewhere", async ({ app, page }) => {
      await page.getByRole("table", { name: "Rates" }).getByRole("button", { name: "Elasticity" }).tap();
      await expect(meaning(page)).toContainText("says nothing of cost");
      await expect(meaning(page)).toBeInViewport({ ratio: 1 });
      await app.answers.getByRole("heading", { name: "Growth in numbers" }).tap();
      await expect(meaning(page)).toHaveCount(0);
    });
  });
});
