import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "./app.js";

const axeSource = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const TAGS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];

/** Fails on anything that axe finds, and on a page or dialog that scrolls sideways. What is `unchanged` since an earlier audit is not read again. */
export async function audit(page, place, unchanged = []) {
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
