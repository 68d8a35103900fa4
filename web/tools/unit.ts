/** Runs the *.test.ts files of web/ in Node. An argument keeps only those whose path holds it. */

import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { bundleForNode } from "./bundle.ts";

const pattern = process.argv[2] ?? "";
const tests = readdirSync("web", { recursive: true, encoding: "utf8" })
  .map((path) => `web/${path}`)
  .filter((path) => path.endsWith(".test.ts") && path.includes(pattern));
if (tests.length === 0) throw new Error(`No unit test has “${pattern}” in its path.`);

// One process serves them all, since starting one takes longer than most files' tests.
for (const script of await Promise.all(tests.map(bundleForNode))) await import(pathToFileURL(script).href);
