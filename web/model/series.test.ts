import { test } from "node:test";
import { expect } from "@playwright/test";
import { engine } from "../engine/testEngine.ts";
import { trendOf } from "./oneStage.ts";
import { followsSeries, refitted, seriesOf, withSeries } from "./series.ts";
import { isTable, readLists, type SeriesLists, writeLists } from "./seriesLists.ts";

const read = (lists: Partial<SeriesLists>) => readLists({ ...writeLists([]), ...lists }, 2030);

function column(lists: Partial<SeriesLists>, name: "count" | "year" | "removed") {
  const rows = read(lists);
  return Array.isArray(rows) ? rows.map((row) => row[name]) : rows;
}

test("a list is read however it is parted", () => {
  for (const counts of [
    "950 1200 1350",
    "950,1200,1350",
    "950, 1,200, 1,350.",
    "950; 1 200; 1 350",
    "950\t1200\t1350\r\n",
    "Goats seen\n950\n1,200\n1350\n",
    "Counts for 2017 to 2019: 950, 1200,\n1350",
  ])
    expect(column({ counts }, "count"), counts).toEqual([950, 1200, 1350]);
  expect(column({ counts: "210 248 301\n335 410" }, "count")).toEqual([210, 248, 301, 335, 410]);
});

test("a pasted table is told from a list", () => {
  const tables = ["5\t1\n6\t2", "year,n\n2017,210\n2018,248", "2017,210\n2018,248", "2017 210\r\n2019 248\r\n"];
  const lists = ["5\t6\t7\n", "5\n6\n7", "Goats\n5\n6", "1,200\n1,350", "2010, 2300\n2450, 2600", "Shot: 1, 2,\n3, 4"];
  expect([...tables, ...lists].filter(isTable)).toEqual(tables);
});

test("a gap keeps its year", () => {
  for (const counts of ["5, , 7", "5,,7", "5 - 7", "5\n\n7", "5 NA 7", "5\t\t7"])
    expect(column({ counts }, "count"), counts).toEqual([5, undefined, 7]);
  expect(column({ counts: "NA\n6\n7" }, "count")).toEqual([undefined, 6, 7]);
  expect(column({ counts: "5 6 7", removed: "\n2\n3" }, "removed")).toEqual([undefined, 2, 3]);
});

test("years are a first one, a span, a list, or those up to now", () => {
  const counts = "5 6 7";
  for (const years of ["2001", "2001 to 2003", "2001–2003", "2001, 2002, 2003"])
    expect(column({ counts, years }, "year"), years).toEqual([2001, 2002, 2003]);
  expect(column({ counts }, "year")).toEqual([2028, 2029, 2030]);
  for (const years of ["2001-2004", "2003-2001", "2001 2002", "spring"])
    expect(read({ counts, years }), years).toMatchObject({ list: "years" });
});

test("lists that do not line up, or hold words, are refused", () => {
  expect(read({ counts: "5 6 7 8", removed: "1 2" })).toMatchObject({ list: "removed", message: /4 counts but 2/ });
  expect(read({ counts: "5 6 7", errors: "10 20" })).toMatchObject({ list: "errors", message: /3 counts but 2/ });
  expect(read({ counts: "5 6o 7" })).toMatchObject({ list: "counts", message: /“6o”/ });
  expect(read({ counts: "5 6 7", removed: "10% 0 0" })).toMatchObject({ list: "removed" });
});

test("the last year's removals may be missing", () => {
  expect(read({ counts: "5 6 7", removed: "1 2" }).map(({ removed }) => removed)).toEqual([1, 2, undefined]);
});

test("rows come back from their lists", () => {
  const rows = [{ year: 1990, removed: 3 }, { year: 1992, count: 1234.5, released: 8, error: 0.15 }, { year: 1993 }];
  expect(read(writeLists(rows))).toEqual(rows);
});

test("fitting again keeps the actions and any rate of the user's own", async () => {
  const fit = async (counts: number[]) =>
    (await engine.trend({ rows: counts.map((count, k) => ({ year: k + 1, count })), countError: 0, survival: 0.5 }))
      .model;
  const first = await fit([100, 90, 121]);
  const own = { ...first, name: "Mine", parameters: [...(first.parameters ?? []), { name: "h", value: 2 }] };
  const again = refitted(own, await fit([100, 90, 121, 172.8]));
  expect(again).toMatchObject({
    name: "Mine",
    population: [173],
    parameters: [{}, { value: 0.7 }, {}, {}, { value: 2 }],
  });
  expect(trendOf(again)).toMatchObject({ growth: 1.2, survival: { value: 0.5 } });
  expect(seriesOf(again)).toMatchObject({ rows: { length: 4 }, countError: 0 });
  expect([again, { ...again, record: [{}] }, { matrix: [[1]] }].map(followsSeries)).toEqual([true, false, false]);
  expect(seriesOf(withSeries(again))).toEqual({ rows: [] });
});
