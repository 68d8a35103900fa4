/** Writes the site, the library and the one-file app around dist/lambda-ledger.wasm. */
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { bundle, bundleFiles } from "./bundle.ts";

const ONE_FILE_LIMIT = 3_000_000;

const wasm = readFileSync("dist/lambda-ledger.wasm");
const [site, app, unpacker, worker, library] = await Promise.all([
  bundleFiles("web/app/main.tsx", {
    format: "esm",
    splitting: true,
    entryNames: "assets/app-[hash]",
    chunkNames: "assets/[name]-[hash]",
  }),
  bundle("web/app/main.tsx", { format: "esm" }),
  bundle("web/app/unpack.ts"),
  bundle("web/engine/worker.ts"),
  bundle("web/engine/library.ts", { format: "esm", minify: false }),
]);

function page(styles: string, scripts: string): string {
  return readFileSync("index.html", "utf8")
    .replace("<!-- styles -->", () => styles)
    .replace("<!-- scripts -->", () => scripts);
}

/** Names a file by its content, so that it can be cached for good. */
function asset(name: string, content: string | Buffer): string {
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 10);
  const path = `assets/${name.replace(".", `-${hash}.`)}`;
  writeFileSync(`dist/${path}`, content);
  return path;
}

mkdirSync("dist/assets", { recursive: true });
for (const [path, text] of site) writeFileSync(`dist/${path}`, text);
const entry = (ending: string) =>
  [...site.keys()].find((path) => path.startsWith("assets/app-") && path.endsWith(ending));
writeFileSync(
  "dist/index.html",
  page(
    `<link rel="stylesheet" href="${entry(".css")}" />
    <link id="engine-wasm" rel="preload" as="fetch" crossorigin href="${asset("engine.wasm", wasm)}" />
    <link id="engine-worker" rel="related" href="${asset("worker.js", worker.js)}" />`,
    `<script type="module" src="${entry(".js")}"></script>`,
  ),
);

const packed = (id: string, content: string | Buffer) =>
  `<script id="${id}" type="text/plain">${gzipSync(content, { level: 9 }).toString("base64")}</script>`;
const oneFile = page(
  `<style>${app.css}</style>`,
  [
    packed("engine-wasm", wasm),
    packed("engine-worker", worker.js),
    packed("app-script", app.js),
    `<script>${unpacker.js}</script>`,
  ].join("\n"),
);
const size = Buffer.byteLength(oneFile);
if (size > ONE_FILE_LIMIT) throw new Error(`The one-file app is ${size} bytes, over its limit of ${ONE_FILE_LIMIT}.`);
writeFileSync("dist/lambda-ledger.html", oneFile);

writeFileSync("dist/lambda-ledger.js", library.js);
writeFileSync("dist/lambda-ledger.d.ts", 'export * from "./types/engine/library.js";\n');
console.log(`Built dist/. The one-file app is ${(size / 1e6).toFixed(2)} MB.`);
