/** What every reader produces. */
import { LedgerError } from "../../engine/error.ts";
import type { BuilderRequest, Cell, Model, Warning } from "../../engine/types.gen.ts";

export const MAX_BYTES = 20e6;
export const MAX_STAGES = 500;
/** A model's limit on observations, and so a file's limit on matrices outside a database. */
export const MAX_MATRICES = 1000;

/** One matrix in a file. A cell that could not be read is "" or its own text, and the first such is the fault. */
export interface Found extends Pick<Model, "fecundity" | "parameters" | "population" | "timeStep"> {
  title: string;
  matrix: Cell[][];
  stages?: string[];
  warnings: Warning[];
  fault?: string;
  /** Matrices of one size and group may be observations of one population. */
  group?: string;
  /** The file shows that it is one of a series of years or sites, as an item of a list or a row of a table is. */
  observed?: boolean;
  /** A script's variable. Names such as A1 and A2 are exercises or scenarios there as often as years. */
  scripted?: boolean;
  /** What a script's formulas come to. They serve only to tell how matrices are related. */
  values?: number[][];
  /** The titles of the matrices that a script worked it out from. */
  madeFrom?: string[];
  /** Why the file shows it to be no observation of its own, such as "a mean of others" or "a changed copy of “wet”". */
  derived?: string;
  /** It is a row of a database of matrices, or one under a heading that names each cell. */
  declared?: boolean;
  /** Why its labels are not those of a projection matrix. The user is asked before it opens. */
  doubt?: string;
  /** The file says, or its matching labels show, that this is a projection matrix. */
  certain?: boolean;
  /** What the file itself puts first, such as the matrix that a script analyses. Higher outranks size; absent is 0. */
  rank?: number;
  /** Further fields of the model that the file gives. */
  more?: Pick<Model, "name" | "notes" | "source" | "census" | "sampleSizes" | "birthSampleSizes" | "observations"> &
    Pick<Model, "history" | "seen" | "settings" | "countError" | "populationError" | "sexes" | "noun">;
  /** The stages that the builder made it from. */
  life?: BuilderRequest;
}

export const refuse = (message: string, code = "unreadable"): LedgerError => new LedgerError(code, message, "bytes");

export const tooManyMatrices = (): LedgerError =>
  refuse(
    `The file holds over ${MAX_MATRICES} matrices, which is the most that a model can keep as observations. Save those that you need in a file of their own.`,
    "too-large",
  );

export const caution = (code: string, message: string): Warning => ({
  code,
  message,
  path: "bytes",
  severity: "caution",
});

export const note = (code: string, message: string): Warning => ({ code, message, path: "bytes", severity: "note" });

export const quote = (text: string): string => `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;

/** Stands in a workbook's cell for a formula whose value is not known. */
export const UNSAVED = "#UNSAVED!";

/** These stand in a workbook's cells for numbers that it shows as a date or a time. */
export const [DATE, TIME] = ["a date", "a time"];

export const unknownValue = (place: string, text: string): string =>
  text === UNSAVED
    ? `${place} holds a formula with no saved value, and it is not plain arithmetic on numbers. Open the workbook in a spreadsheet, recalculate, and save it.`
    : `${place} is ${quote(text)}, which means that its value is unknown, not 0. Fill it in.`;

export const transpose = <T>(rows: T[][]): T[][] =>
  rows[0]?.map((_, column) => rows.map((row) => row[column] as T)) ?? [];

export const chunks = <T>(items: T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, k) => items.slice(k * size, (k + 1) * size));

/** A rate as a file defines it. A negative one needs room below the default minimum of 0. */
export const parameter = (name: string, value: number) => ({ name, value, ...(value < 0 && { min: 10 * value }) });

export function allRates(some: Found[]): Found["parameters"] {
  const rates = new Map(some.flatMap(({ parameters = [] }) => parameters.map((rate) => [rate.name, rate])));
  return rates.size > 0 ? [...rates.values()] : undefined;
}

export const allWarnings = (some: Found[]): Warning[] => [
  ...new Map(some.flatMap(({ warnings }) => warnings).map((warning) => [warning.message, warning])).values(),
];

/** The first items, and the count of the rest. */
export const listed = (items: string[], most = 12, count = items.length): string =>
  items.slice(0, most).join(", ") + (count > most ? ` and ${count - most} more` : "");
