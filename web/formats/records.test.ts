/** Invented tables, through importFile. */
import { test } from "node:test";
import { expect } from "@playwright/test";
import { LedgerError } from "../engine/error.ts";
import { engine } from "../engine/testEngine.ts";
import { sum } from "../model/numbers.ts";
import { importFile } from "./importFile.ts";

const read = (text: string, answers?: Record<string, string>) =>
  importFile(engine, { name: "t.csv", bytes: new TextEncoder().encode(text), answers });

const lambdaOf = async (text: string, answers?: Record<string, string>) =>
  (await engine.eigen({ model: (await read(text, answers)).model })).lambda;

const lines = (text: string) => text.replaceAll(" / ", "\n");

/** The Euler–Lotka equation, from lx·mx at each age. */
async function expectRoot(text: string, products: number[], answers?: Record<string, string>) {
  const lambda = await lambdaOf(lines(text), answers);
  expect(sum(products.map((product, age) => product / lambda ** age)), text).toBeCloseTo(1, 9);
}

const LIFE = lines("age,lx,mx / 0,1,0 / 1,0.5,1 / 2,0.25,3");
const STAGES = lines("stage,duration,survival,fecundity / egg,1,0.5,0 / young,2,0.8,0 / adult,,0.5,2");
const LONG = lines("year,from,to,value / 2001,a,b,0.5 / 2001,b,a,1.5 / 2002,a,b,0.3 / 2002,b,a,2.5 / 2002,b,b,0.2");
const CENSUS = lines(
  "stage,fate,offspring / small,dead,0 / small,big,0 / big,big,3 / big,big,0 / big,dead,1 / big,small,2",
);

test("survival in any form gives the same life", async () => {
  for (const text of [
    LIFE,
    "x,Number alive,bx / 0,80,0 / 1,40,1 / 2,20,3 / 3,0,NA",
    "Age (years),Survival (px),Fecundity (mx) / 0-1,0.5, / 1-2,0.5,1 / 2-3,-,3",
    "age,qx,m(x) / 2,1,3 / 1,0.5,1 / 0,0.5,0",
    "x,Lx,lx,mx,lxmx / 0,0.75,1,0,0 / 1,0.375,0.5,1,0.5 / 2,0.125,0.25,3,0.75 / Total,,,,1.25",
    "age,survival (%),fecundity / 0,50,0 / 1,50,1 / 2,0,3",
    "Age,Survival,Fecundity / (years),(%),daughters per female / 0,50,0 / 1,50,1 / 2,0,3",
    "Age,Survivorship,Fecundity / x,lx,mx / 0,1,0 / 1,0.5,1 / 2,0.25,3",
    "age,lx,mx / -,-,- / 0,1,0 / 1,0.5,1 / 2,0.25,3",
    "age,lx,mx / -,, / 0,1,0 / 1,0.5,1 / 2,0.25,3",
    "age,l(x),b / 0,1,0 / 1,0.5,1 / 2,0.25,3",
    "age,0,1,2 / lx,1,0.5,0.25 / mx,0,1,3",
  ])
    await expectRoot(text, [0, 0.5, 0.75]);
});

test("a life table's start, spacing and end are asked about", async () => {
  const cases: [string, RegExp, Record<string, string>, number[]][] = [
    ["age,lx,mx / 1,0.5,1 / 2,0.25,3", /life table starts at age 1/, { start: "share" }, [0, 0.5, 0.75]],
    ["age,sx,mx / 1,0.5,1 / 2,0,3", /life table starts at age 1/, { start: "recruits" }, [0, 1, 1.5]],
    ["age,sx,mx / 1,0.5,0 / 2,0,3", /life table starts at age 1/, { start: "newborn" }, [0, 1.5]],
    ["age,lx,mx / 0,1,0 / 1,0.8,1 / 3,0.2,3", /life table has uneven/, { ages: "spread" }, [0, 0.8, 0.4, 0.6]],
    ["age,sx,mx / 0,0.5,0 / 1,0.8,3", /still has survivors/, { end: "ends" }, [0, 1.5]],
    ["age,Px,Fx / 0,0.5,0 / 1,0,3", /top row/, { start: "recruits" }, [0, 0, 1.5]],
    ["sex,age,lx,mx / f,0,1,0 / f,1,0.5,3 / m,0,1,0 / m,1,0.2,1", /2 groups/, { "group-0": "=f" }, [0, 1.5]],
  ];
  for (const [text, reason, answers, products] of cases) {
    await expect(read(lines(text))).rejects.toThrow(reason);
    await expectRoot(text, products, answers);
  }
  expect(await lambdaOf(lines("age,sx,mx / 0,0.5,0 / 1+,0.8,1"))).toBeCloseTo(1.3, 9);
});

test("a stage table's last stage can last for life", () =>
  expectRoot(
    STAGES,
    Array.from({ length: 200 }, (_, age) => (age < 3 ? 0 : 0.64 * 0.5 ** (age - 3))),
  ));

