/** R's saved objects: .rds, .RData and .rda. */
import { LedgerError } from "../../engine/error.ts";
import type { Warning } from "../../engine/types.gen.ts";
import { Allowance } from "../reading/allowance.ts";
import { caution, type Found, listed, quote, refuse } from "../reading/found.ts";
import type { Sheet } from "../tables/sheet.ts";
import { Contents, MOST_LISTED } from "./contents.ts";
import { type Entry, entriesOf } from "./database.ts";
import { isSerialized } from "./input.ts";
import { Pace, type Progress } from "./slices.ts";
import { isPacked, refuseZstd, unpack } from "./unpack.ts";
import { unserialize } from "./unserialize.ts";

export { candidateOf, type Entry } from "./database.ts";

export interface Saved {
  found: Found[];
  /** Data frames, for the readers of tables. */
  sheets: Sheet[];
  /** A COMPADRE or COMADRE download. There is then nothing else. */
  database?: Entry[];
  /** What was dropped. */
  warnings: Warning[];
}

type Made = Pick<Saved, "found" | "warnings">;

async function parse(bytes: Uint8Array, pace: Pace, allowance: Allowance): Promise<Saved> {
  const plain = await unpack(bytes, pace.part(0, 0.4));
  const objects = await pace.part(0.4, 0.7).run(unserialize(plain, allowance));
  const contents = new Contents(allowance);
  allowance.spend(objects.length, "item");
  for (const [name, object] of objects) await pace.part(0.7, 0.7).run(contents.add(object, [name]));
  const { found, sheets, downloads } = contents;
  const dropped = contents.dropped();
  const warnings = dropped ? [caution("dropped", `Not read: ${dropped}.`)] : [];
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
      `This R data file holds no square matrix of numbers and no data frame${dropped && `, only: ${dropped}`}. In R, save the matrix with saveRDS(as.matrix(A), "A.rds").`,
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
export async function readRData(
  bytes: Uint8Array,
  progress?: Progress,
  allowance = new Allowance(),
): Promise<Saved | undefined> {
  refuseZstd(bytes);
  if (!isPacked(bytes) && !isSerialized(bytes)) return undefined;
  const earlier = parsed.get(bytes);
  if (earlier && isSame(earlier.copy, bytes)) return earlier.saved;
  const copy = new Uint8Array(bytes);
  const saved = await parse(copy, new Pace(progress), allowance);
  parsed.set(bytes, { copy, saved });
  return saved;
}

/** The matrices, with what `read` makes of the data frames. Beside a matrix, a frame that it refuses is listed. */
export async function withFrames(saved: Saved, read: (sheets: Sheet[]) => Promise<Made>): Promise<Made> {
  if (saved.found.length === 0) return read(saved.sheets);
  const all: Made = { found: [...saved.found], warnings: [] };
  for (const sheet of saved.sheets) {
    const unread = (cause: string) => caution("dropped", `The table ${quote(sheet.name)} was not read. ${cause}`);
    try {
      const { found, warnings } = await read([sheet]);
      all.found.push(...found);
      all.warnings.push(...(found.length > 0 ? warnings : [unread("It holds no matrix.")]));
    } catch (error) {
      if (!(error instanceof LedgerError)) throw error;
      all.warnings.push(unread(error.message));
    }
  }
  return all;
}
