/** What leaves the page as CSV or R code. */
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { expect } from "@playwright/test";
import { rCode } from "./rCode.ts";
import { Questions } from "./reading/questions.ts";
import { readScript } from "./scripts/index.ts";
import { tableText } from "./tableText.ts";

test("a CSV drops a solver's noise, and keeps every digit of other numbers", () => {
  const values = [8.0000000006986, 2499.9999999996, 0.1 + 0.2, 1 / 3, 1.0000001, 1e-13, 12000000001];
  const rows = [values.map((value) => ({ value, text: "" }))];
  expect(tableText({ columns: [], rows }, ",").trim()).toBe(`8,2500,0.3,${1 / 3},1.0000001,1e-13,12000000001`);
});

const STAGES = ['\u202eرضيع\u202c "a" \\u0041', "\u2066Old\u2069\n\u{e0001}🐸"];
const CODE = rCode(STAGES, [
  [0, 2],
  [0.5, 0],
]);

test("R code escapes what cannot be seen, and reads back", () => {
  expect(CODE).not.toMatch(/\p{Cf}/u);
  expect(readScript(CODE, "a.R", new Questions())?.[0]?.stages).toEqual(STAGES);
  expect(rCode(["a\0\ud800"], [[1]])).toContain('"a\ufffd\ufffd"');
});

const skip = spawnSync("Rscript", ["--version"]).status !== 0 && "R is not installed";

test("R parses stage names that hold direction marks", { skip }, () => {
  const { stdout, stderr } = spawnSync("Rscript", ["-"], {
    input: `${CODE}cat(utf8ToInt(paste(rownames(A), collapse = "")))`,
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C.UTF-8" },
  });
  expect(String.fromCodePoint(...stdout.split(" ").map(Number)), stderr).toBe(STAGES.join(""));
});
