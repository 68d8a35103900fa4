/** Seeded formulas, each made together with its value. */
import { test } from "node:test";
import { expect } from "@playwright/test";
import { workOut } from "./arithmetic.ts";

let seed = 7;
const random = (limit: number) => {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
};
const CELLS: Record<string, number | string> = { A1: 0.5, A2: 3, B1: 0.25, C1: "eggs" };
const cell = (reference: string) => CELLS[reference.replace(/^Rates!|\$/g, "")] ?? "";

type Made = [text: string, value: number];
const LEAVES: Made[] = [
  ["$A$1", 0.5],
  ["Rates!A2", 3],
  ["2.5E-1", 0.25],
  ["40%", 0.4],
  ["-2^2", 4],
  ["2^3^2", 64],
  ["SUM(A1:B2)", 3.75],
  ["average(Rates!$A$1:B2)", 1.25],
  ["PRODUCT(A1:A2,B2)", 1.5],
];

function formula(depth: number): Made {
  if (depth === 0) return LEAVES[random(LEAVES.length)] as Made;
  const [[a, x], [b, y]] = [formula(depth - 1), formula(random(depth))];
  const forms: Made[] = [
    [`${a} + ${b}`, x + y],
    [`(${a})*(${b})`, x * y],
    [`(${a})/(${b})/2`, x / y / 2],
    [`SUM(${a},${b})`, x + y],
    [`SQRT(${a})`, Math.sqrt(x)],
    [`EXP(LN(${a})-1)`, x / Math.E],
  ];
  return forms[random(forms.length)] as Made;
}

test("a formula gives its value, and a damaged one a number or nothing", () => {
  for (let trial = 0; trial < 1000; trial++) {
    const [text, value] = formula(random(4));
    expect(Number(workOut(text, cell)) / value, text).toBeCloseTo(1, 10);
    const at = random(text.length);
    const damaged = text.slice(0, at) + ":,()!^9Z'"[random(9)] + text.slice(at + random(2));
    const result = workOut(damaged, cell);
    expect(typeof result !== "number" || Number.isFinite(result), damaged).toBe(true);
  }
});

test("what a spreadsheet would not give as a number is not worked out", () => {
  for (const text of ["SUM(A1:C1)", "SUM(A:A)", "SUM(A1:Z9999)", "AVERAGE(B2)", "1/LN(0)", "0^0", "SUM(1", "SUMSQ(2)"])
    expect(workOut(text, cell), text).toBeUndefined();
});
