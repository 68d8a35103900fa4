/** Tables that are not matrices, but from which one is made. Each is known by its headings. */
import type { Analyses } from "../../engine/client.ts";
import type { Found } from "../reading/found.ts";
import type { Questions } from "../reading/questions.ts";
import { Sheet } from "../tables/sheet.ts";
import type { Kind } from "./kind.ts";
import { KINDS } from "./kinds.ts";
import { series } from "./series.ts";
import { isBareSeries } from "./seriesColumns.ts";
import { byYear, joinedByYear, wideIn } from "./seriesLayouts.ts";
import { type Head, Table } from "./table.ts";

export const MOST_TITLE_LINES = 40;
const MOST_COLUMNS = 200;

/** A table with no headings, down the sheet or across it. */
const BARE: Head[] = [
  { top: -1, lie: "none" },
  { top: -1, lie: "down" },
];

const kindOf = (table: Table) => KINDS.find((kind) => kind.recognises(table));

/** Whether some headings come again down a column, as the stages of a matrix do. */
function holdsMatrix({ rows }: Sheet): boolean {
  const isWord = (cell: unknown) => typeof cell === "string" && /^\p{L}/u.test(cell);
  return rows.slice(0, 1000).some((cells, r) =>
    cells.slice(0, MOST_COLUMNS).some((_, c) => {
      const [one, two] = [cells[c + 1], cells[c + 2]];
      const isFigure = (i: number, j: number) => /^[\d.]/.test(String(rows[r + i]?.[c + j] ?? ""));
      return (
        isWord(one) &&
        one !== two &&
        one === rows[r + 1]?.[c] &&
        two === rows[r + 2]?.[c] &&
        isFigure(1, 2) &&
        isFigure(2, 1)
      );
    }),
  );
}

/** Text that is parted by spaces comes with a row's leading words joined, as the label of a matrix would be. */
function withWordsParted(sheet: Sheet, top: number): Sheet {
  const width = sheet.rows[top]?.length ?? 0;
  const parted = sheet.rows.map((cells, r) => {
    if (r < top || (r > top && cells.length >= width)) return cells;
    const words = cells.flatMap((cell) => String(cell ?? "").split(" "));
    // R parts its headings by one space or by several, and gives its row names none.
    if (r === top) return words.length > width && words.length + 1 === sheet.rows[top + 1]?.length ? words : cells;
    return words.length === width ? words : cells;
  });
  if (sheet.name || parted.every((cells, r) => cells === sheet.rows[r])) return sheet;
  return new Sheet("", parted, { decimal: sheet.decimal === "both" ? undefined : sheet.decimal });
}

export const tableOn = (sheet: Sheet, head: Head, questions: Questions): Table =>
  new Table(head.lie ? sheet : withWordsParted(sheet, head.top), head, questions);

export async function readAs(kind: Kind, table: Table, engine: Analyses): Promise<Found[]> {
  table.noun = kind.noun;
  const lack = kind.lacks(table);
  if (lack)
    throw table.unclear(
      `has no ${lack}.${table.isDescribed ? " Say which column holds that, or add it to the file." : ""}`,
    );
  return kind.read(table, engine);
}

/** The kind of table that a sheet's headings show, and where they are. Only ages and years may run across. */
export function recognise(sheet: Sheet, questions: Questions): { kind: Kind; head: Head } | undefined {
  for (const [top, cells] of sheet.rows.slice(0, MOST_TITLE_LINES).entries()) {
    if (!cells || cells.length > MOST_COLUMNS) continue;
    const kind = kindOf(new Table(sheet, { top }, questions));
    if (kind) return { kind, head: { top } };
  }
  const head: Head = { top: 0, lie: "down" };
  const sideways = new Table(sheet, head, questions);
  const kind = kindOf(sideways);
  const isByAge = sideways.has("age", "duration") && sideways.has("mx");
  if (kind && (isByAge || kind === series)) return { kind, head };
  const isNarrow = (one: Head) => one.lie === "down" || sheet.width <= MOST_COLUMNS;
  const bare = BARE.filter(isNarrow).find((one) => isBareSeries(new Table(sheet, one, questions)));
  return bare && { kind: series, head: bare };
}

/** The lines that a table with its headings down the side may have. */
const MOST_SIDEWAYS = 50;

/** Puts a series that is spread over sites or tables in the form that the readers know. Other sheets stay as they are. */
export function rearranged(sheets: Sheet[], questions: Questions): Sheet[] {
  const apart = joinedByYear(sheets);
  if (apart && !apart.from.some(holdsMatrix) && holdsSeries(apart.joined, questions))
    return [apart.joined, ...sheets.filter((sheet) => !apart.from.includes(sheet))];
  return sheets.map((sheet) => {
    const wide = wideIn(sheet);
    if (!wide || holdsMatrix(sheet)) return sheet;
    const known = recognise(sheet, questions);
    const isPlain = wide.labels.length === 1 && sheet.rows.length <= MOST_SIDEWAYS;
    return known && (known.kind !== series || known.head.lie !== "down" || isPlain) ? sheet : byYear(sheet, wide);
  });
}

export const holdsSeries = (sheet: Sheet, questions: Questions): boolean =>
  recognise(sheet, questions)?.kind === series && !holdsMatrix(sheet);

/** Gives nothing for a sheet that holds none, or that also holds the labelled matrix made from one. */
export async function readRecords(sheet: Sheet, engine: Analyses, questions: Questions): Promise<Found[] | undefined> {
  const known = recognise(sheet, questions);
  if (!known || holdsMatrix(sheet)) return undefined;
  return readAs(known.kind, tableOn(sheet, known.head, questions), engine);
}
