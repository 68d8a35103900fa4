/** Any supported file to a model. Nothing in a file is ever executed. */
import type { Analyses } from "../engine/client.ts";
import { LedgerError } from "../engine/error.ts";
import type { Model, Observation, Warning } from "../engine/types.gen.ts";
import { parseModel } from "./modelFile.ts";
import { readRamas } from "./programs/ramas.ts";
import { readUlm } from "./programs/ulm.ts";
import { candidateOf, readRData, withFrames } from "./rdata/index.ts";
import { type Candidate, candidates, looksTransposed } from "./reading/candidates.ts";
import { caution, type Found, MAX_BYTES, MAX_STAGES, quote, refuse, transpose } from "./reading/found.ts";
import { type Question, Questions } from "./reading/questions.ts";
import { decodeText } from "./reading/text.ts";
import { readRecords } from "./records/index.ts";
import { readScript } from "./scripts/index.ts";
import { splitCells } from "./tables/delimited.ts";
import { readFlat } from "./tables/flat.ts";
import { Sheet } from "./tables/sheet.ts";
import { readTables } from "./tables/table.ts";
import { readWorkbook } from "./tables/workbook.ts";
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

async function fromSheets(sheets: Sheet[], engine: Analyses, questions: Questions): Promise<Found[]> {
  const [made, others]: [Found[], Sheet[]] = [[], []];
  for (const sheet of sheets) {
    const found = await readRecords(sheet, engine, questions);
    if (found) made.push(...found);
    else others.push(sheet);
  }
  if (others.length === 0) return made;
  const flat = others.flatMap((sheet) => readFlat(sheet) ?? []);
  return [...made, ...(flat.length > 0 ? flat : readTables(others))];
}

function fromText(text: string, name: string, questions: Questions): Found[] | undefined {
  const head = text.slice(0, 200_000);
  if (/^\s*Metapopulation input file/i.test(head)) return readRamas(text);
  if (/^[ \t]*def(mat|mod)\s/im.test(head)) return readUlm(text);
  return readScript(text, name, questions);
}

/** Observations with no fecundity of their own are split as the mean of the others is. */
async function meanOf(engine: Analyses, observations: Observation[], parameters: Model["parameters"]) {
  const mean = async ({ matrix, fecundity }: Observation, some: Observation[]) => {
    const result = await engine.meanMatrix({ model: { matrix, fecundity, parameters, observations: some } });
    return { matrix: result.matrix, fecundity: result.fecundity ?? undefined };
  };
  const parted = observations.filter(({ fecundity }) => fecundity);
  const start = parted[0] ? await mean(parted[0], parted) : observations[0];
  return start && mean(start, observations);
}

async function toModel(engine: Analyses, name: string, chosen: Candidate, flip: boolean): Promise<Model> {
  const { stages, parameters, population, timeStep, members, more } = chosen;
  const orient = <Rows extends Model["fecundity"]>(rows: Rows) => (flip && rows ? transpose(rows) : rows);
  const model: Model = {
    name: name.replace(/\.\w{1,5}$/, ""),
    stages,
    parameters,
    matrix: orient(chosen.matrix),
    fecundity: orient(chosen.fecundity),
    population,
    timeStep,
    observations: members?.map(({ title, matrix, fecundity }, k) => ({
      name:
        title && members.filter((other) => other.title === title).length === 1
          ? title
          : `${title || "Matrix"} ${k + 1}`,
      matrix: orient(matrix),
      fecundity: orient(fecundity),
    })),
    ...more,
  };
  // A fault that stops the mean is reported when the model is checked.
  const mean =
    members && model.observations && (await meanOf(engine, model.observations, parameters).catch(() => undefined));
  return JSON.parse(JSON.stringify(versioned({ ...model, ...mean })));
}

/** As importFile, but a cell that cannot be read is left for the editor, and named in `fault`. */
export async function readFile(
  engine: Analyses,
  request: ImportRequest,
  names?: string[],
): Promise<ImportResult & Pick<Found, "fault" | "life">> {
  const { name, bytes, candidate = 0, decimal, encoding } = request;
  if (bytes.length > MAX_BYTES)
    throw refuse("The file is over the limit of 20 MB. Save the matrix in a file of its own.", "too-large");
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw refuse("This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, with no password.");
  let found: Found[];
  let notes: Warning[] = [];
  const questions = new Questions(request.answers);
  const saved = await readRData(bytes);
  if (saved) ({ found, warnings: notes } = await withFrames(saved, (sheets) => fromSheets(sheets, engine, questions)));
  else if (bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 9) < 9) {
    found = await fromSheets(
      readWorkbook(bytes).map((sheet) => new Sheet(sheet.name, sheet.rows, { decimal })),
      engine,
      questions,
    );
  } else {
    const { text, warnings } = decodeText(bytes, encoding);
    if (!/[^\s,;"]/.test(text)) throw refuse("The file is empty. Choose the one that holds the matrix.");
    if (/^\s*\{\s*("|\}\s*$)/.test(text) || (/\.json$/i.test(name) && /^\s*\{/.test(text)))
      return { model: parseModel(text), candidates: [], warnings, questions: [] };
    notes = warnings;
    found =
      fromText(text, name, questions) ??
      (await fromSheets([new Sheet("", splitCells(text), { decimal, names })], engine, questions));
  }
  // A database's entries are only titles until one is chosen.
  const all = saved?.database ?? candidates(found);
  const entry = all[candidate];
  const chosen = entry && "download" in entry ? candidateOf(entry) : entry;
  if (all.length === 0)
    throw refuse(
      "No square table of numbers was found. The file should hold a matrix with a row and a column for each stage.",
    );
  if (!chosen)
    throw new LedgerError(
      "out-of-range",
      `There is no candidate ${candidate}. Give a number from 0 to ${all.length - 1}.`,
      "candidate",
    );
  if (chosen.matrix.length > MAX_STAGES)
    throw refuse(`The matrix has ${chosen.matrix.length} stages, and the limit is ${MAX_STAGES}.`, "too-large");
  const titles = all.map((one, k) =>
    "download" in one ? one.title : `${one.title || `Matrix ${k + 1}`} (${one.matrix.length} × ${one.matrix.length})`,
  );
  if (request.transpose && (chosen.life || chosen.more?.sampleSizes))
    throw refuse(
      "This matrix was worked out from a table of rates or records, so it is the right way round. Do not flip it.",
    );
  const model = await toModel(engine, name, chosen, request.transpose ?? false);
  const warnings = [
    ...notes,
    ...chosen.warnings.filter(({ code }) => !(request.transpose && code === "looks-transposed")),
  ];
  if (all.length > 1 && request.candidate === undefined && (!chosen.members || saved?.database))
    warnings.push(
      caution(
        "guessed-candidate",
        `The file holds several matrices, and ${quote(titles[0] ?? "")} was taken to be the one.`,
      ),
    );
  if (
    !chosen.life &&
    !model.sampleSizes &&
    looksTransposed(model.matrix) &&
    !warnings.some(({ code }) => code === "looks-transposed")
  ) {
    warnings.push(
      caution(
        "looks-transposed",
        "The matrix looks transposed: columns must be the stage now, and rows the stage next. It was left as it is.",
      ),
    );
  }
  return { model, candidates: titles, warnings, questions: questions.asked, fault: chosen.fault, life: chosen.life };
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
  const { fault, life: _, ...result } = await readFile(engine, request);
  if (fault) throw refuse(fault, "missing");
  const { warnings } = await engine.validate({ model: result.model });
  return { ...result, model: versioned(result.model), warnings: [...result.warnings, ...warnings] };
}
