/** A file's bytes, handed to the reader for their kind. */

import type { Analyses } from "../engine/client.ts";
import { LedgerError } from "../engine/error.ts";
import type { Model, Warning } from "../engine/types.gen.ts";
import { parseModel } from "./modelFile.ts";
import { readRamas } from "./programs/ramas.ts";
import { readUlm } from "./programs/ulm.ts";
import { candidateOf, readRData, withFrames } from "./rdata/index.ts";
import type { Offer } from "./reading/choice.ts";
import { type Found, MAX_BYTES, refuse } from "./reading/found.ts";
import type { Questions } from "./reading/questions.ts";
import { decodeText } from "./reading/text.ts";
import { readRecords } from "./records/index.ts";
import { isJupyter, readScript } from "./scripts/index.ts";
import { splitCells } from "./tables/delimited.ts";
import { readFlat } from "./tables/flat.ts";
import { Sheet, type SheetOptions } from "./tables/sheet.ts";
import { readTables } from "./tables/table.ts";
import { readWorkbook } from "./tables/workbook.ts";

interface Contents {
  found: Found[];
  /** What holds for the whole file. */
  warnings: Warning[];
  /** A database lists its own readings. */
  offers?: Offer[];
  /** A model file holds this and nothing else. */
  model?: Model;
  /** A script holds working matrices beside its model, so several need not be a set. */
  isCode?: boolean;
}

async function fromSheets(sheets: Sheet[], engine: Analyses, questions: Questions) {
  let found: Found[] = [];
  const others: Sheet[] = [];
  for (const sheet of sheets) {
    const records = await readRecords(sheet, engine, questions).catch((error: unknown) => {
      // A question must be answered, but a refusal need not keep the other sheets shut.
      if (sheets.length === 1 || !(error instanceof LedgerError) || error.code === "ambiguous") throw error;
      const choices: [string, string][] = [["skip", "Pass over it, and read the other sheets"]];
      questions.ask({ id: `${sheet.name}: unread`, prompt: sheet.name, choices }, error.message);
      return [];
    });
    const made = records ?? readFlat(sheet);
    if (made) found = found.concat(made.map((one) => ({ ...one, warnings: [...sheet.warnings, ...one.warnings] })));
    else others.push(sheet);
  }
  const tables = readTables(others, found.length > 0);
  return { found: [...found, ...tables.found], warnings: tables.warnings };
}

function fromCode(text: string, name: string, questions: Questions): Found[] | undefined {
  const head = text.slice(0, 200_000);
  if (/^\s*Metapopulation input file/i.test(head)) return readRamas(text);
  if (/^[ \t]*def(mat|mod)\s/im.test(head)) return readUlm(text, questions);
  return readScript(text, name, questions);
}

export async function contentsOf(
  engine: Analyses,
  { name, bytes, encoding, decimal, names }: SheetOptions & { name: string; bytes: Uint8Array; encoding?: string },
  questions: Questions,
): Promise<Contents> {
  if (bytes.length > MAX_BYTES)
    throw refuse("The file is over the limit of 20 MB. Save the matrix in a file of its own.", "too-large");
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw refuse("This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, with no password.");
  const saved = await readRData(bytes);
  if (saved?.database) {
    const offers = saved.database.map((entry) => ({ title: entry.title, open: () => candidateOf(entry) }));
    return { found: [], offers, warnings: saved.warnings };
  }
  if (saved) {
    const passed: Warning[] = [];
    const { found, warnings } = await withFrames(saved, async (sheets) => {
      const frames = await fromSheets(sheets, engine, questions);
      passed.push(...frames.warnings);
      return frames.found;
    });
    return { found, warnings: [...warnings, ...passed], isCode: true };
  }
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 9) < 9) {
    const sheets = readWorkbook(bytes).map(({ name, rows, warnings }) => new Sheet(name, rows, { decimal, warnings }));
    return fromSheets(sheets, engine, questions);
  }
  const { text, warnings } = decodeText(bytes, encoding);
  if (!/[^\s,;"]/.test(text)) throw refuse("The file is empty. Choose the one that holds the matrix.");
  if (text.startsWith("version https://git-lfs"))
    throw refuse("This is a Git LFS pointer, and not the data. Download the file itself.");
  if (/^\s*<(!doctype html|html)/i.test(text))
    throw refuse("This is a web page. Download the raw file, or copy the table from the page and paste it.");
  if (!isJupyter(text) && (/^\s*\{\s*("|\}\s*$)/.test(text) || (/\.json$/i.test(name) && /^\s*\{/.test(text))))
    return { model: parseModel(text), found: [], warnings };
  const found = fromCode(text, name, questions);
  if (found) return { found, warnings, isCode: true };
  const table = await fromSheets([new Sheet("", splitCells(text), { decimal, names })], engine, questions);
  return { found: table.found, warnings: [...warnings, ...table.warnings] };
}
