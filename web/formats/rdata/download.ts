/** A COMPADRE or COMADRE download as rows: from a CompadreDB, its data frame, or the older list of four. */
import { refuse } from "../reading/found.ts";
import type { CompadreRow } from "../tables/compadre.ts";
import { cellsOf } from "./matrices.ts";
import { isVector, itemsOf, member, namesOf, type RObject, shapeOf, textAt, textsOf } from "./objects.ts";

export interface Download {
  length: number;
  row(index: number): CompadreRow;
  /** The database and its release, to follow a study's citation. */
  credit: string;
  /** It is COMPADRE, and not COMADRE. */
  holdsPlants: boolean;
}

/** The database does not keep names apart, and a model must. */
const distinct = (names: string[]) =>
  names.map((name, k) => (name && names.indexOf(name) !== names.lastIndexOf(name) ? `${name} (${k + 1})` : name));

function originOf(
  version: RObject | undefined,
  name: string,
  kingdom: string,
): Pick<Download, "credit" | "holdsPlants"> {
  const fact = (key: string) => textAt(member(version, key), 0);
  const said = /compadre|comadre/i.exec(`${fact("Database")} ${name}`)?.[0].toUpperCase();
  const isAnimal = said ? said === "COMADRE" : kingdom === "Animalia";
  const credit = [
    `From the ${isAnimal ? "COMADRE Animal" : "COMPADRE Plant"} Matrix Database (www.compadre-db.org)`,
    fact("Version") && `version ${fact("Version")}`,
    fact("Agreement") && `under the agreement at ${fact("Agreement")}`,
  ]
    .filter(Boolean)
    .join(", ");
  return { credit, holdsPlants: said === "COMPADRE" && kingdom !== "Animalia" };
}

export function downloadIn(object: RObject, name: string): Download | undefined {
  const table = member(object, object.kind === "S4" ? "data" : "metadata") ?? object;
  const columns = new Map(namesOf(table).map((heading, k) => [heading, itemsOf(table)[k]]));
  const species = columns.get("SpeciesAccepted") ?? columns.get("SpeciesAuthor");
  const matrices = itemsOf(columns.get("mat") ?? member(object, "mat"));
  const classes = itemsOf(member(object, "matrixClass"));
  if (!isVector(species) || !member(matrices[0], "matA")) return undefined;
  if (species.length !== matrices.length || (classes.length > 0 && classes.length !== matrices.length))
    throw refuse(
      `The database describes ${species.length} matrices, but its lists of matrices and stages are not both that long, so they cannot be paired. Download it again, or subset all its parts alike.`,
    );
  const row = (index: number): CompadreRow => {
    const place = `Row ${index + 1} of the database`;
    const stages = member(member(matrices[index], "matrixClass") ?? classes[index], "MatrixClassAuthor");
    return {
      place,
      text: (column) => textAt(columns.get(column), index).trim(),
      stages: distinct(textsOf(stages, 1000).map((stage) => stage.trim())),
      part(part) {
        const matrix = member(matrices[index], part);
        const [rows, across, layers] = shapeOf(matrix);
        return matrix && rows && rows === across && !layers
          ? cellsOf(matrix, `${part} in row ${index + 1}`)
          : undefined;
      },
    };
  };
  const origin = originOf(member(object, "version"), name, textAt(columns.get("Kingdom"), 0));
  return { length: matrices.length, row, ...origin };
}
