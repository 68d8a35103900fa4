import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";

function virtualModule(name: string, contents: () => string | Promise<string>): Plugin {
  return {
    name,
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${name}$`) }, ({ path }) => ({ path, namespace: name }));
      bundler.onLoad({ filter: /./, namespace: name }, async () => ({ contents: await contents() }));
    },
  };
}

/** wasm_exec.js must come from the Go that compiled the module. It names `fs` without `globalThis` once. */
const goRuntime = virtualModule("go-runtime", () => {
  const root = execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
  const script = readFileSync(join(root, "lib/wasm/wasm_exec.js"), "utf8");
  return `export default function (globalThis) {
    const fs = { writeSync: (...args) => globalThis.fs.writeSync(...args) };
    ${script}
    return globalThis.Go;
  }`;
});

const workerSource = virtualModule(
  "worker-source",
  async () => `export default ${JSON.stringify((await bundle("web/engine/worker.ts")).js)}`,
);

function compile(entry: string, options: BuildOptions) {
  return build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    charset: "utf8",
    legalComments: "none",
    target: ["chrome123", "firefox128", "safari17.5"],
    outdir: "dist",
    write: false,
    plugins: [goRuntime, workerSource],
    ...options,
  });
}

/** The files that esbuild reads for an entry point, and those of them that leave at least one byte in the bundle. */
export async function sourcesOf(entry: string): Promise<{ read: string[]; shipped: string[] }> {
  const { metafile } = await compile(entry, { format: "esm", metafile: true });
  if (!metafile) throw new Error(`esbuild did not say what is in ${entry}.`);
  const shipped = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => path);
  return { read: Object.keys(metafile.inputs), shipped };
}

/** Bundles one entry point, and gives the files by their paths under dist/. */
export async function bundleFiles(entry: string, options: BuildOptions = {}): Promise<Map<string, string>> {
  const { outputFiles = [] } = await compile(entry, options);
  return new Map(outputFiles.map(({ path, text }) => [relative("dist", path).replaceAll("\\", "/"), text]));
}

/** The same, as the text of one script and its styles. */
export async function bundle(entry: string, options: BuildOptions = {}): Promise<{ js: string; css: string }> {
  const files = [...(await bundleFiles(entry, options))];
  const text = (ending: string) => files.find(([path]) => path.endsWith(ending))?.[1] ?? "";
  return { js: text(".js"), css: text(".css") };
}

/** Writes a script that Node can run under .cache/, and gives its path. */
export async function bundleForNode(entry: string): Promise<string> {
  const outfile = join(".cache", entry.replace(/\.ts$/, ".mjs"));
  await compile(entry, {
    platform: "node",
    target: "node20",
    format: "esm",
    packages: "external",
    minify: false,
    sourcemap: true,
    outdir: undefined,
    outfile,
    write: true,
  });
  return outfile;
}
