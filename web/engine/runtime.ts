import install from "go-runtime";

/** The Go core: a call's name and its request as JSON, to the reply as JSON. It throws if Go has stopped. */
export type Core = (name: string, request: string, onProgress: (done: number) => void) => string;

export async function startCore(wasm: BufferSource): Promise<Core> {
  // Go sees this object as its global, so nothing is added to the host's, and cores do not share state.
  const builtins = { Array, Object, Uint8Array, Error, Date, TextEncoder, TextDecoder, crypto, performance, console };
  const scope: typeof builtins & { lambdaLedger?: Core } = builtins;
  const go = new (install(scope))();
  const { instance } = await WebAssembly.instantiate(wasm, go.importObject);
  go.run(instance).catch(console.error);
  const core = scope.lambdaLedger;
  if (!core) throw new Error("the module is not Lambda Ledger's");
  return (name, request, onProgress) => {
    const reply = core(name, request, onProgress);
    if (typeof reply !== "string") throw new Error("it ran out of memory or met a fault");
    return reply;
  };
}
