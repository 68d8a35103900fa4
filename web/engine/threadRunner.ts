import type { Runner } from "./protocol.ts";
import { startCore } from "./runtime.ts";

export async function startInThread(wasm: ArrayBuffer): Promise<Runner> {
  const core = await startCore(wasm);
  const runner = {
    run: async (...call: Parameters<Runner["run"]>) => core(...call),
    stop() {
      runner.stopped = true;
    },
    stopped: false,
  };
  return runner;
}
