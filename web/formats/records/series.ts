/** A row for each year, with its count and any removals and releases. */
import type { Analyses } from "../../engine/client.ts";
import { LedgerError } from "../../engine/error.ts";
import type { CountRow } from "../../engine/types.gen.ts";
import { sum } from "../../model/numbers.ts";
import { type Series, withSeries } from "../../model/series.ts";
import { type Found, listed } from "../reading/found.ts";
import { wordsOf } from "../reading/units.ts";
import type { Kind } from "./kind.ts";
import { type Amounts, amountsIn, figuresIn } from "./seriesCells.ts";
import { type Chosen, chooseColumns } from "./seriesChoices.ts";
import { isSeries, SERIES_USES, type SeriesColumns, seriesColumns } from "./seriesColumns.ts";
import { chooseSites, keepDated, type Line, rowsOf, yearAt } from "./seriesLines.ts";
import { withMeaning } from "./seriesMeaning.ts";
import { DASH } from "./seriesShapes.ts";
import { distinct, type Table } from "./table.ts";

/** Years of two digits that rise and then fall have crossed a century. */
function checkOrder(table: Table, lines: Line[]): void {
  const order = distinct(lines.map(({ year }) => year));
  const rises = order.filter((one, k) => one > (order[k - 1] ?? one)).length;
  if (order.some((one) => one < 100) && rises > 0 && rises < order.length - 1)
    throw table.refuse("has years that are out of order. Write each in full, as in 1999 and 2000.");
}

/** Each column of counts is a part of the sum, as each site is. With no column of years, they are numbered from 1. */
function linesIn(
  table: Table,
  year: number | undefined,
  { counts, removed, released, errors }: Chosen,
  added: number[],
): Line[] {
  const [countOf = [], removedOf = [], releasedOf = []] = [counts, removed, released].map((some) =>
    some.map((column) => amountsIn(table, column)),
  );
  const errorOf = errors?.columns.map((column) => figuresIn(table, column)) ?? [];
  const unknown: number[] = [];
  const lines = table.rows.flatMap((row, k) => {
    const known = (readers: Amounts[]) => readers.flatMap((read) => read(row) ?? []);
    const when = year === undefined ? k + 1 : (yearAt(table, row, year) ?? 0);
    const labels = added.map((column) => table.text(row, column));
    const written = [...removed, ...released].filter(
      (column) => table.text(row, column) && !DASH.test(table.text(row, column)),
    );
    if (known([...removedOf, ...releasedOf]).length < written.length) unknown.push(when);
    return countOf.map((read, part): Line => {
      const count = read(row);
      const figures = known(errorOf);
      const site = [...labels, ...(counts.length > 1 ? [table.nameOf(counts[part] ?? 0)] : [])].join(" ");
      const moved = part === 0 && { removed: sum(known(removedOf)), released: sum(known(releasedOf)) };
      const error = count && figures.length === errorOf.length ? errors?.of(count, figures) : undefined;
      return { row, year: when, site, count, error, ...moved };
    });
  });
  if (unknown.length > 0)
    table.caution(
      `Removals or releases are unknown for ${listed(distinct(unknown).map(String))}, and were taken as none.`,
    );
  return lines;
}

export function seriesIn(table: Table, columns: SeriesColumns): { series: Series; group: string; subject: string } {
  const { year, groups } = columns;
  const chosen = chooseColumns(table, columns);
  const { counts, removed, released, errors } = chosen;
  for (const column of errors?.columns ?? []) table.use(column);
  table.gather([year ?? [], counts, removed, released].flat().map((column) => table.use(column)));
  if (year !== undefined) keepDated(table, year);
  const { group, added } =
    year === undefined ? { group: "", added: [] } : chooseSites(table, year, counts[0] ?? 0, groups);
  const lines = linesIn(table, year, chosen, added);
  checkOrder(table, lines);
  const rows = rowsOf(table, lines);
  const isUsed = (row: CountRow) => row.count !== undefined || row.removed || row.released;
  const used = rows.slice(Math.max(0, rows.findIndex(isUsed)), rows.findLastIndex(isUsed) + 1);
  return {
    series: withMeaning(table, used, counts),
    group,
    subject: counts.map((column) => wordsOf(table.withUnit(column))).join(" "),
  };
}

async function readSeries(table: Table, engine: Analyses): Promise<Found[]> {
  const { series: counted, group, subject } = seriesIn(table, seriesColumns(table));
  const title = [table.title, group, table.noun].filter(Boolean).join(": ");
  const sexes = /female/.test(subject) && !/\bmale/.test(subject) ? "females" : undefined;
  const found = { title, group: title, warnings: table.report(), certain: true };
  const { history, seen, settings } = withSeries({ matrix: [] }, counted);
  const told = { history, seen, settings: settings?.series && settings, sexes } as const;
  try {
    const { model, warnings } = await engine.trend(counted);
    const { matrix, stages, parameters, population, countError, populationError } = model;
    const more = { ...told, countError, populationError };
    return [{ ...found, matrix, stages, parameters, population, more, warnings: [...found.warnings, ...warnings] }];
  } catch (error) {
    if (!(error instanceof LedgerError) || !["missing", "out-of-range"].includes(error.code)) return table.blame(error);
    // The page can mend this, as by saying what share a count sees.
    return [{ ...found, matrix: [[""]], more: told, fault: error.message }];
  }
}

/** The roles of the columns as the reader takes them unaided, or as far as it gets. */
function understand(table: Table): Map<number, string> {
  const columns = seriesColumns(table);
  let chosen: Chosen = { ...columns, counts: columns.counts.length > 0 ? columns.counts : columns.unnamed };
  try {
    chosen = chooseColumns(table, columns);
  } catch (error) {
    if (!(error instanceof LedgerError)) throw error;
  }
  const roles = {
    year: columns.year ?? [],
    place: columns.groups,
    counted: chosen.counts,
    removed: chosen.removed,
    released: chosen.released,
    error: chosen.errors?.columns ?? [],
  };
  return new Map(Object.entries(roles).flatMap(([role, some]) => [some].flat().map((column) => [column, role])));
}

export const series: Kind = {
  id: "series",
  noun: "series of counts",
  shape: "a row for each year",
  uses: SERIES_USES,
  recognises: isSeries,
  lacks(table) {
    const { year, counts, unnamed } = seriesColumns(table);
    if (counts.length + unnamed.length === 0) return "counts";
    return year === undefined ? "years" : undefined;
  },
  understand,
  read: readSeries,
};
