import { test } from "node:test";
import { expect } from "@playwright/test";
import { fetchWasm } from "./workerRunner.ts";

test("a module that the browser's cache cannot hold is fetched past it", async ({ mock }) => {
  mock.method(globalThis, "fetch", async (_: string, { cache }: RequestInit) => {
    if (cache !== "no-store") throw new TypeError("Failed to fetch");
    return new Response("wasm");
  });
  expect(new TextDecoder().decode(await fetchWasm("engine.wasm"))).toBe("wasm");
});

test("a module that is missing is named", async ({ mock }) => {
  mock.method(globalThis, "fetch", async () => new Response("", { status: 404 }));
  await expect(fetchWasm("engine.wasm")).rejects.toThrow("engine.wasm answered 404");
});
