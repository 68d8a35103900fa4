/** Counts that are laid out across a sheet, or apart from their removals, rearranged as one table with a line for each year. */
import type { Raw } from "../reading/cells.ts";
import { note } from "../reading/found.ts";
import { plainWordsOf } from "../reading/units.ts";
import { range } from "../tables/layout.ts";
import { Sheet } from "../tables/sheet.ts";
import { fills } from "./columns.ts";
import { calendarYear, REMOVED_WORDS, YEAR_WORDS } from "./seriesColumns.ts";
import { isDeath } from "./stages.ts";
import { distinct } from "./table.ts";

/** A heading that is a year and little else, such as 2019, X2019 or 2019/20. */
const YEAR_HEADING = /^\D{0,2}(1[6-9]|20)\d\d([-/–]\d{2,4}|\.0)?$/;
const FEWEST_YEARS = 3;
/** The lines that are searched for headings, and the labels that are joined to name a site. */
const MOST_LINES = 1000;
const MOST_LABELS = 3;

/** A cell of the file, or words of our own. */
type Source = { sheet: Sheet; row: number; column: number } | string;

/** Its faults are named by their places in the file. */
class Rearranged extends Sheet {
  constructor(
    from: Sheet[],
    private readonly sources: Source[][],
    how: string,
  ) {
    const raw = (source: Source): Raw =>
      typeof source === "string" ? source : (source.sheet.rows[source.row]?.[source.column] ?? "");
    const [first] = from;
    const decimal = first?.decimal === "both" ? undefined : first?.decimal;
    super(
      first?.name ?? "",
      sources.map((cells) => cells.map(raw)),
      { decimal, warnings: [...from.flatMap(({ warnings }) => warnings), note("rearranged", how)] },
    );
  }

  override get label(): string {
    return `${super.label}, by year`;
  }

  override place(row: number, column: number): string {
    const source = this.sources[row]?.[column];
    return typeof source === "object" ? source.sheet.place(source.row, source.column) : super.place(row, column);
  }
}

/** Sites down and years across, as in the Living Planet table. */
export interface Wide {
  top: number;
  years: number[];
  labels: number[];
  rows: number[];
}

export function wideIn(sheet: Sheet): Wide | undefined {
  const yearsIn = (row: number) =>
    range(0, sheet.rows[row]?.length ?? 0).filter((column) => YEAR_HEADING.test(sheet.text(row, column)));
  const top =
    range(0, Math.min(sheet.rows.length, MOST_LINES)).find((row) => yearsIn(row).length >= FEWEST_YEARS) ?? -1;
  const years = yearsIn(top);
  const dates = years.map((column) => calendarYear(sheet.text(top, column)) ?? 0);
  const isInOrder =
    distinct(dates.slice(1).map((date, k) => Math.sign(date - (dates[k] ?? 0)))).length === 1 &&
    distinct(dates).length === dates.length;
  const before = range(0, years[0] ?? 0);
  const labels = before.length > 0 ? before : range((years.at(-1) ?? 0) + 1, sheet.rows[top]?.length ?? 0);
  const rows = range(top + 1, sheet.rows.length).filter((row) =>
    years.some((column) => sheet.kind(row, column) === "number" && /\d/.test(sheet.text(row, column))),
  );
  if (
    !isInOrder ||
    labels.length === 0 ||
    rows.length === 0 ||
    rows.every((row) => YEAR_HEADING.test(sheet.text(row, labels[0] ?? 0)))
  )
    return undefined;
  const texts = rows.slice(0, MOST_LINES).flatMap((row) => years.map((column) => sheet.text(row, column)));
  const figures = texts.filter((text) => /\d/.test(text));
  const areRates =
    labels.length <= MOST_LABELS && 2 * figures.filter((text) => /^0?[.,]\d/.test(text)).length > figures.length;
  const areIndividuals = texts.some(isDeath) || (labels.length === 1 && fills(sheet.text(top, labels[0] ?? 0), "id"));
  return areRates || areIndividuals ? undefined : { top, years, labels, rows };
}

/** Each site is named by the labels that tell the most of them apart, and by its line if those do not. */
function siteNames(sheet: Sheet, { labels, rows }: Wide): string[] {
  const kinds = (column: number) => distinct(rows.map((row) => sheet.text(row, column))).length;
  const worded = labels.filter((column) => rows.some((row) => sheet.kind(row, column) === "word"));
  const telling = (worded.length > 0 ? worded : labels).filter((column) => kinds(column) > 1 || rows.length === 1);
  const chosen = telling
    .toSorted((p, q) => kinds(q) - kinds(p))
    .slice(0, MOST_LABELS)
    .sort((p, q) => p - q);
  const names = rows.map((row) =>
    chosen
      .map((column) => sheet.text(row, column))
      .filter(Boolean)
      .join(", "),
  );
  return distinct(names).length === names.length
    ? names
    : names.map((name, k) => `${name} (line ${(rows[k] ?? 0) + 1})`.trim());
}

