import { signal } from "@preact/signals";
import { LedgerError } from "../engine/error.ts";
import { causeOf } from "../engine/protocol.ts";
import type { Cell, Model } from "../engine/types.gen.ts";
import { examples } from "../examples/index.ts";
import { model, open } from "./document.ts";
import { editorEngine } from "./engine.ts";

const MAX_FILE_BYTES = 20e6;

/** A message about the last thing opened. */
export const fileNotice = signal<{ text: string; failed: boolean } | undefined>(undefined);

/** Models that can be had again: examples, and those opened from or saved to a file. */
const kept = new WeakSet<Model>(examples);
let setAside: Model[] = [];

export const hasUnsavedWork = (): boolean => [model.value, ...setAside].some((m) => !kept.has(m));

export function replaceModel(next: Model): void {
  const previous = model.value;
  const unsaved = !kept.has(previous);
  if (unsaved) setAside.push(previous);
  kept.add(next);
  open(next);
  fileNotice.value = unsaved
    ? { text: "Your unsaved model was set aside. Undo brings it back.", failed: false }
    : undefined;
}

export function saveModel(): void {
  const text = JSON.stringify({ version: 1, ...model.value }, null, 2);
  // Lists of plain values, such as matrix rows, read better on one line. Strings hold no raw line breaks.
  const compact = text.replace(
    /\[\n((?:\s*[^\s[{].*\n)+?)\s*\]/g,
    (_, items: string) => `[${items.trim().replace(/\n\s*/g, " ")}]`,
  );
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([`${compact}\n`], { type: "application/json" }));
  link.download = `${model.value.name?.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "model"}.json`;
  link.click();
  URL.revokeObjectURL(link.href);
  kept.add(model.value);
  setAside = [];
}

const isSquare = (rows: Cell[][], size: number) => rows.length === size && rows.every((row) => row.length === size);

/** Accepts a model whose values are wrong, since the editor can mend those, but not one whose shape is. */
async function readModel(file: File): Promise<Model> {
  if (file.size > MAX_FILE_BYTES) throw new Error("It is over the limit of 20 MB.");
  let parsed: Model;
  try {
    parsed = JSON.parse(await file.text(), function (this: unknown, _, value) {
      return value ?? (Array.isArray(this) ? "" : undefined);
    });
  } catch (error) {
    throw new Error(
      `It is not a model file, which is JSON (${causeOf(error)}). Paste a spreadsheet's cells into the matrix instead.`,
    );
  }
  await editorEngine.validate({ model: parsed }).catch((error) => {
    const mendable = ["missing", "unknown-name", "bad-name", "duplicate", "bad-formula", "out-of-range"];
    if (!(error instanceof LedgerError) || !mendable.includes(error.code)) throw error;
    const { matrix, fecundity = matrix } = parsed;
    if (matrix.length === 0 || !isSquare(matrix, matrix.length) || !isSquare(fecundity, matrix.length)) throw error;
  });
  return parsed;
}

export async function openFile(file: File): Promise<void> {
  try {
    replaceModel(await readModel(file));
  } catch (error) {
    fileNotice.value = { text: `“${file.name}” was not opened. ${causeOf(error)}`, failed: true };
  }
}
