/** The stage matrices of a RAMAS Metapop file. */
import type { TimeStep } from "../../engine/types.gen.ts";
import { tidy } from "../../model/numbers.ts";
import { asNumber } from "../reading/cells.ts";
import { caution, type Found, MAX_STAGES, quote, refuse } from "../reading/found.ts";

/** A population's line has its name first, its matrix 15th, and then its relative fecundity and survival. */
function populationsIn(lines: string[]) {
  const end = lines.findIndex((line) => /^migration$/i.test(line));
  return lines.slice(0, Math.max(0, end)).flatMap((line) => {
    const fields = line.split(",").map((field) => field.trim());
    if (!/^(TRUE|FALSE)$/i.test(fields[13] ?? "")) return [];
    const scaled = fields.slice(15, 17).some((field) => field !== "" && Number(field) !== 1);
    return { name: fields[0] ?? "", type: Number(fields[14]) - 1, scaled };
  });
}

const some = (names: string[]) =>
  names.slice(0, 3).map(quote).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");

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

  const populations = populationsIn(lines);
  const lost = populations.find(({ type }) => !(Number.isInteger(type) && type >= 0 && type < types));
  if (lost)
    throw refuse(
      `The population ${quote(lost.name)} names a stage matrix that is not in the file. Save it again from RAMAS Metapop.`,
    );

  return Array.from({ length: types }, (_, type) => {
    const at = start + 1 + type * (size + 4);
    const matrix = rowsFrom(at + 4);
    const users = populations.filter((one) => one.type === type);
    const warnings = [
      caution(
        "stage-matrix-only",
        "Only the stage matrix, stage names and time step were read. Left out: starting numbers, standard deviations, density dependence, catastrophes, dispersal, correlation, sex structure, stage weights and management.",
      ),
    ];
    const add = (message: string) => warnings.push(caution("skipped", message));
    const names = (chosen: typeof users) => some(chosen.map(({ name }) => name));
    if (populations.length > 0 && users.length === 0) add("No population in the file uses this matrix.");
    else if (users.length < populations.length)
      add(`This is the matrix of ${names(users)}. Other populations use another.`);
    if (users.some(({ scaled }) => scaled))
      add(
        `The relative fecundity or survival of ${names(users.filter(({ scaled }) => scaled))} is not 1, and was not applied.`,
      );
    const multipliers = lines.slice(at + 1, at + 3);
    if (multipliers.some((line) => Number(line.replace(",", ".")) !== 1))
      add(`The matrix has the multipliers ${multipliers.map(quote).join(" and ")}, which were not applied.`);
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
      rank: users.length,
    };
  });
}
