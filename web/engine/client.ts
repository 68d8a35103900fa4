import { LedgerError } from "./error.ts";
import { causeOf, type Runner } from "./protocol.ts";
import { type Calls, callNames } from "./types.gen.ts";

export interface CallOptions {
  /** Cancels the call, which then rejects with the code "cancelled". */
  signal?: AbortSignal;
  /** Hears the fraction done, from calls that can take long. */
  onProgress?: (done: number) => void;
}

export type Analyses = {
  [Name in keyof Calls]: (request: Calls[Name]["request"], options?: CallOptions) => Promise<Calls[Name]["result"]>;
};

export interface Engine extends Analyses {
  /** Frees the engine. Later calls are refused. */
  close(): Promise<void>;
}

function encode(request: unknown): string {
  try {
    const text = JSON.stringify(request) ?? "null";
    if (!text.includes("null")) return text;
    // JSON writes NaN as null, which would pass for an option left out.
    return JSON.stringify(request, (_, value) => (Number.isNaN(value) ? "NaN" : value)) ?? "null";
  } catch (error) {
    throw new LedgerError("malformed", `The request must be plain data: ${causeOf(error)}`);
  }
}

function decode(text: string): unknown {
  const { result, error }: { result?: unknown; error?: LedgerError } = JSON.parse(text);
  if (error) throw new LedgerError(error.code, error.message, error.path);
  return result;
}

/** Runs calls one after another. A runner that has died or been cancelled is replaced at the next call. */
export function createEngine(start: () => Promise<Runner>): { engine: Engine; ready(): Promise<unknown> } {
  let runner: Runner | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  let closed = false;

  async function ready(): Promise<Runner> {
    if (!closed && (!runner || runner.stopped)) {
      runner = await start().catch((error) => {
        throw new LedgerError("engine-unavailable", `The calculation engine could not start: ${causeOf(error)}.`);
      });
    }
    if (runner && !closed) return runner;
    runner?.stop();
    throw new LedgerError("closed", "This ledger is closed. Load another.");
  }

  async function run(name: string, request: string, { signal, onProgress = () => {} }: CallOptions): Promise<string> {
    const cancelled = () => new LedgerError("cancelled", "The calculation was cancelled.");
    const current = await ready();
    if (signal?.aborted) throw cancelled();
    const stop = () => current.stop();
    signal?.addEventListener("abort", stop);
    try {
      return await current.run(name, request, onProgress);
    } catch (error) {
      stop();
      if (signal?.aborted || closed) throw cancelled();
      throw new LedgerError(
        "engine-stopped",
        `The calculation engine stopped: ${causeOf(error)}. It restarts for the next calculation.`,
      );
    } finally {
      signal?.removeEventListener("abort", stop);
    }
  }

  const analysis =
    (name: string) =>
    async (request: unknown, options: CallOptions = {}) => {
      const encoded = encode(request);
      const reply = queue.then(() => run(name, encoded, options));
      queue = reply.catch(() => {});
      return decode(await reply);
    };
  const analyses = Object.fromEntries(callNames.map((name) => [name, analysis(name)])) as Analyses;
  const close = async () => {
    closed = true;
    runner?.stop();
  };
  return { engine: { ...analyses, close }, ready };
}
