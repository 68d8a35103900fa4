/** A table that is pasted where a series is asked for, and so needs neither headings nor years. */
import type { Warning } from "../engine/types.gen.ts";
import type { Series } from "../model/series.ts";
import { refuse } from "./reading/found.ts";
import { Questions } from "./reading/questions.ts";
import { MOST_TITLE_LINES, tableOn } from "./records/index.ts";
import { seriesIn } from "./records/series.ts";
import { type SeriesColumns, seriesColumns } from "./records/seriesColumns.ts";
import type { Head, Table } from "./records/table.ts";
import { splitCells } from "./tables/delimited.ts";
import { range } from "./tables/layout.ts";
import { Sheet } from "./tables/sheet.ts";

/** The headings are the last line of words, or the first column. A series is longer than it is wide. */
function headOf(sheet: Sheet): Head {
  const figures = range(0, sheet.rows.length).filter((row) =>
    range(0, sheet.width).some((column) => sheet.kind(row, column) === "number"),
  );
  const [first = 0] = figures;
  const widest = range(0, sheet.width).filter((column) => figures.some((row) => sheet.kind(row, column) === "number"));
  if (widest.length > figures.length)
    return { top: figures.some((row) => sheet.kind(row, 0) === "word") ? 0 : -1, lie: "down" };
  const top = range(0, Math.min(first, MOST_TITLE_LINES)).findLast((row) => sheet.rows[row]?.filter(Boolean)[1]);
  return top === undefined ? { top: first - 1, lie: "none" } : { top };
}

/** Two columns with no headings are the counts and then the removals. */
function withOrderGuessed(table: Table, columns: SeriesColumns): SeriesColumns {
  const [count, removed, other] = columns.unnamed;
  if (count === undefined || removed === undefined || other !== undefined || table.headings[removed]) return columns;
  table.caution("The table has no headings. It was read as the counts, and then the numbers removed.");
  return { ...columns, counts: [count], removed: [removed], unnamed: [] };
}

/** `dated` is false if the years are only the rows' numbers. */
export function readPastedSeries(text: string): Series & { dated: boolean; warnings: Warning[] } {
  const sheet = new Sheet("", splitCells(text.replace(/\r\n?/g, "\n")), {});
  const table = tableOn(sheet, headOf(sheet), new Questions());
  const columns = withOrderGuessed(table, seriesColumns(table));
  if (columns.counts.length + columns.unnamed.length === 0) throw refuse("No column of the table holds counts.");
  return { ...seriesIn(table, columns).series, dated: columns.year !== undefined, warnings: table.report() };
}
