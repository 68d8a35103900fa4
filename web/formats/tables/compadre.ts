/** What one row of COMPADRE or COMADRE says, whichever kind of file it came in. */
import type { Cell } from "../../engine/types.gen.ts";
import { PLANT } from "../../model/noun.ts";
import { caution, type Found, note, refuse } from "../reading/found.ts";
import { addParts } from "../reading/parts.ts";
import { intervalOf } from "./interval.ts";

export interface CompadreRow {
  /** Such as "Line 4". */
  place: string;
  /** The text of a column, such as SpeciesAuthor. It is "" or "NA" where there is none. */
  text(column: string): string;
  /** A matrix by rows. An unknown cell is "", and the first such is the fault. */
  part(name: "matA" | "matU" | "matF" | "matC"): { matrix: Cell[][]; fault?: string } | undefined;
  stages?: string[];
}

/** Newer releases mark a season in a column of its own. */
export const isSeasonal = ({ text }: CompadreRow): boolean =>
  /^seasonal$/i.test(text("MatrixComposite")) || /^(yes|y|true|1)$/i.test(text("MatrixSeasonal"));

function citation(text: (column: string) => string): string {
  const doi = text("DOI_ISBN") || text("DOI.ISBN");
  const year = text("YearPublication");
  const authors = [text("Authors"), year && `(${year})`].filter(Boolean).join(" ");
  return [authors, text("Journal"), doi].filter(Boolean).join(". ");
}

export function fromCompadre(row: CompadreRow): Found {
  const text = (column: string) => row.text(column).replace(/^(NA|NDY)$/, "");
  const [whole, survival, sexual, clonal] = (["matA", "matU", "matF", "matC"] as const).map((name) => row.part(name));
  const sizes = new Set([whole, survival, sexual, clonal].map((some) => some?.matrix.length).filter(Boolean));
  if (sizes.size !== 1) throw refuse(`${row.place} has no matrix, or matrices of different sizes.`);
  const warnings = [];
  // A clonal part that is NA throughout was not measured, and the database's matA leaves it out.
  const unmeasured = clonal?.matrix.flat().every((cell) => cell === "");
  if (unmeasured) warnings.push(note("no-clonal", "The clonal part is NA throughout, so fecundity is matF alone."));
  const births = [sexual, unmeasured ? undefined : clonal].filter((some) => some !== undefined);
  const parts = survival ? [survival, ...births] : births;
  if (!whole && !(survival && births.length > 0))
    throw refuse(`${row.place} has only a part of a matrix. Give matA, or both matU and matF.`);
  const matrix = whole?.matrix ?? addParts(parts.map((some) => some.matrix));
  const known = births.length > 0 && births.every(({ fault }) => !fault);
  if (births.length > 0 && !known)
    warnings.push(caution("no-fecundity", "The fecundity part has unknown values, so fecundity was not marked."));
  if (/^no$/i.test(text("MatrixFec")))
    warnings.push(caution("no-fecundity", "The study did not measure fecundity, so λ is too low."));
  // The parts were rounded apart from the whole, so their sum can pass it slightly.
  const within = (cell: Cell, i: number, j: number) =>
    typeof cell === "number" && cell > Number(matrix[i]?.[j]) && cell < 1.001 * Number(matrix[i]?.[j]) + 1e-6
      ? (matrix[i]?.[j] ?? 0)
      : cell;

  const fecundity = known
    ? addParts(births.map((some) => some.matrix)).map((cells, i) => cells.map((cell, j) => within(cell, i, j)))
    : undefined;
  // Some published rows contradict themselves by more than rounding.
  const sum = survival && fecundity && addParts([survival.matrix, fecundity]);
  const differs = (cell: Cell, i: number, j: number) =>
    typeof cell === "number" &&
    (Number(fecundity?.[i]?.[j]) > cell ||
      Math.abs(Number(sum?.[i]?.[j] === "" ? cell : sum?.[i]?.[j]) - cell) > 0.011 + cell / 100);
  const disagree = matrix.some((cells, i) => cells.some((cell, j) => differs(cell, i, j)));
  if (disagree)
    warnings.push(
      caution(
        "parts-disagree",
        "matA is not the sum of its parts, so one of them is wrong. matA was used, with no fecundity marked. Check it against the study.",
      ),
    );

  const interval = intervalOf(text);
  warnings.push(...interval.warnings);
  const composite = text("MatrixComposite").toLowerCase();
  const seasonal = isSeasonal(row);
  if (seasonal)
    warnings.push(caution("seasonal", "This matrix covers one season, so its λ is not the growth of a whole year."));
  const species = text("SpeciesAuthor") || text("SpeciesAccepted");
  const treatment = text("MatrixTreatment");
  const combined = composite === "mean" || composite === "pooled";
  const source = citation(text);
  const name = (text("SpeciesAccepted") || species).replaceAll("_", " ");
  const isPlant =
    text("Kingdom") === "Plantae" || /herb|tree|shrub|palm|succulent|epiphyte|liana|fern/i.test(text("OrganismType"));
  return {
    title: [
      species,
      text("MatrixPopulation"),
      treatment,
      text("MatrixStartYear"),
      seasonal && text("MatrixStartSeason"),
      combined && `(${composite})`,
    ]
      .filter(Boolean)
      .join(" "),
    // Studies, treatments and intervals are not years of one population.
    group: [species, /^(unmanipulated)?$/i.test(treatment) ? "" : treatment].filter(Boolean).join(", "),
    matrix,
    fecundity: disagree ? undefined : fecundity,
    stages: row.stages?.length === matrix.length && row.stages.every(Boolean) ? row.stages : undefined,
    timeStep: interval.timeStep,
    fault: whole ? whole.fault : parts.find(({ fault }) => fault)?.fault,
    warnings,
    certain: true,
    declared: true,
    derived: seasonal ? "one season" : combined ? `a ${composite} matrix` : undefined,
    more: { ...(name && { name }), ...(source && { source }), ...(isPlant && { noun: PLANT }) },
  };
}
