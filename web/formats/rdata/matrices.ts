/** R's arrays, which are stored by columns, as matrices by rows. */
import type { Cell } from "../../engine/types.gen.ts";
import { caution, type Found, MAX_STAGES, quote, refuse, unknownValue } from "../reading/found.ts";
import { attribute, itemsOf, namesOf, type RObject, shapeOf, textsOf, type Vector, valueAt } from "./objects.ts";

export function isSquare(object: RObject | undefined): object is Vector {
  const [rows, columns, layers] = shapeOf(object);
  return object?.kind === "numbers" && rows !== undefined && rows === columns && layers === undefined;
}

export const labelsOf = (array: RObject, side: number): string[] =>
  textsOf(itemsOf(attribute(array, "dimnames"))[side]);

/** One layer of a square array. A cell that is not a finite number is "", and the first such is the fault. */
export function cellsOf(array: RObject, name: string, layer = 0): Pick<Found, "matrix" | "fault"> {
  const [size = 0] = shapeOf(array);
  if (size > MAX_STAGES) throw refuse(`${name} has ${size} stages, and the limit is ${MAX_STAGES}.`, "too-large");
  let fault: string | undefined;
  const cell = (row: number, column: number): Cell => {
    const value = valueAt(array, (layer * size + column) * size + row);
    if (typeof value === "number" && Number.isFinite(value)) return value;
    const place = `${name}, at row ${row + 1} and column ${column + 1},`;
    fault ??=
      value === undefined ? unknownValue(place, "NA") : `${place} is ${quote(String(value))}, which is not a rate.`;
    return "";
  };
  const indexes = [...Array(size).keys()];
  return { matrix: indexes.map((row) => indexes.map((column) => cell(row, column))), fault };
}

/** One layer, with what its labels say. */
export function matrixOf(array: RObject, title: string, layer = 0): Found {
  const read = cellsOf(array, title ? `The matrix ${quote(title)}` : "The matrix", layer);
  const [side, top] = [labelsOf(array, 0), labelsOf(array, 1)];
  const order = side.map((name) => top.indexOf(name));
  const matched = side.length > 0 && !order.includes(-1) && new Set(order).size === read.matrix.length;
  const stages = [side, top].find(
    (names) =>
      names.length === read.matrix.length &&
      names.every(Boolean) &&
      !names.every((name, k) => new RegExp(`^[VXAUFC]?${k + 1}$`).test(name)),
  );
  const found: Found = { ...read, title, stages, warnings: [], certain: matched };
  if (matched && order.some((column, k) => column !== k)) {
    found.matrix = read.matrix.map((cells) => order.map((column) => cells[column] ?? ""));
    found.warnings.push(
      caution("reordered", "The columns were in another order than the rows, and were sorted to match."),
    );
  } else if (!matched && stages === side && top.length > 0)
    found.warnings.push(
      caution(
        "labels-differ",
        "The rows and columns have different labels. They were taken to be the same stages in the same order.",
      ),
    );
  const [rows = "", columns = ""] = namesOf(attribute(array, "dimnames"));
  if (/^from$/i.test(rows) || /^(to|fate)$/i.test(columns))
    found.warnings.push(
      caution(
        "looks-transposed",
        `The rows are named ${quote(rows)} and the columns ${quote(columns)}. Columns must be “from”, so it may need flipping.`,
      ),
    );
  return found;
}
