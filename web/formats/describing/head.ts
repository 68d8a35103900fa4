/** Where the headings of a table that was not recognised are. */
import { HEADINGS, type Question, type Questions } from "../reading/questions.ts";
import { MOST_TITLE_LINES, tableOn } from "../records/index.ts";
import type { Head } from "../records/table.ts";
import { range, YEAR } from "../tables/layout.ts";
import type { Sheet } from "../tables/sheet.ts";
import { likeliest } from "./columns.ts";

/** A title fills a cell or two, and a line of headings at least this share of the fullest line. */
const FULL = 0.6;
/** The characters of a line that are shown in a list. */
const SHOWN = 28;

const filled = (sheet: Sheet, row: number) =>
  range(0, sheet.rows[row]?.length ?? 0).filter((column) => sheet.kind(row, column) !== "blank");

const firstLines = (sheet: Sheet) => range(0, Math.min(sheet.rows.length, MOST_TITLE_LINES));

function fullLines(sheet: Sheet): number[] {
  const counts = firstLines(sheet).map((row) => filled(sheet, row).length);
  const least = Math.max(2, FULL * Math.max(...counts));
  return firstLines(sheet).filter((row) => (counts[row] ?? 0) >= least);
}

const headless = (sheet: Sheet): Head => ({ top: (fullLines(sheet)[0] ?? 0) - 1, lie: "none" });

/** The first full line, unless the next one or the first column makes more sense of the table. */
export function guessHead(sheet: Sheet, questions: Questions): Head {
  const isWords = (row: number) =>
    filled(sheet, row).every((column) => sheet.kind(row, column) !== "number" || YEAR.test(sheet.text(row, column)));
  const lines = fullLines(sheet).slice(0, 3);
  const figures = lines.findIndex((row) => !isWords(row));
  const worded = lines.slice(0, figures < 0 ? undefined : figures).map((top): Head => ({ top }));
  const heads: Head[] = worded.length > 0 ? worded : [headless(sheet)];
  if (sheet.rows.length <= MOST_TITLE_LINES && lines.every((row) => sheet.kind(row, 0) === "word"))
    heads.push({ top: 0, lie: "down" });
  const scores = heads.map((head) => likeliest(tableOn(sheet, head, questions))?.score ?? 0);
  return heads[scores.indexOf(Math.max(...scores))] ?? headless(sheet);
}

export function headQuestion(sheet: Sheet): Question {
  const lines = firstLines(sheet).flatMap((row): [string, string][] => {
    const text = filled(sheet, row)
      .map((column) => sheet.text(row, column))
      .join(", ");
    return text
      ? [[String(row + 1), `In line ${row + 1}: ${text.slice(0, SHOWN)}${text.length > SHOWN ? "…" : ""}`]]
      : [];
  });
  return {
    id: HEADINGS,
    prompt: "Its headings are",
    choices: [["none", "Absent"], ["down", "Down the first column"], ...lines],
  };
}

export function headOf(answer: string | undefined, sheet: Sheet): Head | undefined {
  if (answer === undefined) return undefined;
  if (answer === "none") return headless(sheet);
  return answer === "down" ? { top: 0, lie: answer } : { top: Number(answer) - 1 };
}
