/** Prints the tables of docs/speed.md. An argument of r, searches, value, scaling or page runs only that one. */
import { pathToFileURL } from "node:url";
import { againstR } from "./againstR.ts";
import { inChromium } from "./page.ts";
import { type Start, scaling } from "./scaling.ts";
import { searches } from "./searches.ts";
import { value } from "./value.ts";

const { load }: typeof import("../entries/library.ts") = await import(pathToFileURL("dist/lambda-ledger.js").href);

// The library keeps its memory private, so it is noted as each engine starts.
let memory: WebAssembly.Memory | undefined;
const { instantiate } = WebAssembly;
Object.assign(WebAssembly, {
  async instantiate(bytes: BufferSource, imports: WebAssembly.Imports) {
    const made = await instantiate(bytes, imports);
    // Node starts modules of its own here too, which are already compiled or have no such memory.
    memory = (made.instance?.exports.mem as WebAssembly.Memory | undefined) ?? memory;
    return made;
  },
});

const start: Start = async () => {
  const [ledger, own] = [await load(), memory];
  return { ledger, megabytes: () => (own?.buffer.byteLength ?? NaN) / 2 ** 20 };
};

const wanted = (name: string) => (process.argv[2] ?? name) === name;
if (wanted("r")) await againstR((await start()).ledger);
if (wanted("searches")) await searches((await start()).ledger);
if (wanted("value")) await value((await start()).ledger);
if (wanted("scaling")) await scaling(start);
if (wanted("page")) await inChromium();
