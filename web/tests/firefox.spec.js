/** Playwright drives only its own build of Firefox, so these tests reach the installed one through WebDriver BiDi. */
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { oneFile, QUICK } from "./app.js";
import { onPath, site, test } from "./hosts.js";

const executablePath = onPath("firefox", "firefox-esr");

/** Firefox's own traffic is turned off, and with no name look-ups it can reach only the test's server. */
const OFFLINE = {
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "browser.region.network.url": "",
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
};

test.skip(!executablePath, "Neither firefox nor firefox-esr is on PATH.");

const texts = (page, selector) => page.$$eval(selector, (found) => found.map(({ textContent }) => textContent));

/** Waits for the shown part's answers. A part that lacks an input has no headline. */
async function headline(page) {
  await page.waitForFunction(async () => {
    // A request begins only after its part is drawn.
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    const shown = document.querySelector(".view :is(.headline, .lacking, .notice.error)");
    return shown && !document.querySelector("[aria-busy=true]");
  });
  expect(await texts(page, ".notice.error")).toEqual([]);
  return (await texts(page, ".view .results:not(.stale) .headline"))[0];
}

/** The headline of each part of each view, or of one view, by the part's title. */
async function headlines(page, tabs = "[role=tab]") {
  const found = {};
  for (const tab of await page.$$(tabs)) {
    await tab.click();
    const sides = await page.$$(".basis label");
    for (const side of sides.length > 0 ? sides : [undefined]) {
      await side?.click();
      const text = await headline(page);
      const shown = await texts(page, "[role=tab][aria-selected=true], .sections [aria-current=true]");
      found[shown.at(-1)] = text;
      for (const title of await texts(page, ".sections [aria-current=false]")) {
        await page.$$eval(
          ".sections button",
          (parts, wanted) => parts.find(({ textContent }) => textContent === wanted).click(),
          title,
        );
        found[title] = await headline(page);
      }
    }
  }
  return found;
}

async function inFirefox(address, check) {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox: OFFLINE });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await page.setViewport({ width: 1366, height: 768 });
    await page.goto(`${address}#${QUICK}`);
    expect(await headline(page)).toContain("λ = 1.093");
    await check(page);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
}

async function everyPart(page) {
  const found = await headlines(page);

  // The honeyeater has no observations, so the orchid stands in for it.
  expect(found["Uncertain prices"]).toContain("all on Nest protection");
  const orchid = await page.$$eval("option", (options) => options.find(({ text }) => /orchid/i.test(text)).value);
  await page.select('[aria-label="Open an example"]', orchid);
  Object.assign(found, await headlines(page, "#tab-portfolio, #tab-growth"));

  expect(Object.keys(found).length).toBeGreaterThanOrEqual(18);
  // Prices this wide get a split with no chance beside it. Every other headline holds a figure.
  const { "Uncertain prices": split, ...others } = found;
  expect(split).toContain("all on Deer fence");
  for (const [part, text] of Object.entries(others)) {
    expect(text, part).toMatch(/\d/);
    expect(text, part).not.toMatch(/NaN|undefined/);
  }
}

test("in Firefox, the site answers every question", async ({ serve }) => inFirefox(await serve(site()), everyPart));

test("in Firefox, the one-file app decides from disk", () =>
  inFirefox(oneFile, async (page) => {
    await page.click("#tab-decision");
    expect(await headline(page)).toMatch(/\$[\d,]+/);
  }));
