/** The readers load only when they are first needed. */

import type { BuilderRequest, Model, Warning } from "../../engine/types.gen.ts";
import type { ImportRequest } from "../../formats/importFile.ts";
import { editorEngine } from "../../state/engine.ts";
import { checked } from "../../state/files.ts";

export async function read(request: ImportRequest, names?: string[]) {
  const { readFile } = await import("../../formats/importFile.ts");
  const result = await readFile(editorEngine, request, names);
  await checked(result.model);
  return result;
}

export type Reading = Awaited<ReturnType<typeof read>>;

/** Where a matrix goes once it is accepted, and the words for that. */
export interface Use {
  label: string;
  apply(model: Model): void;
  /** Takes a life or stage table instead, to be checked in the builder. */
  build?(life: BuilderRequest, model: Model, warnings: Warning[]): void;
  /** Takes a series of counts instead, to be checked with its fit. */
  fit?(model: Model, warnings: Warning[]): void;
  /** Rates that the cells may use. */
  names?: string[];
  /** Skips the preview if nothing was guessed. */
  direct?: boolean;
}
