/** A file's bytes, handed to the reader for their kind. */

import { LedgerError } from "../engine/error.ts";
import type { Model, Warning } from "../engine/types.gen.ts";
import { sum } from "../model/numbers.ts";
import { isTable } from "./describing/index.ts";
import { cellsOf } from "./describing/preview.ts";
import { parseModel } from "./modelFile.ts";
import { readRamas } from "./programs/ramas.ts";
import { readUlm } from "./programs/ulm.ts";
import { candidateOf, readRData, type Saved, withFrames } from "./rdata/index.ts";
import type { Offer } from "./reading/choice.ts";
import { caution, type Found, listed, MAX_BYTES, quote, refuse } from "./reading/found.ts";
import { type Questions, Unrecognised } from "./reading/questions.ts";
import type { Reader } from "./reading/reader.ts";
import { decodeText } from "./reading/text.ts";
import { holdsSeries, readRecords, rearranged } from "./records/index.ts";
import { isJupyter, NoMatrix, readScript } from "./scripts/index.ts";
import { splitCells } from "./tables/delimited.ts";
import { readFlat } from "./tables/flat.ts";
import { Sheet, type SheetOptions } from "./tables/sheet.ts";
import { readTables } from "./tables/table.ts";
import { readWorkbook } from "./tables/workbook.ts";

export interface Contents {
  found: Found[];
  /** What was passed over. */
  warnings: Warning[];
  /** A database lists its own readings. */
  offers?: Offer[];
  /** A model file holds this and nothing else. */
  model?: Model;
  /** A script holds working matrices beside its model, so several need not be a set. */
  isCode?: boolean;
}

export interface Source {
  /** The file's tables, of which the user can say what one is. */
  sheets: Sheet[];
  /** What holds for the whole file, however it is read. */
  warnings: Warning[];
  /** What the readers make of it unaided. */
  recognise(): Promise<Contents> | Contents;
}

const hasFigures = (sheet: Sheet) => sheet.rows.some((cells, r) => cells.some((_, c) => sheet.isFigure(r, c)));

/** A series beside a matrix is more often its projection than a count, so it is read only where there is nothing else. */
async function fromSheets(sheets: Sheet[], reader: Reader): Promise<Contents> {
  const series = sheets.length > 1 ? sheets.filter((sheet) => holdsSeries(sheet, reader.questions)) : [];
  if (series.length === 0) return fromEach(sheets, reader);
  const others = sheets.filter((sheet) => !series.includes(sheet));
  const contents = await fromEach(others, reader).catch((error: unknown) => {
    if (!(error instanceof Unrecognised)) throw error;
  });
  if (!contents?.found.length) return fromEach(series, reader);
  const passed = caution(
    "dropped",
    `Not read, as a series of counts: ${listed(series.map(({ name }) => quote(name)))}.`,
  );
  return { ...contents, warnings: [...contents.warnings, passed] };
}

async function fromEach(sheets: Sheet[], { engine, questions, allowance }: Reader): Promise<Contents> {
  const show = (sheet?: Sheet) => {
    if (sheet && isTable(sheet)) questions.table = cellsOf(sheet);
  };
  let found: Found[] = [];
  const others: Sheet[] = [];
  for (const sheet of sheets) {
    show(sheet);
    const records = await readRecords(sheet, engine, questions).catch((error: unknown) => {
      // A question must be answered, but a refusal need not keep the other sheets shut.
      const mustStop = !(error instanceof LedgerError) || error.code === "ambiguous";
      if (mustStop || !sheets.some((other) => other !== sheet && hasFigures(other))) throw error;
      const choices: [string, string][] = [["skip", "Pass over it, and read the other sheets"]];
      questions.ask({ id: `${sheet.name}: unread`, prompt: sheet.name, choices }, error.message);
      return [];
    });
    const made = records ?? readFlat(sheet);
    if (made) found = found.concat(made.map((one) => ({ ...one, warnings: [...sheet.warnings, ...one.warnings] })));
    else others.push(sheet);
  }
  show(others.find(hasFigures));
  const tables = readTables(others, found.length > 0, allowance);
  return { found: [...found, ...tables.found], warnings: tables.warnings };
}

function fromCode(text: string, name: string, questions: Questions): Found[] | undefined {
  const head = text.slice(0, 200_000);
  if (/^\s*Metapopulation input file/i.test(head)) return readRamas(text);
  if (/^[ \t]*def(mat|mod)\s/im.test(head)) return readUlm(text, questions);
  return readScript(text, name, questions);
}

function fromSaved(saved: Saved, reader: Reader): Source {
  const { sheets, warnings } = saved;
  const offers = saved.database?.map((entry) => ({ title: entry.title, open: () => candidateOf(entry) }));
  const recognise = async () =>
    offers
      ? { found: [], warnings: [], offers }
      : {
          ...(await withFrames(saved, (some) => fromSheets(rearranged(some, reader.questions), reader))),
          isCode: true,
        };
  return { sheets, warnings, recognise };
}

export async function sourceOf(
  { name, bytes, encoding, decimal, names }: SheetOptions & { name: string; bytes: Uint8Array; encoding?: string },
  reader: Reader,
): Promise<Source> {
  const { questions, allowance } = reader;
  function tables(written: Sheet[], warnings: Warning[]): Source {
    const sheets = rearranged(written, questions);
    return { sheets: [...new Set([...sheets, ...written])], warnings, recognise: () => fromSheets(sheets, reader) };
  }
  if (bytes.length > MAX_BYTES)
    throw refuse("The file is over the limit of 20 MB. Save the matrix in a file of its own.", "too-large");
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw refuse("This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, with no password.");
  const saved = await readRData(bytes, undefined, allowance);
  if (saved) return fromSaved(saved, reader);
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 9) < 9)
    return tables(
      readWorkbook(bytes, allowance).map(({ name, rows, warnings }) => new Sheet(name, rows, { decimal, warnings })),
      [],
    );
  const { text, warnings } = decodeText(bytes, encoding);
  const whole = (contents: Omit<Contents, "warnings">) => ({
    sheets: [],
    warnings,
    recognise: () => ({ ...contents, warnings: [] }),
  });
  if (!/[^\s,;"]/.test(text)) throw refuse("The file is empty. Choose the one that holds the matrix.");
  if (text.startsWith("version https://git-lfs"))
    throw refuse("This is a Git LFS pointer, and not the data. Download the file itself.");
  if (/^\s*<(!doctype html|html)/i.test(text))
    throw refuse("This is a web page. Download the raw file, or copy the table from the page and paste it.");
  if (!isJupyter(text) && (/^\s*\{\s*("|\}\s*$)/.test(text) || (/\.json$/i.test(name) && /^\s*\{/.test(text))))
    return whole({ model: parseModel(text), found: [] });
  allowance.spend(text.length - text.replaceAll("\n", "").length, "line");
  try {
    const found = fromCode(text, name, questions);
    if (found) return whole({ found, isCode: true });
  } catch (error) {
    const series = error instanceof NoMatrix ? error.tables.filter((sheet) => holdsSeries(sheet, questions)) : [];
    if (series.length === 0) throw error;
    return tables(series, warnings);
  }
  const rows = splitCells(text);
  allowance.spend(sum(rows.map((row) => row.length)), "cell");
  return tables([new Sheet("", rows, { decimal, names })], warnings);
}
