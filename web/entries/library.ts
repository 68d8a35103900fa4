/** The entry point of the lambda-ledger package. */

import workerSource from "worker-source";
import { createEngine, type Engine } from "../engine/client.ts";
import { startInThread } from "../engine/threadRunner.ts";
import { fetchWasm, scriptUrl, startWorker } from "../engine/workerRunner.ts";
import { type ImportRequest, type ImportResult, importFile } from "../formats/importFile.ts";

export type { CallOptions } from "../engine/client.ts";
export { LedgerError } from "../engine/error.ts";
export type * from "../engine/types.gen.ts";
export { type Question, Stopped, type TablePreview, Unsettled } from "../formats/reading/questions.ts";
export type { ImportRequest, ImportResult };

export interface Ledger extends Engine {
  /** Reads a model from a table, a workbook, a script or a model file. */
  importFile(request: ImportRequest): Promise<ImportResult>;
}

export interface LoadOptions {
  /** Where lambda-ledger.wasm is, if it is not beside this module. */
  wasm?: string | URL;
}

async function readWasm(location: string | URL): Promise<ArrayBuffer> {
  if (typeof process === "undefined" || !process.versions?.node || /^https?:/.test(String(location))) {
    return fetchWasm(location);
  }
  const builtin = "node:fs/promises"; // not a literal, so that bundlers for the browser leave it alone
  const files: typeof import("node:fs/promises") = await import(/* webpackIgnore: true */ /* @vite-ignore */ builtin);
  return new Uint8Array(await files.readFile(String(location).startsWith("file:") ? new URL(location) : location))
    .buffer;
}

let workerUrl: string | undefined;

/** Starts an engine: in a Web Worker in a browser, and in the calling thread in Node. */
export async function load(options: LoadOptions = {}): Promise<Ledger> {
  let wasm: ArrayBuffer | undefined;
  const { engine, ready } = createEngine(async () => {
    wasm ??= await readWasm(options.wasm ?? new URL("./lambda-ledger.wasm", import.meta.url));
    if (typeof Worker === "undefined") return startInThread(wasm);
    workerUrl ??= scriptUrl(workerSource);
    return startWorker(workerUrl, wasm);
  });
  await ready();
  return { ...engine, importFile: (request) => importFile(engine, request) };
}
