/** The order of web/'s folders, and the faults of any imports that break it. */
import { execFileSync } from "node:child_process";
import { posix } from "node:path";

/** Each may import only those after it. The first three are not shipped. */
const LAYERS = [
  "tests",
  "bench",
  "tools",
  "entries",
  "features",
  "state",
  "charts",
  "ui",
  "formats",
  "model",
  "engine",
];

/** Paths from web/. */
type Import = { from: string; to: string };

/** The compiler's own list, so that imports of types and imports on first use are in it. */
function importsIn(folder: string): { files: string[]; imports: Import[] } {
  const options = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const text = execFileSync("tsc", ["--listFilesOnly", "--explainFiles", "--locale", "en"], options);
  const isOurs = (path: string) => !/^\.\.|^\/|node_modules/.test(path);
  const files: string[] = [];
  const imports: Import[] = [];
  for (const line of text.split(/\r?\n/)) {
    if (/^\S/.test(line)) files.push(line);
    const to = files.at(-1) ?? "";
    const from = /^\s+Imported via .* from file '(.*?)'/.exec(line)?.[1];
    if (from && isOurs(from) && isOurs(to)) imports.push({ from, to });
  }
  if (imports.length === 0) throw new Error("tsc listed no imports, so the layers cannot be checked.");
  return { files: files.filter(isOurs), imports };
}

const rank = (path: string) => LAYERS.indexOf(path.split("/")[0] ?? "");
const featureOf = (path: string) => /^features\/[^/]+\//.exec(path)?.[0];

function misdirected({ from, to }: Import): string[] {
  if (rank(to) < rank(from)) return [`${from} imports ${to}, which is in a higher layer. Move what they share down.`];
  const feature = featureOf(to);
  return feature && feature !== featureOf(from) && to !== `${feature}index.ts`
    ? [`${from} imports ${to} from outside its feature. Import ${feature}index.ts.`]
    : [];
}

/** The two folders that an import joins where its paths part. A folder's own files count as one beside its sub-folders. */
function joined({ from, to }: Import): [string, string] {
  const [one, other] = [posix.dirname(from).split("/"), posix.dirname(to).split("/")];
  let depth = 0;
  while (depth < one.length && one[depth] === other[depth]) depth++;
  return [one.slice(0, depth + 1).join("/"), other.slice(0, depth + 1).join("/")];
}

/** Circles within a layer, by a depth-first search. Those between layers hold an upward import. */
function circles(imports: Import[]): string[] {
  const uses = new Map<string, Map<string, Import>>();
  for (const one of imports) {
    const [user, used] = joined(one);
    if (user !== used && rank(user) === rank(used)) uses.set(user, (uses.get(user) ?? new Map()).set(used, one));
  }
  const faults: string[] = [];
  const seen = new Set<string>();
  function visit(folder: string, path: Import[]) {
    const start = path.findIndex((step) => joined(step)[0] === folder);
    if (start >= 0) {
      const steps = path.slice(start).map(({ from, to }) => `${from} imports ${to}`);
      faults.push(`Folders are in a circle: ${steps.join(", and ")}.`);
    } else if (!seen.has(folder)) {
      seen.add(folder);
      for (const [used, step] of uses.get(folder) ?? []) visit(used, [...path, step]);
    }
  }
  for (const folder of uses.keys()) visit(folder, []);
  return faults;
}

/** Takes the folder that holds tsconfig.json. */
export function layerFaults(folder: string): string[] {
  const { files, imports } = importsIn(folder);
  const strays = files.filter((file) => rank(file) < 0);
  if (strays.length > 0) return strays.map((file) => `${file} is in no layer. Put it in one of: ${LAYERS.join(", ")}.`);
  return [...imports.flatMap(misdirected), ...circles(imports)];
}
