/** Invented ULM and RAMAS files. */
import { test } from "node:test";
import { expect } from "@playwright/test";
import { Questions } from "../reading/questions.ts";
import { readRamas } from "./ramas.ts";
import { readUlm } from "./ulm.ts";

const ulm = (first: string) =>
  `defmod a(1)\nmat: m1\nvec: v1\ndefmod b(1)\nmat: M2\nvec: v2\ndefvec v2(1)\np\ndefvec v1(1)\nn
defmat m2(1)\n0.5\ndefmat m1(1)\n${first}\ndefvar n = 10\ndefvar p = 300`;

test("each ULM model pairs its own matrix and vector", () => {
  expect(readUlm(ulm("1.5"), new Questions())).toMatchObject([
    { matrix: [[1.5]], population: [10] },
    { matrix: [[0.5]], population: [300] },
  ]);
});

test("a later ULM model opens in place of the first only when the user says so", () => {
  expect(() => readUlm(ulm("exp(-n)"), new Questions())).toThrow("depends on “n”");
  const [found] = readUlm(ulm("exp(-n)"), new Questions({ spoilt: "others" }));
  expect([found?.title, found?.warnings[0]?.message]).toEqual(["m2", expect.stringContaining("“m1”")]);
});

const ramas = (type: number) =>
  `Metapopulation input file (5.1)\nMarsh,0,0,100,EX,1,0,,,,,1,0,TRUE,${type},0.8,1.000,0\nMigration
2 type(s) of stage matrix\ngood\n1.0\n1.0\n0\n1.5\npoor\n1.0\n1.0\n0\n0.5`;

test("the RAMAS matrix that a population names comes first, with what was not applied", () => {
  const [good, poor] = readRamas(ramas(2));
  expect([good?.rank, poor?.rank]).toEqual([0, 1]);
  expect(good?.warnings[1]?.message).toContain("No population");
  expect(poor?.warnings[1]?.message).toContain("relative fecundity or survival of “Marsh”");
  expect(() => readRamas(ramas(3))).toThrow("“Marsh” names a stage matrix");
});
