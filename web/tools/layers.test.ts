import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { expect } from "@playwright/test";
import { layerFaults } from "./layers.ts";

const uses = (...paths: string[]) => paths.map((path) => `export * from "${path}";`).join("\n");

const SOUND = {
  "model/rates.ts": "",
  "state/document.ts": uses("../model/rates.ts"),
  "features/editor/index.ts": uses("./grid.ts"),
  "features/editor/grid.ts": uses("../../state/document.ts"),
  "features/views/index.ts": uses("./budget/plan.ts", "../editor/index.ts"),
  "features/views/budget/plan.ts": uses("../common/fields.ts"),
  "features/views/common/fields.ts": "",
};

function faultsWith(changes: Record<string, string>): string[] {
  const folder = mkdtempSync(join(tmpdir(), "lambda-ledger-"));
  const compilerOptions = { module: "esnext", allowImportingTsExtensions: true, noEmit: true, lib: ["es5"] };
  try {
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    for (const [path, text] of Object.entries({ ...SOUND, ...changes })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), `${text}\nexport type Thing = 1;`);
    }
    return layerFaults(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("imports that run one way pass", () => expect(faultsWith({})).toEqual([]));

const UPWARD = "model/rates.ts imports state/document.ts, which is in a higher layer";
const BROKEN: Record<string, [changes: Record<string, string>, fault: string]> = {
  "an upward import": [{ "model/rates.ts": 'import { model } from "../state/document.ts";' }, UPWARD],
  "an upward import of a type": [
    { "model/rates.ts": 'import type { Thing as T } from "../state/document.ts";' },
    UPWARD,
  ],
  "an upward import within a type": [{ "model/rates.ts": 'type T = typeof import("../state/document.ts");' }, UPWARD],
  "an upward import on first use": [{ "model/rates.ts": 'void import("../state/document.ts");' }, UPWARD],
  "an import past a feature's entry": [{ "features/views/a.ts": uses("../editor/grid.ts") }, "outside its feature"],
  "two features that use each other": [{ "features/editor/a.ts": uses("../views/index.ts") }, "circle"],
  "a folder that uses its parent": [{ "features/views/common/a.ts": uses("../index.ts") }, "circle"],
  "three new folders in a circle, though no files are": [
    {
      "formats/a/one.ts": uses("../b/deep/two.ts"),
      "formats/a/two.ts": "",
      "formats/b/one.ts": uses("../c/two.ts"),
      "formats/b/deep/two.ts": "",
      "formats/c/one.ts": uses("../a/two.ts"),
      "formats/c/two.ts": "",
    },
    "circle",
  ],
  "a folder in no layer": [{ "helpers/a.ts": "" }, "helpers/a.ts is in no layer"],
};
for (const [name, [changes, fault]] of Object.entries(BROKEN)) {
  test(`the lint fails on ${name}`, () => expect(faultsWith(changes)).toEqual([expect.stringContaining(fault)]));
}
