/** The page in Chromium: loading, dragging a slider, and a very large model. */
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import { type Browser, chromium, type Locator, type Page } from "@playwright/test";
import { examplesByName } from "../model/examples/index.ts";
import { host } from "../tools/host.ts";
import { invented } from "./models.ts";
import { round, row, table } from "./timing.ts";

const BARE = `<script type="module">import { load } from "./lambda-ledger.js"; await load(); document.body.className = "headline";</script><body>`;

const settled = (page: Page) =>
  page.waitForFunction(
    () => document.querySelector(".results, .lacking") && !document.querySelector("[aria-busy=true]"),
    null,
    { timeout: 120_000 },
  );

async function coldLoad(browser: Browser, url: string) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const paths = new Set<string>();
  page.on("request", (request) => request.url().startsWith("http") && paths.add(new URL(request.url()).pathname));
  await page.addInitScript(() =>
    new MutationObserver((_, observer) => {
      if (!document.querySelector(".headline")) return;
      document.title = String(performance.now());
      observer.disconnect();
    }).observe(document, { subtree: true, childList: true, attributes: true }),
  );
  await page.goto(url);
  await page.locator(".headline").first().waitFor({ state: "attached" });
  const ms = Number(await page.title());
  await page.close();
  return { ms, paths };
}

async function loading(browser: Browser, url: string) {
  let [app, bare, bytes] = [Infinity, Infinity, 0];
  for (let attempt = 0; attempt < 7; attempt++) {
    const { ms, paths } = await coldLoad(browser, `${url}index.html`);
    app = Math.min(app, ms);
    bare = Math.min(bare, (await coldLoad(browser, `${url}bare`)).ms);
    bytes = [...paths].reduce((total, path) => total + gzipSync(readFileSync(`dist${path}`)).length, 0);
  }
  row(
    "Cold load to the first answer",
    `${round(app)} ms, ${round(app / bare)}× a page that only starts the module; ${round(bytes / 1e6)} MB gzipped`,
  );
}

/** Moves a slider once a frame for a second. Gives the long tasks' durations, and how long the last answer lagged. */
const drag = (slider: Locator) =>
  slider.evaluate(async (input: HTMLInputElement) => {
    const tasks: number[] = [];
    const observer = new PerformanceObserver((list) =>
      tasks.push(...list.getEntries().map(({ duration }) => duration)),
    );
    observer.observe({ type: "longtask" });
    for (let frame = 0; frame < 60; frame++) {
      input.stepDown(frame % 40 < 20 ? -1 : 1);
      input.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
    }
    const released = performance.now();
    while (document.querySelector("[aria-busy=true] .headline")) await new Promise(requestAnimationFrame);
    observer.disconnect();
    return { tasks, lag: performance.now() - released };
  });

const longTasks = (place: string, tasks: number[]) =>
  tasks.length > 0 ? [`${place}: ${tasks.length} of up to ${Math.max(...tasks)} ms`] : [];

function span(times: number[]): string {
  const sorted = times.toSorted((p, q) => p - q);
  return `Median ${round(sorted[sorted.length >> 1] ?? NaN)} ms, slowest ${round(sorted.at(-1) ?? NaN)} ms`;
}

/** On each example, drags Decision's budget, and on two of them the first rate under every other view. */
async function dragging(browser: Browser, url: string) {
  const decision = { long: [] as string[], plan: [] as number[], whole: [] as number[] };
  const others = { long: [] as string[], drags: 0 };
  for (const name of examplesByName.keys()) {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.goto(`${url}#example=${name}&view=decision`);
    await settled(page);
    const budget = page.getByLabel("Spending limit slider");
    if (await budget.count()) {
      const { tasks, lag } = await drag(budget);
      const answered = performance.now();
      await settled(page);
      decision.long.push(...longTasks(name, tasks));
      decision.plan.push(lag);
      decision.whole.push(lag + performance.now() - answered);
    }
    const rate = page.locator(".editor input[type=range]").first();
    for (const tab of ["honeyeater", "plover"].includes(name)
      ? await page.getByRole("tab", { selected: false }).allTextContents()
      : []) {
      await page.getByRole("tab", { name: tab }).click();
      await settled(page);
      others.drags++;
      others.long.push(...longTasks(`${name}, ${tab}`, (await drag(rate)).tasks));
    }
    await page.close();
  }
  row(
    `Long tasks while Decision's budget is dragged, on ${decision.plan.length} examples`,
    decision.long.join("; ") || "None",
  );
  row("From its last move to the plan and its odds", span(decision.plan));
  row("From its last move to the rivals and tips", span(decision.whole));
  row(`Long tasks in ${others.drags} drags of a rate, over the other views`, others.long.join("; ") || "None");
}

async function largeModel(browser: Browser, url: string) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(`${url}#example=honeyeater&view=growth`);
  await page.getByRole("button", { name: "Open", exact: true }).click();
  const buffer = Buffer.from(JSON.stringify(invented({ stages: 500 })));
  await page
    .locator("dialog input[type=file]")
    .setInputFiles({ name: "large.json", mimeType: "application/json", buffer });
  const cell = page.getByLabel("From Stage 1 to Stage 1", { exact: true });
  await cell.waitFor();
  await page.getByRole("tab", { name: "Growth" }).click();
  await settled(page);
  const before = (await page.locator(".headline").textContent()) ?? "";
  const start = performance.now();
  await cell.fill("2");
  const typed = performance.now() - start;
  await page.locator(".headline", { hasNotText: before }).waitFor({ timeout: 120_000 });
  const answered = performance.now() - start;
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const kilobytes = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => Number(execFileSync("ps", ["-o", "rss=", "-p", String(id)])));
  row(
    "Editing a cell of 500 stages",
    `Typed in ${round(typed)} ms and answered in ${round(answered)} ms; the tab holds ${round(Math.max(...kilobytes) / 1024)} MB`,
  );
}

export async function inChromium(): Promise<void> {
  const site = host("dist", "netlify.toml");
  const server = createServer((request, response) =>
    request.url === "/bare" ? response.setHeader("Content-Type", "text/html").end(BARE) : site(request, response),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
  table(`In Chromium ${browser.version()}`, "Result");
  for (const measure of [loading, dragging, largeModel])
    await measure(browser, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  await browser.close();
  server.close();
}