test("a long table's years are observations", async () => {
  const { model } = await read(LONG);
  expect(model.observations?.map(({ name }) => name)).toEqual(["2001", "2002"]);
  expect(model.matrix.flat()).toEqual([0, 2, 0.4, 0.1].map((value) => expect.closeTo(value, 12)));
});

test("census records are tallied, whatever their order", async () => {
  const { model } = await read(CENSUS);
  expect(model).toMatchObject({ stages: ["small", "big"], sampleSizes: [2, 4] });
  expect([model.matrix.flat(), model.fecundity?.flat()]).toEqual([
    [0, 1.75, 0.5, 0.5],
    [0, 1.5, 0, 0],
  ]);
  expect((await read(CENSUS, { entry: "big" })).model.fecundity?.flat()).toEqual([0, 0, 0, 1.5]);
  const reversed = lines("stage,fate,offspring / adult,adult,2 / adult,dead,1 / calf,adult,0");
  expect((await read(reversed)).model.matrix.flat()).toEqual([0, 1.5, 1, 0.5]);
});

test("unknown fates, uncounted offspring and recruits are asked about", async () => {
  const cases: [string, RegExp, Record<string, string>, number[]][] = [
    ["small,NA,0 / small,,0", /no known fate in 2 rows/, { "unknown-fates": "dead" }, [0, 1.75, 0.25, 0.5]],
    ["small,NA,0", /no known fate/, { "unknown-fates": "omit" }, [0, 1.75, 0.5, 0.5]],
    ["small,bgi,0 / small,bgi,0", /“bgi”/, { "fate-bgi": "=big" }, [0, 1.75, 0.75, 0.5]],
    ["big,dead,NA", /no number of offspring/, { uncounted: "omit" }, [0, 1.7, 0.5, 0.4]],
    ["NA,small,NA / NA,small,NA", /no earlier stage/, { recruits: "share" }, [0, 0.75, 0.5, 0.5]],
  ];
  for (const [more, reason, answers, cells] of cases) {
    const text = lines(`${CENSUS} / ${more}`);
    await expect(read(text)).rejects.toThrow(reason);
    expect((await read(text, answers)).model.matrix.flat()).toEqual(cells.map((value) => expect.closeTo(value, 12)));
  }
});

test("years are pooled in the matrix, and kept as observations", async () => {
  const { model, warnings } = await read(
    lines(
      "year,stage,fate,offspring / 2002,2,dead,4 / 2001,1,2,0 / 2001,2,2,1 / 2001,2,2,1 / 2001,1,dead,0 / 2001,2,dead,2",
    ),
  );
  expect(model.matrix.flat()).toEqual([0, 2, 0.5, 0.5]);
  expect(model.observations?.[1]).toMatchObject({
    name: "2002",
    matrix: [
      [0, 4],
      [0.5, 0],
    ],
  });
  expect(warnings.map(({ code }) => code)).toContain("borrowed-rates");
});

test("ordinary variations change nothing", async () => {
  const eachLine = (text: string, change: (line: string, k: number) => string) =>
    text.split("\n").map(change).join("\n");
  for (const text of [LIFE, STAGES.replace(",,", ",9,"), LONG, CENSUS]) {
    const lambda = await lambdaOf(text);
    for (const variant of [
      text.replaceAll(",", ";").replaceAll(".", ","),
      text.replaceAll(",", "\t").toUpperCase(),
      text.replaceAll(",", " "),
      `Invented data, 2020\n\n${text}\n\nSource: none`,
      eachLine(text, (line) => line.split(",").reverse().join()),
      eachLine(text, (line, k) => (k ? `"${k}",${line}` : line)),
      eachLine(text, (line, k) => `"${k || ""}",${line}`),
    ])
      expect(await lambdaOf(variant), variant).toBeCloseTo(lambda, 9);
  }
});

test("what only resembles these is not taken for one", async () => {
  for (const [text, reason] of [
    ["age,mx,qx,lx,ex / 0,0.1,0.095,1000,2 / 1,0.2,0.18,905,1", /death rate/],
    ["age,lx / 0,1 / 1,0.5", /no fecundity/],
    ["age,nx,mx / 0,10,0 / 1,12,2 / 2,3,2", /life table.*More are alive/],
    ["from,to,value / 0,5,0.2 / 5,10,0.4 / 10,15,0.1", /not a life cycle/],
    ["from,to,value / a,b,12 / b,a,30", /counts/],
    ["from,to,value / a,b,0.2 / b,a,3 / a,b,0.4", /second value/],
    ["stage,fate,offspring / 1,1,0 / 1,0,0 / 2,1,2", /only whether each lived/],
    ["from,to,value / a,b,0.2 / bb,a,3 / b,b,0.4", /only one of/],
    ["stage,fate,offspring / a,b,0 / b,b,2", /no deaths/],
  ] as const)
    await expect(read(lines(text))).rejects.toThrow(reason);
});

