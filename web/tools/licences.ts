/** Gathers licences from what the compilers say they included, so that the list cannot fall behind. */
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { sourcesOf } from "./bundle.ts";

/** The worker is listed because the other two hold it only as text. */
const ENTRIES = ["web/entries/app.tsx", "web/entries/library.ts", "web/engine/worker.ts"];
const LICENCE = /^(licen[cs]e|copying)/i;
const FURTHER_TERMS = /^(notice|patents|third.party.licen[cs]es)/i;
/** Only a file that needs none of their dependencies is taken from these. */
const PARTLY_USED = ["unbzip2-stream"];

interface Component {
  name: string;
  folder: string;
}

interface Manifest {
  name: string;
  version: string;
  license?: string;
  main?: string;
  dependencies?: Record<string, string>;
}

function manifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function packageFolders(paths: string[]): Set<string> {
  return new Set(paths.flatMap((path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
}

/** Finds a dependency as Node does, from the nearest node_modules/ outwards. */
function locate(name: string, from: string): string {
  const folder = posix.join(from, "node_modules", name);
  return from === "." || existsSync(folder) ? folder : locate(name, posix.dirname(from));
}

async function npmPackages(): Promise<Component[]> {
  const sources = await Promise.all(ENTRIES.map(sourcesOf));
  const read = packageFolders(sources.flatMap((source) => source.read));
  const shipped = packageFolders(sources.flatMap((source) => source.shipped));
  // A dependency that is declared but never imported may have been inlined by its publisher, as internmap is in d3-array.
  for (const folder of shipped) {
    if (PARTLY_USED.includes(manifest(folder).name)) continue;
    for (const name of Object.keys(manifest(folder).dependencies ?? {})) {
      const dependency = locate(name, folder);
      if (!read.has(dependency)) shipped.add(dependency);
    }
  }
  return [...shipped].sort().map((folder) => {
    const { name, version } = manifest(folder);
    return { name: `${name} ${version}`, folder };
  });
}

function go(...args: string[]): string[] {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  return execFileSync("go", args, { encoding: "utf8", env }).split(/\r?\n/).filter(Boolean);
}

function goModules(): Component[] {
  const template = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}";
  return [...new Set(go("list", "-deps", "-f", template, "./wasm"))].sort().map((line) => {
    const [name = "", folder = ""] = line.split("\t");
    return { name, folder };
  });
}

function goItself(): Component {
  const [version = "", root = ""] = go("env", "GOVERSION", "GOROOT");
  // Some packagers, such as Homebrew, keep the licence one level above GOROOT.
  const folder = filesNamed(root, LICENCE).length > 0 ? root : join(root, "..");
  return { name: `Go ${version.replace(/^go/, "")}`, folder };
}

/** The matching files of a folder, and every file of a matching subfolder. */
function filesNamed(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder)
    .filter((name) => pattern.test(name))
    .sort()
    .flatMap((name) =>
      statSync(join(folder, name)).isDirectory()
        ? filesNamed(join(folder, name), /./).map((inner) => `${name}/${inner}`)
        : name,
    );
}

/** For a package that declares the MIT licence and keeps its copyright lines at the head of its script. */
function declaredLicence(folder: string): string[] {
  if (!existsSync(join(folder, "package.json"))) return [];
  const { license, main } = manifest(folder);
  const head = main && /^\/\*!(.*?)\*\//s.exec(readFileSync(join(folder, main), "utf8"))?.[1];
  const terms = /Permission is hereby granted.*/s.exec(readFileSync("LICENSE", "utf8"))?.[0];
  if (license !== "MIT" || !head || !terms) return [];
  return ["MIT License", head.replace(/^ \* ?/gm, "").trim(), terms.trimEnd()];
}

function notice({ name, folder }: Component): string {
  const read = (file: string) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trimEnd();
  const licences = filesNamed(folder, LICENCE).map(read).filter(Boolean);
  if (licences.length === 0) licences.push(...declaredLicence(folder));
  if (licences.length === 0) {
    throw new Error(`${name} is part of the build, but ${folder} holds no licence text, so it cannot be shipped.`);
  }
  const further = filesNamed(folder, FURTHER_TERMS).map((file) => `--- ${file} ---\n\n${read(file)}`);
  const rule = "=".repeat(80);
  return [`${rule}\n${name}\n${rule}`, ...licences, ...further].join("\n\n");
}

/** The project's licence, then that of everything in the page, the library and the WebAssembly module. */
export async function licenceNotices(): Promise<string> {
  const components = [{ name: "Lambda Ledger", folder: "." }, goItself(), ...goModules(), ...(await npmPackages())];
  return `${components.map(notice).join("\n\n")}\n`;
}
