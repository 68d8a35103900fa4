/** The matrices and tables among a file's objects, and a list of all that is neither. */
import { type Found, quote, refuse } from "../reading/found.ts";
import { MAX_CELLS, Sheet } from "../tables/sheet.ts";
import { type Download, downloadIn } from "./download.ts";
import { labelsOf, matrixOf } from "./matrices.ts";
import { attribute, classesOf, isVector, itemsOf, namesOf, type RObject, shapeOf, valueAt } from "./objects.ts";
import type { Work } from "./slices.ts";

const MAX_MATRICES = 5000;
const MAX_LIST_DEPTH = 20;
/** Headings which show that a square of numbers is a table, and not a matrix. */
const HEADINGS = /^(age|[lmspf]_?x|survival|fecundity|fertility|duration|from|to|year|fate)$/i;
/** Classes that change nothing in how the numbers are read. */
const PLAIN = /^(list|matrix|array|AsIs|by|table|xtabs|leslie\.matrix|listof)$/;

interface Column {
  name: string;
  at(row: number): string | number | undefined;
}

function describe(object: RObject): string {
  const [type] = classesOf(object);
  const shape = shapeOf(object);
  if (object.kind === "other") return object.what;
  if (type === "table" || type === "xtabs") return "a table of counts";
  if (type) return `an object of class ${quote(type)}`;
  if (shape.length > 1)
    return `${shape.join(" × ")} ${object.kind === "numbers" ? "numbers" : "values that are not numbers"}`;
  if (object.kind === "strings") return "text";
  if (isVector(object)) return object.length === 1 ? "a single value" : `a vector of ${object.length} values`;
  return object.kind === "symbol" ? "R code" : itemsOf(object).length > 0 ? "a list nested too deeply" : "empty";
}

export class Contents {
  readonly found: Found[] = [];
  readonly sheets: Sheet[] = [];
  readonly downloads: Download[] = [];
  /** Each as its name and what it is. */
  readonly dropped: string[] = [];
  private cells = 0;

  private drop(path: string[], what: string): void {
    this.dropped.push(path.some(Boolean) ? `${quote(path.filter(Boolean).join("$"))} (${what})` : what);
  }

  private spend(cells: number): void {
    this.cells += cells;
    if (this.cells > MAX_CELLS || this.found.length > MAX_MATRICES)
      throw refuse(
        `The file's matrices and tables pass the limit of 2 million cells or ${MAX_MATRICES} matrices. In R, save the one that you need with saveRDS().`,
        "too-large",
      );
  }

  /** The path is the object's name, and then its place in each list. */
  *add(object: RObject, path: string[]): Work<void> {
    yield 0;
    const download = downloadIn(object, path.join("$"));
    const classes = classesOf(object);
    if (download) this.downloads.push(download);
    else if (classes.includes("data.frame") && object.kind === "list") this.addFrame(object, path);
    else if (classes[0] === "CompadreMat")
      for (const part of ["matA", "matU", "matF", "matC"])
        yield* this.add(attribute(object, part) ?? { kind: "null" }, [...path, part]);
    else if (!classes.every((name) => PLAIN.test(name))) this.drop(path, describe(object));
    else if (itemsOf(object).length > 0 && path.length <= MAX_LIST_DEPTH) {
      const names = namesOf(object);
      for (const [k, item] of itemsOf(object).entries()) yield* this.add(item, [...path, names[k] || String(k + 1)]);
    } else if (object.kind === "numbers") yield* this.addArray(object, path);
    else this.drop(path, describe(object));
  }

  private *addArray(array: RObject, path: string[]): Work<void> {
    const shape = shapeOf(array);
    const [rows = 0, columns = 0, layers = 1] = shape;
    const headings = labelsOf(array, 1);
    const isTable = shape.length === 2 && headings.length === columns && !classesOf(array).includes("table");
    const headed = headings.some((name) => HEADINGS.test(name)) && String(headings) !== String(labelsOf(array, 0));
    if (isTable && (rows !== columns || headed)) {
      const all = headings.map((name, k) => ({ name, at: (row: number) => valueAt(array, k * rows + row) }));
      return this.addSheet(path, rows, itemsOf(attribute(array, "dimnames"))[0], all);
    }
    if (rows === 0 || rows !== columns || shape.length > 3) return this.drop(path, describe(array));
    const names = labelsOf(array, 2);
    for (let layer = 0; layer < layers; layer++) {
      this.spend(rows * columns);
      const [name = "", ...inner] = shape.length === 3 ? [...path, names[layer] || String(layer + 1)] : path;
      const found = matrixOf(array, inner.join(": ") || name, layer);
      if (classesOf(array).includes("table") && found.matrix.flat().every(Number.isInteger))
        this.drop(path, describe(array));
      else this.found.push(inner.length > 0 ? { ...found, group: name || undefined, observed: true } : found);
      yield 0;
    }
  }

  private addFrame(frame: RObject, path: string[]): void {
    const names = namesOf(frame);
    const vectors = itemsOf(frame).flatMap((vector, k) => {
      const name = names[k] ?? "";
      if (isVector(vector) && (shapeOf(vector)[1] ?? 1) === 1 && !classesOf(vector).includes("integer64"))
        return [{ name, length: vector.length, at: (row: number) => valueAt(vector, row) }];
      this.drop([...path, name], "a column that is not plain values");
      return [];
    });
    const rows = vectors[0]?.length ?? 0;
    if (rows === 0 || vectors.some(({ length }) => length !== rows)) this.drop(path, "a data frame with no whole rows");
    else this.addSheet(path, rows, attribute(frame, "row.names"), vectors);
  }

  private addSheet(path: string[], rows: number, labels: RObject | undefined, given: Column[]): void {
    if (rows * given.length > MAX_CELLS) {
      this.drop(path, "a table of over 2 million cells, which is the limit");
      return;
    }
    this.spend(rows * given.length);
    const side = labels?.kind === "strings" ? [{ name: "", at: (row: number) => valueAt(labels, row) }] : [];
    const columns: Column[] = [...side, ...given];
    const cell = (value: string | number = "NA") =>
      typeof value === "string" ? value.trim() : Number.isFinite(value) ? value : String(value);
    const body = Array.from({ length: rows }, (_, row) => columns.map(({ at }) => cell(at(row))));
    const name = path.filter(Boolean).join(": ") || "Data frame";
    this.sheets.push(new Sheet(name, [columns.map((column) => column.name), ...body], {}));
  }
}
