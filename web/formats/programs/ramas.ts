/** The stage matrices of a RAMAS Metapop file. */
import type { TimeStep } from "../../engine/types.gen.ts";
import { tidy } from "../../model/numbers.ts";
import { asNumber } from "../reading/cells.ts";
import { caution, type Found, MAX_STAGES, quote, refuse } from "../reading/found.ts";

export function readRamas(text: string): Found[] {
  const lines = text.split("\n").map((line) => line.trim());
  const start = lines.findIndex((line) => /^\d+ type\(s\) of stage matrix/i.test(line));
  // Each type has a name, two multipliers and a constraint number before its rows.
  const size = lines[start + 5]?.split(/\s+/).length ?? 0;
  const types = Number.parseInt(lines[start] ?? "", 10);
  if (start < 0 || size > MAX_STAGES || !(types > 0 && types <= 1000))
    throw refuse("This RAMAS file has no stage matrix that can be read. Save it again from RAMAS Metapop.");

  const rowsFrom = (first: number) =>
    Array.from({ length: size }, (_, i) => {
      const cells = (lines[first + i] ?? "")
        .split(/\s+/)
        .flatMap((cell) => asNumber(cell, ".") ?? asNumber(cell, ",") ?? []);
      if (cells.length !== size)
        throw refuse(
          `Line ${first + i + 1} should hold the ${size} numbers of a row of the stage matrix, but is ${quote(lines[first + i] ?? "")}.`,
        );
      return cells;
    });
  const constraints = lines.findIndex((line) => /^constraints matrix/i.test(line));
  const survivalShares = constraints < 0 ? undefined : rowsFrom(constraints + 1);
  // Each stage has five lines, which end where population management begins.
  const management = lines.findIndex((line) => /^\d+ \(pop mgmnt\)/i.test(line));
  const stages = Array.from({ length: size }, (_, i) => management - 5 * (size - i)).map((at) =>
    /^(TRUE|FALSE)$/.test(lines[at + 2] ?? "") ? (lines[at] ?? "") : "",
  );
  const unitLine = lines.slice(0, 60).findIndex((line) => /^(day|week|month|year)s?$/i.test(line));
  const length = Number(lines[unitLine - 1]);
  const timeStep =
    length > 0 ? { length, unit: lines[unitLine]?.toLowerCase().replace(/s$/, "") as TimeStep["unit"] } : undefined;

  return Array.from({ length: types }, (_, type) => {
    const at = start + 1 + type * (size + 4);
    const matrix = rowsFrom(at + 4);
    const warnings = [
      caution(
        "stage-matrix-only",
        "Only the stage matrix was read. Its multipliers, density dependence, dispersal, catastrophes and variation were not.",
      ),
    ];
    if (survivalShares)
      warnings.push(
        caution("guessed-fecundity", "Fecundity was marked from the file's constraints matrix. Check the marks."),
      );
    const fecundity =
      survivalShares &&
      matrix.map((cells, i) =>
        cells.map((cell, j) => (survivalShares[i]?.[j] ? tidy(cell * (1 - (survivalShares[i]?.[j] ?? 1))) : cell)),
      );
    return {
      title: lines[at] ?? "",
      group: String(type),
      matrix,
      fecundity,
      stages: stages.every(Boolean) ? stages : undefined,
      timeStep,
      warnings,
      certain: true,
    };
  });
}
