import { createEngine } from "../engine/client.ts";
import { fetchWasm, scriptUrl, startWorker } from "../engine/workerRunner.ts";

interface Assets {
  worker: string;
  wasm: ArrayBuffer;
}

/** The site links to its engine. The one-file app holds it inline, with the module gzipped and in base 64. */
async function readAssets(): Promise<Assets> {
  const worker = document.getElementById("engine-worker");
  const wasm = document.getElementById("engine-wasm");
  if (worker instanceof HTMLLinkElement && wasm instanceof HTMLLinkElement) {
    return { worker: worker.href, wasm: await fetchWasm(wasm.href) };
  }
  const text = atob(wasm?.textContent ?? "");
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return { worker: scriptUrl(worker?.textContent ?? ""), wasm: await new Response(unpacked).arrayBuffer() };
}

let assets: Assets | undefined;

async function start() {
  assets ??= await readAssets();
  return startWorker(assets.worker, assets.wasm);
}

/** Answers the views. Cancelling a long analysis ends its worker. */
export const viewEngine = createEngine(start).engine;

/** Answers the editor, so that a long analysis never delays a check of what was typed. */
export const editorEngine = createEngine(start).engine;

/** Answers the slower charts that follow a view's main answer. */
export const chartEngine = createEngine(start).engine;
