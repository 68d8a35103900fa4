/** The numbers in one column of a series, with its gaps and the notes that stand in for some. */
import { listed, quote, refuse } from "../reading/found.ts";
import { DASH } from "./seriesShapes.ts";
import type { Choice, Table } from "./table.ts";

const GROUPED = /^[1-9]\d{0,2}([.,]\d{3})+$/;
/** One whole number with a mark or a word beside it, such as "c. 600", ">500" or "120*". */
const HEDGED = /^(?:c(?:a|irca)?\.? ?|about |approx\.? ?|[~≈<>≥≤] ?)?(\d+)\s*[*+?†]*$/i;

export type Amounts = (row: number) => number | undefined;

/** A mark before three digits is seldom a decimal mark in a count. */
function isGrouped(table: Table, column: number): boolean {
  const marked = table.rows
    .filter((row) => table.isNumber(row, column))
    .map((row) => table.text(row, column))
    .filter((text) => /\d[.,]\d/.test(text));
  const [example] = marked;
  if (!example || !marked.every((text) => GROUPED.test(text))) return false;
  if (example.includes(",")) {
    table.caution(`In ${table.heading(column)}, ${quote(example)} was read as ${example.replaceAll(",", "")}.`);
    return true;
  }
  const marks: Choice[] = [
    ["thousands", "For thousands"],
    ["decimals", "For decimals"],
  ];
  const reason = `has numbers such as ${quote(example)}, whose point could be for thousands or for decimals. Say which.`;
  return table.ask("series-mark", `The point in ${example} is`, marks, reason) === "thousands";
}

/** Asks about words, and codes such as −999, where a number should be. It gives what each such row is to be read as. */
function notesIn(table: Table, column: number): Map<number, number | undefined> {
  const isCode = (row: number) => /^[-−]\s*[\d.]*[1-9]/.test(table.text(row, column));
  const rows = table.rows.filter(
    (row) => !table.isMissing(row, column) && (!table.isNumber(row, column) || isCode(row)),
  );
  const [first] = rows;
  if (first === undefined) return new Map();
  const within = (row: number) => HEDGED.exec(table.text(row, column))?.[1];
  const choices: Choice[] = [["gap", "Gaps: the number is not known"]];
  if (rows.some(within)) choices.unshift(["number", "The number in each, or else a gap"]);
  const cause = isCode(first) ? "cannot be negative" : "needs a number";
  const reason = `has notes in place of numbers. ${table.place(first, column)} is ${quote(table.text(first, column))}, but ${table.heading(column)} ${cause}. Say how to read them.`;
  const answer = table.ask(
    `series-notes-${column}`,
    `Notes in ${table.heading(column)} are`,
    choices,
    reason,
    choices[0]?.[0],
  );
  const read = new Map(rows.map((row) => [row, answer === "number" && within(row) ? Number(within(row)) : undefined]));
  const told = rows.map((row) => `${quote(table.text(row, column))} as ${read.get(row) ?? "a gap"}`);
  table.caution(`In ${table.heading(column)}, these were read: ${listed(told, 6)}.`);
  return read;
}

/** A spreadsheet's error stands for a number that was meant to be there. */
function warnOfBrokenCells(table: Table, column: number): void {
  const [first, ...others] = table.rows.filter(
    (row) => table.isMissing(row, column) && table.text(row, column).startsWith("#"),
  );
  if (first === undefined) return;
  const more = others.length > 0 ? `, as were ${others.length} more such cells` : "";
  table.caution(
    `${table.place(first, column)} is ${quote(table.text(first, column))}, a formula that failed. It was read as a gap${more}.`,
  );
}

/** Blanks, dashes and NAs are gaps. */
export function amountsIn(table: Table, column: number): Amounts {
  const hasThousands = isGrouped(table, column);
  const notes = notesIn(table, column);
  warnOfBrokenCells(table, column);
  return (row) => {
    const text = table.text(row, column);
    if (notes.has(row)) return notes.get(row);
    if (table.isMissing(row, column) || DASH.test(text)) return undefined;
    if (text.includes("%"))
      throw refuse(`${table.place(row, column)} is ${quote(text)}, but a series holds numbers of individuals.`);
    return hasThousands && GROUPED.test(text) ? Number(text.replace(/\D/g, "")) : table.number(row, column);
  };
}

/** For a column that only qualifies the counts. Whatever is no plain number there is a gap. */
export const figuresIn =
  (table: Table, column: number): Amounts =>
  (row) => {
    const text = table.text(row, column);
    if (!table.isNumber(row, column) || DASH.test(text)) return undefined;
    return GROUPED.test(text) && text.includes(",") ? Number(text.replace(/\D/g, "")) : table.signed(row, column);
  };
