/** Invented series of counts, through importFile and as pasted. */
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../engine/testEngine.ts";
import { importFile, readFile } from "./importFile.ts";
import { readPastedSeries } from "./pastedSeries.ts";

const lines = (text: string) => text.replaceAll(" / ", "\n");
const fileOf = (text: string, name = "t.csv") => ({ name, bytes: new TextEncoder().encode(lines(text)) });
const read = (text: string, answers?: Record<string, string>) => importFile(engine, { ...fileOf(text), answers });
const rowsOf = async (text: string, answers?: Record<string, string>) => (await read(text, answers)).model.history;
const countsOf = async (text: string, answers?: Record<string, string>) =>
  (await rowsOf(text, answers))?.map(({ count }) => count);
const said = async (text: string, answers?: Record<string, string>) =>
  (await read(text, answers)).warnings.map(({ message }) => message).join();

const HERD = [
  { year: 2019, count: 1200, removed: 100 },
  { year: 2020, removed: 150 },
  { year: 2021, count: 1350 },
  { year: 2022, count: 1700, removed: 200 },
];

const FORMS = {
  plain: "year,count,removed / 2019,1200,100 / 2020,NA,150 / 2021,1350,0 / 2022,1700,200",
  "newest first": "Shot,Goats,Year / 200,1700,2022 / ,1350,2021 / 150,-,2020 / 100,1200,2019",
  across: "Island herd,,,, / Year,2019,2020,2021,2022 / Deer,1200,,1350,1700 / Culled,100,150,-,200",
  "across, with an empty corner": ",2019,2020,2021,2022 / Count,1200,NA,1350,1700 / Harvest,100,150,0,200",
  "seasons, quotas and a mean":
    "Winter,Estimate,Effort,Quota,Harvest / 2019/20,1200,9,1,100 / 2020/21,,,1,150 / 2021/22,1350,9,1,0 / 2022/23,1700,9,1,200 / Mean,1417,9,1,112",
  thousands: 'Year,Population,Harvest / 2019,"1,200",100 / 2020,,150 / 2021,"1,350",0 / 2022,"1,700",200',
  "years still to come": "Jahr;Bestand;Abschuss / 2019;1200;100 / 2020;;150 / 2021;1350;0 / 2022;1700;200 / 2023;;",
  "printed by R": "  year    N cull / 1 2019 1200  100 / 2 2020   NA  150 / 3 2021 1350    0 / 4 2022 1700  200",
  "vectors in R": "year <- 2019:2022 / N <- c(1200, NA, 1350, 1700) / harvest <- c(100, 150, 0, 200) / plot(year, N)",
  "a frame in R": "d <- data.frame(t = 2019:2022, goats = c(1200, NA, 1350, 1700), shot = c(100, 150, 0, 200))",
};

for (const [name, text] of Object.entries(FORMS))
  test(`a series is read: ${name}`, async () => expect(await rowsOf(text)).toEqual(HERD));

test("its model grows as the counts do, with the removals put back", async () => {
  const { model } = await read("year,females,culled / 2001,100,20 / 2002,120,20 / 2003,150,50 / 2004,150,0");
  expect((await engine.eigen({ model })).lambda).toBeCloseTo(1.5, 3);
  expect(model).toMatchObject({ version: 3, population: [150], sexes: "females" });
});

test("of several columns or sites the user takes one, or their sum", async () => {
  const stages = "year,calves,adults / 2001,10,50 / 2002,NA,60 / 2003,14,61 / 2004,15,70";
  await expect(read(stages)).rejects.toThrow(/could hold its counts: “calves”, “adults”/);
  expect(await countsOf(stages, { "series-counts": "2" })).toEqual([50, 60, 61, 70]);
  expect(await countsOf(stages, { "series-counts": "all" })).toEqual([60, undefined, 75, 85]);
  const sites = "site,year,count / N,2001,5 / N,2002,6 / N,2003,8 / N,2004,9 / S,2001,20 / S,2003,25 / S,2004,24";
  await expect(read(sites)).rejects.toThrow(/2 groups/);
  expect(await countsOf(sites, { "group-0": "=S" })).toEqual([20, 25, 24]);
  expect(await countsOf(sites, { "group-0": "all" })).toEqual([25, undefined, 33, 33]);
  const wide = "year,wolves,moose,kill rate,survival / 2001,19,900,0.7,0.6 / 2002,29,750,0.8,0.7 / 2003,30,540,0.7,0.5";
  expect(await rowsOf(wide, { "series-counts": "1" })).toMatchObject([{ count: 19 }, { count: 29 }, { count: 30 }]);
});

