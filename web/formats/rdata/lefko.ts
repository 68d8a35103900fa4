/** The matrices of a lefkoMat, in which lefko3 keeps lists A and F beside tables that label them. */
import type { Found } from "../reading/found.ts";
import { fitsWithin } from "../reading/shapes.ts";
import { cellsOf, isSquare, matrixOf } from "./matrices.ts";
import { itemsOf, member, type RObject, textAt, textsOf } from "./objects.ts";

/** The years of each population and patch are a set of their own. */
export function lefkoMatrix(set: RObject, whole: RObject, index: number, name: string): Found {
  const label = (column: string) => textAt(member(member(set, "labels"), column), index);
  const place = [name, label("pop") && `population ${label("pop")}`, label("patch") && `patch ${label("patch")}`]
    .filter(Boolean)
    .join(", ");
  const found = matrixOf(whole, [place, label("year2") || `matrix ${index + 1}`].filter(Boolean).join(", "));
  const size = found.matrix.length;
  const part = itemsOf(member(set, "F"))[index];
  const births = isSquare(part) && part.length === size ** 2 ? cellsOf(part, "F") : undefined;
  // A historical or age-by-stage matrix has more rows than there are stages.
  const stages = textsOf(member(member(set, "ahstages"), "stage"));
  return {
    ...found,
    stages: found.stages ?? (stages.length === size && new Set(stages).size === size ? stages : undefined),
    fecundity: births && !births.fault && fitsWithin(births.matrix, found.matrix) ? births.matrix : undefined,
    group: place || undefined,
    observed: true,
    certain: true,
  };
}