test("a line of units sets the step and the scale, and one that is not known is refused", async () => {
  const under = (units: string) => read(LIFE.replace("\n", `\n${units}\n`));
  expect((await under("months,,")).model.timeStep).toEqual({ length: 1, unit: "month" });
  expect((await under("years,proportion,per 1000")).model.parameters?.at(-1)?.value).toBe(0.003);
  await expect(under("years,proportion,per nest")).rejects.toThrow(/“per nest” is not a unit/);
  await expect(under("months,,per year")).rejects.toThrow(/mix units of time/);
});

test("a unit in a heading is applied, or asked about", async () => {
  const under = (heading: string, scale: number) => `age,lx,${heading} / 0,1,0 / 1,0.5,${scale} / 2,0.25,${3 * scale}`;
  for (const [heading, scale] of Object.entries({
    "fecundity (fawns per 100 does)": 100,
    '"births [per 1,000]"': 1000,
    "mx (‰)": 1000,
    "fecundity（per 100）": 100,
    "fertility (/1000 women)": 1000,
    "young (per hundred females)": 100,
  }))
    await expectRoot(under(heading, scale), [0, 0.5, 0.75]);
  await expectRoot(under("fawns_per_100_does", 100), [0, 0.5, 0.75], { kind: "life" });
  for (const text of [
    ...["mx (x1000)", "eggs (thousands)", "mx (log)", "young (per 100 m2)", "young (both sexes)"].map((odd) =>
      under(odd, 1000),
    ),
    `Births per 1000 females / ${under("mx", 1000)}`,
    `${under("mx", 1000)} / Note: mx is per 1000 females`,
  ]) {
    await expect(read(lines(text)), text).rejects.toThrow(/may not be a plain rate/);
    await expectRoot(text, [0, 0.5, 0.75], { "unit-2": "1000" });
  }
  expect(await lambdaOf(lines("from,to,2009/10 / a,b,0.5 / b,a,8"))).toBeCloseTo(2, 12);
  const perHundred = STAGES.replace("fecundity", "fecundity (per 100)").replace(/2$/, "200");
  expect(await lambdaOf(perHundred)).toBeCloseTo(await lambdaOf(STAGES), 12);
  await expect(read(lines("age (years),survival (monthly),mx / 0,0.9,0 / 1,0,3"))).rejects.toThrow(/mix units of time/);
  await expect(read(lines("age,lx,mx (per year) / 0,1,0 / 5,0.5,3"))).rejects.toThrow(/a step is 5 years/);
});

test("a first age in which none dies is asked about", async () => {
  for (const [text, form] of [
    ["age,px,mx / 0,1,0 / 1,0.4,1 / 2,0.5,3 / 3,0,0", "sx"],
    ["age,qx,mx / 0,0,0 / 1,0.6,1 / 2,0.5,3 / 3,1,0", "qx"],
  ] as const) {
    await expect(read(lines(text))).rejects.toThrow(/survival to its age/);
    await expectRoot(text, [0, 0.4, 0.6], { meaning: "to" });
    await expectRoot(text, [0, 1, 1.2], { meaning: form });
  }
  await expectRoot("age,px,mx / 0,1,0 / 1,0.4,1 / 2,0.5,3", [0, 0.4, 0.6], { meaning: "to", end: "ends" });
});

test("visits to tagged individuals are paired into fates", async () => {
  const text = lines(
    "tag,year,stage,offspring / a,1,young,0 / b,1,young,0 / c,1,adult,3 / a,2,adult,1 / b,2,dead,0 / c,2,adult,2 / a,3,dead,0 / c,3,adult,9",
  );
  const { model } = await read(text);
  expect(model.sampleSizes).toEqual([2, 3]);
  expect(model.matrix.flat().map(Number)).toEqual([0, 2, 0.5, expect.closeTo(2 / 3, 9)]);
  const shared = await read(`${text}\nd,3,young,0`, { recruits: "share" });
  expect(Number(shared.model.matrix[0]?.[1])).toBeCloseTo(1 / 3, 9);
  await expect(read(`${text}\nd,2,young,0`)).rejects.toThrow(/no known fate in 1 row/);
  await expect(read(`${text}\nc,3,adult,0`)).rejects.toThrow(/“c” twice in 3/);
  await expect(read(`${text}\nb,3,adult,0`)).rejects.toThrow(/after its death/);
  await expect(read(`${text}\nc,5,adult,0`)).rejects.toThrow(/evenly spaced/);
});

test("damaged tables are read or refused, and never crash", async () => {
  let seed = 1;
  const next = (below: number) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  const scraps = ["", "NA", "-1", "1e308", "0", "dead", "5+", "\n", ",", '"', "lx", "year", "2.5", "__proto__"];
  for (let run = 0; run < 400; run++) {
    const parts = ([LIFE, STAGES, LONG, CENSUS][run % 4] ?? "").split(/([,\n])/);
    for (let k = 0; k <= run % 3; k++) parts[next(parts.length)] = scraps[next(scraps.length)] ?? "";
    const error = await read(parts.join("")).then(
      () => undefined,
      (cause: unknown) => cause,
    );
    expect(!error || (error instanceof LedgerError && error.code !== "internal"), `${parts.join("")}\n${error}`).toBe(
      true,
    );
  }
});
