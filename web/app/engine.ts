import { createEngine } from "../engine/client.ts";
import { fetchWasm, scriptUrl, startWorker } from "../engine/workerRunner.ts";
import { unpack } from "./packed.ts";

interface Assets {
  worker: string;
  wasm: ArrayBuffer;
}

/** The site links to its engine. The one-file app holds it. */
async function readAssets(): Promise<Assets> {
  const worker = document.getElementById("engine-worker");
  const wasm = document.getElementById("engine-wasm");
  if (worker instanceof HTMLLinkElement && wasm instanceof HTMLLinkElement) {
    return { worker: worker.href, wasm: await fetchWasm(wasm.href) };
  }
  return { worker: scriptUrl(await unpack("engine-worker").text()), wasm: await unpack("engine-wasm").arrayBuffer() };
}

let loading: Promise<Assets> | undefined;

export function engineFetched(): Promise<Assets> {
  loading ??= readAssets().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function start() {
  const assets = await engineFetched();
  return startWorker(assets.worker, assets.wasm);
}

/** Answers the views. Cancelling a long analysis ends its worker. */
export const viewEngine = createEngine(start).engine;

/** The first engine starts at once, and alone: on two cores, a second would delay the first answer. */
const warming = viewEngine.validate({ model: { matrix: [[1]] } }).catch(() => {});

/** Answers the editor, so that a long analysis never delays a check of what was typed. */
export const editorEngine = createEngine(async () => {
  await warming;
  return start();
}).engine;

/** Answers the slower charts that follow a view's main answer. */
export const chartEngine = createEngine(start).engine;
