/** The engine for unit tests, on the module that `./build.sh unit` compiles. */
import { readFileSync } from "node:fs";
import { createEngine } from "./client.ts";
import { startInThread } from "./threadRunner.ts";

export const { engine } = createEngine(() => startInThread(new Uint8Array(readFileSync(".cache/engine.wasm")).buffer));
