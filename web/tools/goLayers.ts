/** The order of the Go packages, and the faults of any imports that break it. docs/architecture.md gives their jobs. */
import { execFileSync } from "node:child_process";

const inside = (folder: string, names: string) => names.split(" ").map((name) => `${folder}/${name}`);
const internal = (names: string) => inside("core/internal", names);
const programme = (names: string) => inside("core/programme/internal", names);

/** Each may import only from rows before its own. */
const LAYERS = [
  ["core/model", ...internal("dense sorted formula work")],
  internal("report search perron fixture"),
  internal("contour correlation lifecycle"),
  internal("growth series"),
  internal("marginal doubt spending"),
  internal("dynamics"),
  internal("scoring"),
  internal("futures scheduling"),
  inside(
    "core",
    "validate builder eigen efficiency plan tradeoff robustness portfolio uncertainty observed outlook trend",
  ),
  programme("following"),
  programme("cautions tracking"),
  programme("aims scenarios"),
  programme("choosing"),
  programme("evidence"),
  ["core/programme"],
  ["core/api/internal/decode"],
  ["core/api/internal/calls"],
  ["core/api", "core/api/internal/describe"],
  ["wasm"],
];

const rank = (path: string) => LAYERS.findIndex((row) => row.includes(path));

/** Takes what each package imports, by their paths in the module. */
export function goLayerFaults(imports: Map<string, string[]>): string[] {
  return [...imports].flatMap(([from, all]) =>
    rank(from) < 0
      ? [`${from} is in no layer. Give it a row in web/tools/goLayers.ts.`]
      : all
          .filter((to) => rank(to) >= rank(from))
          .map((to) => `${from} imports ${to}, which is not in a lower layer. Move what they share down.`),
  );
}

/** Go's own list, for the browser, so that the bridge is in it. Tests may import anything. */
export function goImports(): Map<string, string[]> {
  const go = (...words: string[]) =>
    execFileSync("go", words, { encoding: "utf8", env: { ...process.env, GOOS: "js", GOARCH: "wasm" } }).trim();
  const module = `${go("list", "-m")}/`;
  const lines = go("list", "-f", '{{.ImportPath}} {{join .Imports " "}}', "./...").split("\n");
  return new Map(
    lines.map((line) => {
      const ours = line.split(" ").filter((path) => path.startsWith(module));
      const [from = "", ...all] = ours.map((path) => path.slice(module.length));
      return [from, all];
    }),
  );
}
