/** Sheets as their keepers write them, opened by accepting every guess. All are invented. */
import { test } from "node:test";
import { expect } from "@playwright/test";
import { strToU8, zipSync } from "fflate";
import { engine } from "../engine/testEngine.ts";
import { importFile } from "./importFile.ts";

const bytesOf = (text) => (typeof text === "string" ? strToU8(text.replaceAll(" / ", "\n")) : text);

async function accept(text, answers = {}, name = "t.csv") {
  try {
    return await importFile(engine, { name, bytes: bytesOf(text), answers });
  } catch (error) {
    const { id, guess } = error.questions?.at(-1) ?? {};
    if (error.code !== "ambiguous" || guess === undefined || answers[id]) throw error;
    return accept(text, { ...answers, [id]: guess }, name);
  }
}

const column = async (field, text, answers) => (await accept(text, answers)).model.history.map((row) => row[field]);
const said = async (text, answers) => (await accept(text, answers)).warnings.map(({ message }) => message).join();
const lambdaOf = async (text, answers, name) =>
  (await engine.eigen({ model: (await accept(text, answers, name)).model })).lambda;

const COUNTS = [200, 230, 220, 260];
const SAME_COUNTS = {
  "a row number under a heading for counts": "No,Year,Ibex / 1,2020,200 / 2,2021,230 / 3,2022,220 / 4,2023,260",
  "years since the first": "Year,N,Ibex / 2020,0,200 / 2021,1,230 / 2022,2,220 / 2023,3,260",
  "a limit under a heading for counts":
    "Year,Pop_a,Mid,Pop_b / 2020,150,200,250 / 2021,190,230,270 / 2022,170,220,270 / 2023,200,260,320",
  "sexes and their total":
    "Jahr,Böcke,Geißen,Summe / 2020,80,120,200 / 2021,100,130,230 / 2022,95,125,220 / 2023,110,150,260",
  "three ages": "Year,Calves,Yearlings,Adults / 2020,30,65,105 / 2021,35,75,120 / 2022,33,72,115 / 2023,40,85,135",
  "a total among the sites":
    "Year,Zone,N / 2020,A,150 / 2020,B,50 / 2020,Park,200 / 2021,A,170 / 2021,B,60 / 2021,Park,230 / 2022,A,165 / 2022,B,55 / 2022,Park,220 / 2023,A,190 / 2023,B,70 / 2023,Park,260",
  "sites by number":
    "Ano,Finca,Censo / 2020,7,200 / 2020,9,31 / 2021,7,230 / 2021,9,35 / 2022,7,220 / 2022,9,30 / 2023,7,260 / 2023,9,41",
  "the Living Planet's layout":
    "ID,Binomial,Country,Latitude,Units,2019,2020,2021,2022,2023 / 11,Capra ibex,Italy,45.5,Individuals,NULL,200,230,220,260 / 12,Capra ibex,France,45.1,Individuals,40,44,NULL,NULL,50",
  "two surveys in a year":
    "Date,Count,Remarks / 2020-03-01,200,fog / 2021-03-04,220, / 2021-04-02,240,recount / 2022-03-03,220, / 2023-03-09,260,",
  "hedged numbers": "Year,Count / 2020,200 / 2021,c. 230 / 2022,220 / 2023,260",
  "a dated line above": "Saved,12 May 2024 / an,effectif / 2020,200 / 2021,230 / 2022,220 / 2023,260",
};

for (const [name, text] of Object.entries(SAME_COUNTS))
  test(`the counts are found: ${name}`, async () => expect(await column("count", text)).toEqual(COUNTS));

test("a total is never added to its parts", async () => {
  expect(await column("count", SAME_COUNTS["a total among the sites"], { "group-1": "all" })).toEqual(COUNTS);
  expect(await column("count", SAME_COUNTS["sexes and their total"], { "series-counts": "all" })).toEqual(COUNTS);
});

test("a site that starts late leaves the early years without a total, unless it had none", async () => {
  const text = "Site,Year,N / A,2019,10 / A,2020,12 / A,2021,13 / A,2022,15 / B,2020,5 / B,2021,6 / B,2022,8";
  expect(await column("count", text, { "group-0": "all" })).toEqual([17, 19, 23]);
  expect(await column("count", text, { "group-0": "all", "series-gaps": "none" })).toEqual([10, 17, 19, 23]);
});

