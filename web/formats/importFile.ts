/** Any supported file to a model. Nothing in a file is ever executed. */
import type { Analyses } from "../engine/client.ts";
import { LedgerError } from "../engine/error.ts";
import type { Model, Warning } from "../engine/types.gen.ts";
import { describe, isTable, seemsOtherKind } from "./describing/index.ts";
import { Allowance } from "./reading/allowance.ts";
import { Choice } from "./reading/choice.ts";
import { caution, type Found, refuse } from "./reading/found.ts";
import { objection, oddities } from "./reading/plausible.ts";
import {
  KIND,
  PLAUSIBLE,
  type Question,
  Questions,
  Stopped,
  type TablePreview,
  Unrecognised,
  Unsettled,
} from "./reading/questions.ts";
import type { Reader } from "./reading/reader.ts";
import { damagedText } from "./reading/text.ts";
import { toModel } from "./reading/toModel.ts";
import { type Contents, type Source, sourceOf } from "./sources.ts";
import { versioned } from "./version.ts";

export interface ImportRequest {
  /** The file's name. Its content, not its ending, decides how it is read. */
  name: string;
  bytes: Uint8Array;
  /** Which of the result's candidates to read; 0 if left out. */
  candidate?: number;
  /** Swaps rows and columns. */
  transpose?: boolean;
  /** The decimal mark, where the file does not prove one. */
  decimal?: "." | ",";
  /** Such as "windows-1250", where the file is not Unicode. */
  encoding?: string;
  /** Answers to the `questions` of an earlier result or refusal, by their ids. */
  answers?: Record<string, string>;
}

export interface ImportResult {
  model: Model;
  /** Titles of everything that the file could be read as, the likeliest first. A model file has none. */
  candidates: string[];
  /** Each guess that was made. */
  warnings: Warning[];
  /** What the file did not settle, with the answers that were used. */
  questions: Question[];
}

type Reading = ImportResult & Pick<Found, "life"> & { fault?: LedgerError; table?: TablePreview };

/** Picks one of the readings, and judges it. */
async function open(contents: Contents, request: ImportRequest, { engine, questions }: Reader): Promise<Reading> {
  if (contents.model)
    return { model: contents.model, candidates: [], warnings: damagedText(contents.model), questions: [] };
  const choice = new Choice(contents, questions, request.candidate);
  const { chosen } = choice;
  const isWorkedOut = Boolean(chosen.life || chosen.more?.sampleSizes || chosen.more?.history);
  if (request.transpose && isWorkedOut)
    throw refuse(
      "This matrix was worked out from a table of rates or records, so it is the right way round. Do not flip it.",
    );
  const built = await toModel(engine, request.name, chosen, request.transpose ?? false);
  const model: Model = JSON.parse(JSON.stringify(versioned(built.model)));
  const own = chosen.warnings.filter(({ code }) => !(request.transpose && code === "looks-transposed"));
  const reason = await objection(engine, chosen, model);
  // A file that names each cell, or is a database of matrices, has already answered the question.
  if (reason && chosen.declared) own.push(caution("implausible", `Check this matrix: ${reason}.`));
  else if (reason) choice.confirm(reason);
  const odd = (isWorkedOut ? [] : oddities(model)).filter(({ code }) => !own.some((warning) => warning.code === code));
  return {
    model,
    candidates: choice.titles,
    warnings: [...contents.warnings, ...damagedText(model), ...built.warnings, ...own, ...choice.warnings, ...odd],
    questions: questions.asked,
    fault: built.fault,
    life: chosen.life,
    table: questions.table,
  };
}

/** A table that the readers do not recognise, or that the user has named, is read as the user describes it. */
async function readSource({ sheets, recognise }: Source, request: ImportRequest, reader: Reader): Promise<Reading> {
  const { questions } = reader;
  const tables = sheets.filter(isTable);
  const asDescribed = async (cause?: Unrecognised) => open(await describe(tables, reader, cause), request, reader);
  if (!tables[0]) return open(await recognise(), request, reader);
  if (questions.isAnswered(KIND)) return asDescribed();
  let contents: Contents | undefined;
  try {
    contents = await recognise();
    return await open(contents, request, reader);
  } catch (error) {
    // A life table of three ages is square, and is better offered as what it is than doubted as a matrix.
    const isDoubted = error instanceof Unsettled && error.questions.at(-1)?.id === `${PLAUSIBLE}0`;
    const isOtherKind =
      isDoubted &&
      tables.length === 1 &&
      contents?.found.every(({ certain }) => !certain) &&
      seemsOtherKind(tables[0], reader);
    if (!(error instanceof Unrecognised || isOtherKind)) throw error;
    questions.asked.length = 0;
    return asDescribed(error instanceof Unrecognised ? error : undefined);
  }
}

/** As importFile, but a cell that cannot be read is left for the editor, and named in `fault`. */
export async function readFile(engine: Analyses, request: ImportRequest, names?: string[]): Promise<Reading> {
  const questions = new Questions(request.answers);
  const reader = { engine, questions, allowance: new Allowance() };
  const source = await sourceOf({ ...request, names }, reader);
  try {
    const reading = await readSource(source, request, reader);
    return { ...reading, warnings: [...source.warnings, ...reading.warnings] };
  } catch (error) {
    const isPlain = error instanceof LedgerError && !(error instanceof Stopped) && error.code !== "internal";
    throw isPlain && questions.table ? new Stopped(error, questions.asked, questions.table) : error;
  }
}

const OPTIONS: Record<string, (value: unknown) => boolean> = {
  name: (value) => typeof value === "string",
  bytes: (value) => ArrayBuffer.isView(value) && "length" in value && value.length === value.byteLength,
  candidate: (value) => value === undefined || Number.isInteger(value),
  transpose: (value) => value === undefined || typeof value === "boolean",
  decimal: (value) => value === undefined || value === "." || value === ",",
  encoding: (value) => value === undefined || typeof value === "string",
  answers: (value) => value === undefined || (typeof value === "object" && value !== null),
};

export async function importFile(engine: Analyses, request: ImportRequest): Promise<ImportResult> {
  const given: Record<string, unknown> = { ...request };
  for (const key of Object.keys({ ...OPTIONS, ...given })) {
    if (!Object.hasOwn(OPTIONS, key))
      throw new LedgerError(
        "unknown-field",
        `“${key}” is not a known field. Use only: ${Object.keys(OPTIONS).join(", ")}.`,
        key,
      );
    if (!OPTIONS[key]?.(given[key]))
      throw new LedgerError(
        "malformed",
        `“${key}” is missing or of the wrong type. Give a name, and the bytes as a Uint8Array.`,
        key,
      );
  }
  const { fault, life: _life, table: _table, ...result } = await readFile(engine, request);
  if (fault) throw fault;
  const { warnings } = await engine.validate({ model: result.model });
  return { ...result, model: versioned(result.model), warnings: [...result.warnings, ...warnings] };
}
