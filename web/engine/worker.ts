import { causeOf, type FromWorker, type ToWorker } from "./protocol.ts";
import { type Core, startCore } from "./runtime.ts";

const send = (message: FromWorker) => postMessage(message);
let core: Core | undefined;

async function answer(message: ToWorker): Promise<string> {
  if (message.kind === "start") {
    core = await startCore(message.wasm);
    return "";
  }
  if (!core) throw new Error("it was not started");
  return core(message.name, message.request, (done) => send({ kind: "progress", done }));
}

addEventListener("message", (event: MessageEvent<ToWorker>) => {
  answer(event.data).then(
    (text) => send({ kind: "reply", text }),
    (error) => send({ kind: "failed", cause: causeOf(error) }),
  );
});

// A worker that the browser ends fires no event, but its locks are released. Not every page may use locks.
const lock = `lambda-ledger-${Math.random()}`;
navigator.locks?.request(lock, () => new Promise(() => send({ kind: "holding", lock }))).catch(() => {});