/** A workbook whose sheets have inline text. */
function workbook(sheets, cell = (text) => `<is><t>${text}</t></is>`) {
  const names = Object.keys(sheets);
  const row = (line) =>
    `<row>${line
      .split(",")
      .map((text) =>
        /^[\d.]+$/.test(text) ? `<c><v><![CDATA[${text}]]></v></c>` : `<c t="inlineStr">${cell(text)}</c>`,
      )
      .join("")}</row>`;
  return zipSync({
    "xl/workbook.xml": strToU8(
      `<workbook><sheets>${names.map((name, k) => `<sheet name="${name}" r:id="s${k}"/>`).join("")}</sheets></workbook>`,
    ),
    "xl/_rels/workbook.xml.rels": strToU8(
      `<Relationships>${names.map((_, k) => `<Relationship Id="s${k}" Target="worksheets/s${k}.xml"/>`).join("")}</Relationships>`,
    ),
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/s${k}.xml`,
        strToU8(`<worksheet><sheetData>${sheets[name].split(" / ").map(row).join("")}</sheetData></worksheet>`),
      ]),
    ),
  });
}

test("removals are summed over classes, and matched by year from another table", async () => {
  const counts = "Year,Deer / 2020,200 / 2021,230 / 2022,220 / 2023,260";
  for (const text of [
    "Year,Deer,Stags shot,Hinds shot / 2020,200,, / 2021,230,10,20 / 2022,220,15,25 / 2023,260,,",
    "Year,Deer,Stags shot,Hinds shot,Total shot / 2020,200,,, / 2021,230,10,20,30 / 2022,220,15,25,40 / 2023,260,,,",
    "Year,Deer,Jagt_han,Jagt_hun / 2020,200,0,0 / 2021,230,10,20 / 2022,220,15,25 / 2023,260,0,0",
    `${counts} /  / Year,Culled / 2022,40 / 2021,30`,
    "Year,Deer,,Year,Culled / 2020,200,,2021,30 / 2021,230,,2022,40 / 2022,220,,, / 2023,260,,,",
    workbook({ Counts: counts, Harvest: "Year,Stags,Hinds / 2021,10,20 / 2022,15,25" }),
  ])
    expect(await column("removed", text), String(text).slice(0, 60)).toEqual([undefined, 30, 40, undefined]);
});

test("a standard error, a CV and limits give the same error", async () => {
  const table = (heading, of) =>
    [`Year,Estimate,${heading}`, ...COUNTS.map((count, k) => `${2020 + k},${count},${of(count)}`)].join(" / ");
  const limits = (score) => (count) => [-score, score].map((z) => (count * (1 + 0.1 * z)).toFixed(1));
  for (const text of [
    table("SE", (count) => count / 10),
    table("CV", () => 0.1),
    table("CV (%)", () => 10),
    table("Variance", (count) => count ** 2 / 100),
    table("Lower,Upper", limits(1.96)),
    table("LCL90,UCL90", limits(1.645)),
  ])
    for (const error of await column("error", text)) expect(error, text).toBeCloseTo(0.0998, 3);
  const { model } = await accept(
    table("SE", () => 20),
    { "series-errors": "none" },
  );
  expect([model.version, model.history[0].error]).toEqual([3, undefined]);
});

test("what a count stands for is asked when it cannot be heads, or the removals may be another unit", async () => {
  const groups = "Year,Family groups,Shot / 2020,50,20 / 2021,50,20 / 2022,50,20 / 2023,50,20";
  for (const text of [groups, "Year,N / 2020,2.3 / 2021,2.1 / 2022,1.8"])
    await expect(accept(text)).rejects.toThrow(/how many individuals a count of 1 stands for/);
  expect(await lambdaOf(groups, { "series-unit": "2.4" })).toBeCloseTo(1.2, 3);
  await expect(accept(groups, { "series-unit": "none" })).rejects.toThrow(/above 0/);
  expect(await column("count", "Year,Geese (thousands) / 2020,2.3 / 2021,2.1 / 2022,1.8")).toEqual([2300, 2100, 1800]);
});

test("counts after the hunt are known by their heading or a note", async () => {
  const body = "2020,400,100 / 2021,450,50 / 2022,400,162.5 / 2023,420,80";
  for (const text of [
    `Year,Postseason count,Harvest / ${body}`,
    `Counted after the hunt / Year,Count,Harvest / ${body}`,
  ])
    expect(await lambdaOf(text), text).toBeCloseTo(1.25, 3);
});

test("a broken formula, a note and a line with no year are each named", async () => {
  const table = (line) => `Year,Count / 2019,190 / ${line} / 2021,230 / 2022,220 / 2023,260`;
  expect(await said(table("2020,#DIV/0!"))).toMatch(/line 3, column 2 is “#DIV\/0!”/);
  expect(await said(table("2020,no survey"))).toContain("“no survey” as a gap");
  expect(await said(table(",200"))).toContain("Left out: 1 row with no year");
});

test("a workbook's CDATA, escapes and phonetic text do not spoil it", async () => {
  const cell = (text) => `<is><t><![CDATA[${text}_x000D_]]></t><rPh><t>ヨミ</t></rPh></is>`;
  const { model } = await accept(workbook({ A: "Stage,Young,Adult / Young,0,1.2 / Adult,0.4,0.8" }, cell));
  expect(model).toMatchObject({
    stages: ["Young", "Adult"],
    matrix: [
      [0, 1.2],
      [0.4, 0.8],
    ],
  });
});

test("a cohort's total offspring gives the λ of the same offspring for each", async () => {
  const each = await lambdaOf("age,nx,mx / 0,200,0 / 1,80,1.5 / 2,40,3 / 3,10,2");
  expect(await lambdaOf("age,alive,offspring / 0,200,0 / 1,80,120 / 2,40,120 / 3,10,20")).toBeCloseTo(each, 9);
  expect(await lambdaOf("age,alive,offspring / 0,200,0 / 1,80,1 / 2,40,3 / 3,10,2")).toBeGreaterThan(0.9);
});

test("matrices of two species are not averaged", async () => {
  const block = (title, births) => `${title} / ,Young,Adult / Young,0,${births} / Adult,0.5,0.5 / `;
  const text = [block("Sedge 2001", 1), block("Sedge 2002", 2), block("Rush 2001", 6), block("Rush 2002", 8)].join(
    " / ",
  );
  await expect(accept(text)).rejects.toThrow(/nothing shows whether they are years or sites of one population/);
  expect((await accept(text, { candidate: "0" })).model.matrix[0][1]).toBe(1.5);
});

const VISITS =
  "tag,year,stage,offspring / a,1,young,0 / b,1,young,0 / c,1,adult,3 / a,2,adult,1 / b,2,dead,0 / c,2,adult,2 / a,3,dead,0 / c,3,adult,9";

test("census rows that cannot be true, and uneven years, can be left out", async () => {
  const whole = await lambdaOf(VISITS);
  for (const [more, caution] of Object.entries({
    "z,1,adult,0 / z,2,dead,0 / z,3,adult,0": "Left out: 3 rows that cannot be true",
    "z,1,adult,0 / z,1,young,0": "Left out: 2 rows that cannot be true",
    "c,7,adult,0": "Left out, as uneven: 1 of its 3 steps",
  })) {
    expect(await lambdaOf(`${VISITS} / ${more}`), more).toBeCloseTo(whole, 12);
    expect(await said(`${VISITS} / ${more}`)).toContain(caution);
  }
  const status = VISITS.replace("offspring", "offspring,seen")
    .replace(/(young|adult),\d/g, "$&,found")
    .replaceAll("dead,0", ",0,dead");
  expect(await lambdaOf(status)).toBeCloseTo(whole, 12);
});

test("measured individuals are not taken for a series", async () => {
  const text =
    "Tortoise,Year,Mass / Ada,2020,310 / Ada,2021,350 / Ada,2022,400 / Bo,2020,120 / Bo,2021,160 / Bo,2022,190";
  const stopped = await importFile(engine, { name: "t.csv", bytes: bytesOf(text) }).catch((error) => error);
  expect(stopped.questions.at(-1).id).toBe("kind");
});

test("saying what a table is starts from what was understood", async () => {
  const text = "No,Jahr,Steinwild,SE,Abschuss / 1,2020,200,9,5 / 2,2021,230,9,8 / 3,2022,220,8,7 / 4,2023,260,9,0";
  const { questions } = await importFile(engine, { name: "t.csv", bytes: bytesOf(text), answers: { kind: "" } }).catch(
    (error) => error,
  );
  expect(questions.filter((one) => one.column !== undefined).map(({ answer }) => answer)).toEqual([
    "unused",
    "year",
    "counted",
    "error",
    "removed",
  ]);
  expect((await accept(text, { kind: "" })).model.history).toEqual((await accept(text)).model.history);
});

test("a script's table that is not square is no reason to stop", async () => {
  const script = "obs <- matrix(c(5, 7, 9, 4, 6, 8), nrow = 2) / A <- matrix(c(0, 0.4, 1.2, 0.8), 2)";
  expect(await lambdaOf(script, {}, "s.R")).toBeCloseTo(1.2, 9);
  await expect(accept(script.replace("1.2", "runif(1)"), {}, "s.R")).rejects.toThrow(/“A” cannot be read/);
});

test("a wide table's sites may be named after its years, and a line of dashes is no site", async () => {
  for (const text of ["2022,2021,2020,Marsh / 220,230,200,North", "Marsh,2020,2021,2022 / ,-,-,- / North,200,230,220"])
    expect(await column("count", text), text).toEqual([200, 230, 220]);
});
