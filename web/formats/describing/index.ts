/** A table that was not recognised is shown, and the user says what it is, with a guess filled in. */
import type { Warning } from "../../engine/types.gen.ts";
import { caution, type Found, listed, quote } from "../reading/found.ts";
import { KIND, type Question, SHEET, type Unrecognised } from "../reading/questions.ts";
import type { Reader } from "../reading/reader.ts";
import { readAs, recognise, tableOn } from "../records/index.ts";
import { KINDS } from "../records/kinds.ts";
import type { Sheet } from "../tables/sheet.ts";
import { CLEAR, FAIR, type Guess, likeliest, putColumns } from "./columns.ts";
import { guessHead, headOf, headQuestion } from "./head.ts";
import { blocksOn, couldBeMatrix, putCells, sharesLabels } from "./matrix.ts";
import { cellsOf, columnsOf } from "./preview.ts";

const MATRIX = "matrix";
/** The sheets that are compared, to choose which to show first. */
const MOST_COMPARED = 30;

export const isTable = (sheet: Sheet): boolean =>
  sheet.width > 1 && sheet.rows.filter((row) => row.some((cell) => cell !== "")).length > 1;

/** Whether its headings, and not only its values, suggest every column of some kind of table. */
export function seemsOtherKind(sheet: Sheet, { questions }: Reader): boolean {
  const head = guessHead(sheet, questions);
  const guess = likeliest(tableOn(sheet, head, questions));
  return head.lie !== "none" && guess !== undefined && !guess.lack && guess.score >= CLEAR;
}

function chooseSheet(sheets: Sheet[], { questions }: Reader, isUnderstood: boolean): Sheet | undefined {
  if (sheets.length < 2) return sheets[0];
  const merits = sheets.slice(0, MOST_COMPARED).map((sheet) => {
    const figures = sheet.rows.flat().filter((cell) => typeof cell === "number").length;
    // The count of figures only breaks ties.
    return (likeliest(tableOn(sheet, guessHead(sheet, questions), questions))?.score ?? 0) + figures / (figures + 1);
  });
  const known = sheets.slice(0, MOST_COMPARED).findIndex((sheet) => recognise(sheet, questions));
  const usual = isUnderstood && known >= 0 ? known : merits.indexOf(Math.max(...merits));
  const choices = sheets.map(({ label }, k): [string, string] => [String(k), label]);
  return sheets[Number(questions.assume({ id: SHEET, prompt: "Sheet", choices }, String(usual)))];
}

function reasonFor(cause: Unrecognised | undefined, guess: Guess | undefined, mayBeMatrix: boolean): string {
  const known = cause?.isVague && (guess || !mayBeMatrix) ? undefined : cause?.message;
  if (guess) {
    const lack = guess.lack ? `, but no column seems to give its ${guess.lack}` : "";
    return `${known ?? `This seems to be a ${guess.kind.noun}${lack}.`} Check what it is, and which column is which.`;
  }
  return mayBeMatrix
    ? `${known ?? "This seems to hold a matrix."} Pick its cells, or say what else the table is.`
    : `${known ?? "The table's headings do not show what it is."} Say what it is, and which column is which.`;
}

/** `cause` is why the readers gave up, if the user did not come here unasked. */
export async function describe(
  sheets: Sheet[],
  reader: Reader,
  cause?: Unrecognised,
): Promise<{ found: Found[]; warnings: Warning[] }> {
  const { engine, questions } = reader;
  const sheet = chooseSheet(sheets, reader, !cause) as Sheet;
  const heads = headQuestion(sheet);
  // A user who comes here unasked starts from what the readers understood.
  const known = cause ? undefined : recognise(sheet, questions);
  const usual = known && known.head.top >= 0 ? known.head : guessHead(sheet, questions);
  const head = headOf(questions.given(heads), sheet) ?? usual;
  const table = tableOn(sheet, head, questions);
  const blocks = blocksOn(sheet, reader);
  const mayBeMatrix = blocks.some(couldBeMatrix);
  const best = blocks.some(sharesLabels) ? undefined : likeliest(table);
  const guess = mayBeMatrix && best && best.score < FAIR ? undefined : best;
  const question: Question = {
    id: KIND,
    prompt: "This table is",
    choices: [
      [MATRIX, "A matrix"],
      ...KINDS.toReversed().map(({ id, noun, shape }): [string, string] => [id, `A ${noun}: ${shape}`]),
    ],
  };
  const id = questions.given(question) ?? known?.kind.id ?? guess?.kind.id ?? (mayBeMatrix ? MATRIX : undefined);
  const kind = KINDS.find((one) => one.id === id);
  const reason = known
    ? `This was read as a ${known.kind.noun}. Change what it is, or which column is which.`
    : reasonFor(cause, guess, mayBeMatrix);
  const confirm = () => questions.ask({ ...question, guess: id }, reason);
  const others = sheets.filter(({ name }) => name !== sheet.name).map(({ name }) => quote(name));
  const warnings = others.length > 0 ? [caution("dropped", `Not read: ${listed(others)}.`)] : [];
  questions.table = kind ? columnsOf(table) : cellsOf(sheet);
  if (!kind) {
    const read = id === MATRIX ? putCells(sheet, blocks, questions) : undefined;
    confirm();
    return { found: read ? [read()] : [], warnings };
  }
  questions.assume(heads, usual.lie ?? String(usual.top + 1));
  const isAsRead = kind === known?.kind && head.top === known.head.top && head.lie === known.head.lie;
  putColumns(kind, table, questions, isAsRead ? kind.understand?.(tableOn(sheet, head, questions.aside())) : undefined);
  confirm();
  return { found: await readAs(kind, table, engine), warnings: [...sheet.warnings, ...warnings] };
}