export function byYear(sheet: Sheet, wide: Wide): Sheet {
  const names = siteNames(sheet, wide);
  const lines = wide.rows.flatMap((row, k) =>
    wide.years
      .filter((column) => sheet.kind(row, column) !== "blank" && !/^(na|null)$/i.test(sheet.text(row, column)))
      .map((column): Source[] => [names[k] ?? "", { sheet, row: wide.top, column }, { sheet, row, column }]),
  );
  return new Rearranged(
    [sheet],
    [["Site", "Year", "Count"], ...lines],
    "Each line was read as a site, with a count for each year.",
  );
}

/** A table with a column of years. */
interface Block {
  sheet: Sheet;
  top: number;
  rows: number[];
  year: number;
  /** All but that of the years. */
  columns: number[];
  isRemovals: boolean;
}

/** Tables one above the other, or side by side with a column of years each. */
function blocksIn(sheet: Sheet): Block[] {
  const filled = (row: number) =>
    range(0, sheet.rows[row]?.length ?? 0).filter((column) => sheet.kind(row, column) !== "blank");
  const wordsAt = (row: number, column: number) => plainWordsOf(sheet.text(row, column));
  const lines = range(0, Math.min(sheet.rows.length, MOST_LINES));
  const yearsIn = (row: number) =>
    filled(row).filter((column) => YEAR_WORDS.test(wordsAt(row, column)) && sheet.text(row, column).length < 12);
  const tops = lines.filter(
    (row) =>
      filled(row).length > 1 &&
      filled(row).every((column) => sheet.kind(row, column) === "word") &&
      yearsIn(row).length > 0,
  );
  return tops.flatMap((top, k) => {
    const [first = 0] = yearsIn(top);
    const years = yearsIn(top).filter((column) => wordsAt(top, column) === wordsAt(top, first));
    const above = lines.slice(tops[k - 1] ?? 0, top).findLast((row) => filled(row).length > 0) ?? -1;
    const title =
      filled(above).length === 1 && years.length === 1 ? plainWordsOf(sheet.rows[above]?.join(" ") ?? "") : "";
    return years.map((year, side) => {
      const columns = filled(top).filter(
        (column) => column !== year && (side === 0 || column > year) && column < (years[side + 1] ?? Infinity),
      );
      const rows = range(top + 1, tops[k + 1] ?? sheet.rows.length).filter((row) =>
        YEAR_HEADING.test(sheet.text(row, year)),
      );
      const amounts = columns.filter((column) => rows.some((row) => sheet.kind(row, column) === "number"));
      const isTitled =
        REMOVED_WORDS.test(`${title} ${tops.length === 1 ? plainWordsOf(sheet.name) : ""}`) && !/count|pop/.test(title);
      return {
        sheet,
        top,
        rows,
        year,
        columns,
        isRemovals: isTitled || amounts.every((column) => REMOVED_WORDS.test(wordsAt(top, column))),
      };
    });
  });
}

/** One table of counts and one of removals, matched by year and by any labels that both have. It gives the sheets that it replaces. */
export function joinedByYear(sheets: Sheet[]): { joined: Sheet; from: Sheet[] } | undefined {
  const blocks = sheets.flatMap(blocksIn).filter(({ rows, columns }) => rows.length > 0 && columns.length > 0);
  const [counts, removals] = [
    blocks.find(({ isRemovals }) => !isRemovals),
    blocks.find(({ isRemovals }) => isRemovals),
  ];
  if (!counts || !removals || blocks.length > 2 || counts.rows.length < FEWEST_YEARS) return undefined;
  const heading = ({ sheet, top }: Block, column: number) => sheet.text(top, column);
  const isLabel = ({ sheet, rows }: Block, column: number) => rows.every((row) => sheet.kind(row, column) === "word");
  const twinOf = (column: number) =>
    removals.columns.find((other) => isLabel(counts, column) && heading(removals, other) === heading(counts, column));
  const shared = counts.columns.filter((column) => twinOf(column) !== undefined);
  const twins = shared.flatMap((column) => twinOf(column) ?? []);
  const own = removals.columns.filter((column) => !twins.includes(column));
  const keyOf = ({ sheet, year }: Block, row: number, labels: number[]) =>
    [calendarYear(sheet.text(row, year)), ...labels.map((column) => sheet.text(row, column))].join("\n");
  const cells = ({ sheet }: Block, row: number | undefined, columns: (number | undefined)[]) =>
    columns.map((column): Source => (row === undefined || column === undefined ? "" : { sheet, row, column }));
  const left = [...removals.rows];
  const matched = counts.rows.map((row) => {
    const at = left.findIndex((other) => keyOf(removals, other, twins) === keyOf(counts, row, shared));
    return [
      ...cells(counts, row, [counts.year, ...counts.columns]),
      ...cells(removals, at < 0 ? undefined : left.splice(at, 1)[0], own),
    ];
  });
  const uncounted = left.map((row) => cells(removals, row, [removals.year, ...counts.columns.map(twinOf), ...own]));
  const headings = [
    ...cells(counts, counts.top, [counts.year, ...counts.columns]),
    ...own.map((column) => `Removed: ${heading(removals, column)}`),
  ];
  const from = distinct([counts.sheet, removals.sheet]);
  return {
    joined: new Rearranged(
      from,
      [headings, ...matched, ...uncounted],
      "A table of counts and a table of removals were joined by year.",
    ),
    from,
  };
}