test("what could change the trend is said or asked", async () => {
  const unknown = "year,count,poistot / 2001,50,5 / 2002,60,9 / 2003,61,4";
  expect(await said(unknown)).toContain("No column was taken as removals. Check “poistot”");
  expect((await rowsOf(unknown, { "series-removals": "2" }))?.[1]?.removed).toBe(9);
  expect(await said("year,count,shot / 2001,50,NA / 2002,60,9 / 2003,61,4")).toContain("unknown for 2001");
  expect(await said("year,pairs / 2001,50 / 2002,60 / 2003,61")).toContain("may not count individuals");
  const points = "year;count / 2001;950 / 2002;1.200 / 2003;1.350";
  await expect(read(points)).rejects.toThrow(/thousands or for decimals/);
  expect(await countsOf(points, { "series-mark": "thousands" })).toEqual([950, 1200, 1350]);
});

test("a faulty series is refused by place", async () => {
  for (const [text, message] of [
    ["year,count / 2001,5 / 2002,6 / 2002,7 / 2003,8", /2002 twice/],
    ["year,count / 2001,5 / ,6 / 2003,7 / 2004,8", /line 3, column 1 holds no year/],
    ["year,count / 2001,5 / 2002,c. 6 / 2003,7 / 2004,8", /line 3, column 2 is “c. 6”/],
    ["year,count / 2001,5 / 2002,-999 / 2003,7 / 2004,8", /cannot be negative/],
    ["year,count / 98,5 / 99,6 / 0,7 / 1,8", /Write each in full/],
    [`year,count / ${Array.from({ length: 501 }, (_, k) => `${1600 + k},9`).join(" / ")}`, /limit is 500/],
  ] as const)
    await expect(read(text), text).rejects.toThrow(message);
});

test("a series that cannot be fitted still reaches the page", async () => {
  const text = "year,count,shot / 2001,50,5 / 2002,60,200 / 2003,61,4";
  const answers = { "series-unit": "1" };
  await expect(read(text, answers)).rejects.toThrow(/In 2002, 200 were removed/);
  expect((await readFile(engine, { ...fileOf(text), answers })).model.history).toHaveLength(3);
});

test("years and counts alone need no headings", async () => {
  for (const text of [
    "2001,5 / 2002,6 / 2003,8",
    "Terns,, / 2001,2002,2003 / 5,6,8",
    "Year,2001,2002,2003 / ,-,-,- / Terns,5,6,8",
  ])
    expect(await countsOf(text), text).toEqual([5, 6, 8]);
});

test("the user can name a table with no headings as a series", async () => {
  const answers = { kind: "series", "series-3": "removed" };
  expect(await rowsOf("2019,1200,100 / 2020,,150 / 2021,1350,0 / 2022,1700,200", answers)).toEqual(HERD);
});

test("a pasted series needs neither headings nor years", () => {
  const paste = (text: string) => readPastedSeries(lines(text).replaceAll(",", "\t"));
  for (const text of [
    FORMS.plain,
    FORMS.across,
    "2019,1200,100 / 2020,,150 / 2021,1350,0 / 2022,1700,200",
    "2019,2020,2021,2022 / 1200,,1350,1700 / 100,150,0,200",
  ])
    expect(paste(text), text).toMatchObject({ rows: HERD, dated: true });
  for (const text of ["Count,Shot / 1200,100 / ,150 / 1350,0 / 1700,200", "1200,,1350,1700 / 100,150,0,200"])
    expect(paste(text), text).toMatchObject({ rows: HERD.map((row, k) => ({ ...row, year: k + 1 })), dated: false });
});

const skip = spawnSync("Rscript", ["--version"]).status !== 0 && "R is not installed";

test("R's saved frames and time series are read, but not in place of a matrix", { skip }, async () => {
  const saved = async (object: string) => {
    const script = `cat(as.integer(serialize(${object}, NULL)))`;
    const bytes = Uint8Array.from(spawnSync("Rscript", ["-e", script], { encoding: "utf8" }).stdout.split(" "), Number);
    return (await importFile(engine, { name: "s.rds", bytes })).model;
  };
  const columns = "N = c(1200, NA, 1350, 1700), shot = c(100, 150, 0, 200)";
  const frame = `data.frame(year = 2019:2022, ${columns})`;
  for (const object of [
    frame,
    `ts(cbind(${columns}), start = 2019)`,
    `list(${frame}, data.frame(a = c("x", "y"), b = 1:2))`,
  ])
    expect((await saved(object)).history, object).toEqual(HERD);
  expect((await saved(`list(counts = ${frame}, A = matrix(c(0, 0.25, 4, 0.5), 2))`)).matrix).toHaveLength(2);
});
