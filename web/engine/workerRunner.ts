import { causeOf, type FromWorker, type Runner, type ToWorker } from "./protocol.ts";

const START_LIMIT_MS = 60_000;

/** Starts the core in a Web Worker, which boots while the module is still on its way. */
export async function startWorker(script: string | URL, wasm: ArrayBuffer | Promise<ArrayBuffer>): Promise<Runner> {
  const worker = new Worker(script);
  let waiting: { resolve(text: string): void; reject(error: Error): void; onProgress(done: number): void } | undefined;
  let stopped = false;

  const stop = (cause = "it was stopped") => {
    stopped = true;
    worker.terminate();
    waiting?.reject(new Error(cause));
  };
  const ask = (message: ToWorker | Promise<ToWorker>, onProgress: (done: number) => void) =>
    new Promise<string>((resolve, reject) => {
      waiting = { resolve, reject, onProgress };
      Promise.resolve(message)
        .then((ready) => worker.postMessage(ready))
        .catch((error) => stop(causeOf(error)));
    });

  worker.onerror = (event) => {
    event.preventDefault();
    stop(event.message || "the browser could not run its worker");
  };
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
    if (data.kind === "reply") waiting?.resolve(data.text);
    else if (data.kind === "progress") waiting?.onProgress(data.done);
    else if (data.kind === "failed") stop(data.cause);
    else navigator.locks.request(data.lock, () => stop("the browser ended its worker")).catch(() => {});
  };

  let timer: ReturnType<typeof setTimeout> | undefined;
  const start = Promise.resolve(wasm).then((bytes): ToWorker => {
    timer = setTimeout(() => stop("it took too long"), START_LIMIT_MS); // a slow download is not a fault
    return { kind: "start", wasm: bytes };
  });
  await ask(start, () => {}).finally(() => clearTimeout(timer));
  return {
    run: (name, request, onProgress) => ask({ kind: "call", name, request }, onProgress),
    stop,
    get stopped() {
      return stopped;
    },
  };
}

export const scriptUrl = (source: string): string =>
  URL.createObjectURL(new Blob([source], { type: "text/javascript" }));

/** Fetches bytes, not a compiled stream, so that a host's wrong content type does no harm. */
export function fetchWasm(url: string | URL): Promise<ArrayBuffer> {
  async function attempt(cache: RequestCache) {
    const response = await fetch(url, { cache });
    if (!response.ok) throw new Error(`${url} answered ${response.status}`);
    return response.arrayBuffer();
  }
  // Frames that load together share one cache entry, and all but the first fail if a private window cannot hold it.
  return attempt("default").catch(() => attempt("no-store"));
}
