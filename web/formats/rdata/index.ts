/** R's saved objects: .rds, .RData and .rda. */
import { LedgerError } from "../../engine/error.ts";
import type { Warning } from "../../engine/types.gen.ts";
import { caution, type Found, listed, quote, refuse } from "../reading/found.ts";
import type { Sheet } from "../tables/sheet.ts";
import { Contents } from "./contents.ts";
import { type Entry, entriesOf } from "./database.ts";
import { isSerialized } from "./input.ts";
import { Pace, type Progress } from "./slices.ts";
import { isPacked, unpack } from "./unpack.ts";
import { unserialize } from "./unserialize.ts";

export { candidateOf, type Entry } from "./database.ts";

const MOST_LISTED = 30;

export interface Saved {
  found: Found[];
  /** Data frames, for the readers of tables. */
  sheets: Sheet[];
  /** A COMPADRE or COMADRE download. There is then nothing else. */
  database?: Entry[];
  /** What was dropped. */
  warnings: Warning[];
}

async function parse(bytes: Uint8Array, pace: Pace): Promise<Saved> {
  const plain = await unpack(bytes, pace.part(0, 0.4));
  const objects = await pace.part(0.4, 0.7).run(unserialize(plain));
  const contents = new Contents();
  for (const [name, object] of objects) await pace.part(0.7, 0.7).run(contents.add(object, [name]));
  const { found, sheets, downloads, dropped } = contents;
  const warnings = dropped.length > 0 ? [caution("dropped", `Not read: ${listed(dropped, MOST_LISTED)}.`)] : [];
  if (downloads.length > 0) {
    const beside = [...found.map(({ title }) => quote(title)), ...sheets.map(({ name }) => quote(name))];
    if (beside.length > 0)
      warnings.push(
        caution("dropped", `Not read beside the database: ${listed(beside, MOST_LISTED)}. Save them on their own.`),
      );
    return { found: [], sheets: [], database: await pace.part(0.7, 1).run(entriesOf(downloads)), warnings };
  }
  if (found.length + sheets.length === 0)
    throw refuse(
      `This R data file holds no square matrix of numbers and no data frame${dropped.length > 0 ? `, only: ${listed(dropped, MOST_LISTED)}` : ""}. In R, save the matrix with saveRDS(as.matrix(A), "A.rds").`,
    );
  return { found, sheets, warnings };
}

/** A file is parsed once, however many of its matrices are tried. The copy shows if a caller has reused its buffer. */
const parsed = new WeakMap<Uint8Array, { copy: Uint8Array; saved: Saved }>();

function isSame(one: Uint8Array, other: Uint8Array): boolean {
  for (let k = 0; k < one.length; k++) if (one[k] !== other[k]) return false;
  return one.length === other.length;
}

/** Gives nothing for bytes of another kind. */
export async function readRData(bytes: Uint8Array, progress?: Progress): Promise<Saved | undefined> {
  if (!isPacked(bytes) && !isSerialized(bytes)) return undefined;
  const earlier = parsed.get(bytes);
  if (earlier && isSame(earlier.copy, bytes)) return earlier.saved;
  const copy = new Uint8Array(bytes);
  const saved = await parse(copy, new Pace(progress));
  parsed.set(bytes, { copy, saved });
  return saved;
}

/** The matrices, with what `read` makes of the data frames. Beside a matrix, a frame that it refuses is listed. */
export async function withFrames(saved: Saved, read: (sheets: Sheet[]) => Promise<Found[]>) {
  const [found, warnings] = [[...saved.found], [...saved.warnings]];
  if (found.length === 0) return { found: saved.database ? [] : await read(saved.sheets), warnings };
  for (const sheet of saved.sheets) {
    const made = await read([sheet]).catch((error: unknown) => {
      if (error instanceof LedgerError) return error.message;
      throw error;
    });
    const cause = typeof made === "string" ? made : made.length === 0 && "It holds no matrix.";
    if (cause) warnings.push(caution("dropped", `The table ${quote(sheet.name)} was not read. ${cause}`));
    else if (typeof made !== "string") found.push(...made);
  }
  return { found, warnings };
}
