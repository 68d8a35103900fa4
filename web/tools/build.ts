/** Writes the site, the library and the one-file app around the compiled engine. */
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { bundle, bundleFiles } from "./bundle.ts";
import { compact } from "./compact.ts";
import { licenceNotices } from "./licences.ts";

type Content = string | Buffer;

const ONE_FILE_LIMIT = 3_500_000;
/** For all that the site fetches before its first answer, gzipped. */
const FIRST_LOAD_LIMIT = 2_500_000;
/** The one-file app may run what it holds, and reach nothing else. */
const ONE_FILE_POLICY =
  "default-src 'unsafe-inline' 'wasm-unsafe-eval' blob: data:; base-uri 'none'; form-action 'none'";

const wasm = compact(readFileSync(".cache/engine.wasm"));
const icon = readFileSync("web/entries/icon.svg");
const template = readFileSync("index.html", "utf8");
const licences = await licenceNotices();
const [siteScripts, app, unpacker, worker, library, element] = await Promise.all([
  bundleFiles("web/entries/app.tsx", {
    format: "esm",
    splitting: true,
    entryNames: "assets/app-[hash]",
    chunkNames: "assets/[name]-[hash]",
  }),
  bundle("web/entries/app.tsx", { format: "esm" }),
  bundle("web/entries/unpack.ts"),
  bundle("web/engine/worker.ts"),
  bundle("web/entries/library.ts", { format: "esm", minify: false }),
  bundle("web/entries/element.ts"),
]);

/** The files that the site keeps for use offline. */
const site = new Map<string, Content>(siteScripts);
const sha256 = (content: Content) => createHash("sha256").update(content);
const shortHash = (content: Content) => sha256(content).digest("hex").slice(0, 10);

/** Names a file by its content, so that it can be cached for good. */
function asset(name: string, content: Content): string {
  const path = `assets/${name.replace(".", `-${shortHash(content)}.`)}`;
  site.set(path, content);
  return path;
}

const entry = (ending: string) =>
  [...site.keys()].find((path) => path.startsWith("assets/app-") && path.endsWith(ending));

/** The chunks that a script needs before it runs, and not those that it imports on first use. */
function chunksOf(path = ""): string[] {
  const imports = [...String(site.get(path)).matchAll(/(?:from|import)"\.\/([\w-]+\.js)"/g)];
  return [...new Set(imports.flatMap(([, name]) => [`assets/${name}`, ...chunksOf(`assets/${name}`)]))];
}

const iconPath = asset("icon.svg", icon);
const manifest = {
  name: "Lambda Ledger",
  start_url: "../",
  scope: "../",
  display: "standalone",
  theme_color: "#1c6891",
  background_color: "#f4f5f3",
  icons: [{ src: `../${iconPath}`, sizes: "any", type: "image/svg+xml" }],
};
const siteHead = [
  `<link rel="icon" href="${iconPath}" />`,
  `<link rel="apple-touch-icon" href="${asset("icon.png", readFileSync("web/entries/icon.png"))}" />`,
  `<link rel="manifest" href="${asset("manifest.json", JSON.stringify(manifest))}" />`,
  `<link rel="stylesheet" href="${entry(".css")}" />`,
  ...chunksOf(entry(".js")).map((path) => `<link rel="modulepreload" href="${path}" />`),
  `<link id="engine-wasm" rel="preload" as="fetch" crossorigin href="${asset("engine.wasm", wasm)}" />`,
  `<link id="engine-worker" rel="related" href="${asset("worker.js", worker.js)}" />`,
];
const release = shortHash([...site.keys(), template, unpacker.js, licences].join());

const page = (head: string[], scripts: string[]) =>
  template
    .replace("<!-- head -->", () => [`<meta name="release" content="${release}" />`, ...head].join("\n    "))
    .replace("<!-- scripts -->", () => scripts.join("\n    "));

const packed = (id: string, content: Content) =>
  `<script id="${id}" type="text/plain">${gzipSync(content, { level: 9 }).toString("base64")}</script>`;
const oneFile = page(
  [
    `<meta http-equiv="Content-Security-Policy" content="${ONE_FILE_POLICY}" />`,
    '<meta name="model" content="" />',
    `<link rel="icon" href="data:image/svg+xml;base64,${icon.toString("base64")}" />`,
    `<style>${app.css}</style>`,
  ],
  [
    packed("engine-wasm", wasm),
    packed("engine-worker", worker.js),
    packed("app-script", app.js),
    packed("licences", licences),
    `<script>${unpacker.js}</script>`,
  ],
);
const size = Buffer.byteLength(oneFile);
if (size > ONE_FILE_LIMIT) throw new Error(`The one-file app is ${size} bytes, over its limit of ${ONE_FILE_LIMIT}.`);

const index = page(siteHead, [`<script type="module" src="${entry(".js")}"></script>`]);
const linked = [...site].flatMap(([path, content]) => (index.includes(`"${path}"`) ? [content] : []));
const firstLoad = [index, ...linked].reduce((total, content) => total + gzipSync(content).length, 0);
if (firstLoad > FIRST_LOAD_LIMIT)
  throw new Error(`The site's first answer needs ${firstLoad} bytes gzipped, over its limit of ${FIRST_LOAD_LIMIT}.`);

site.set("index.html", index);
site.set("lambda-ledger.html", oneFile);
site.set("licences.txt", licences);
const hashes = Object.fromEntries(
  [...site].map(([path, content]) => [path, `sha256-${sha256(content).digest("base64")}`]),
);
const serviceWorker = await bundle("web/entries/serviceWorker.ts", {
  define: { RELEASE: JSON.stringify(release), FILES: JSON.stringify(hashes) },
});

mkdirSync("dist/assets", { recursive: true });
for (const [path, content] of site) writeFileSync(`dist/${path}`, content);
writeFileSync("dist/service-worker.js", serviceWorker.js);
writeFileSync("dist/lambda-ledger.wasm", wasm);
writeFileSync("dist/embed.js", element.js);
writeFileSync("dist/lambda-ledger.js", library.js);
writeFileSync("dist/lambda-ledger.d.ts", 'export * from "./types/entries/library.js";\n');
const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(2)} MB`;
console.log(
  `Built dist/. The one-file app is ${megabytes(size)}, and the site's first load ${megabytes(firstLoad)} gzipped.`,
);
