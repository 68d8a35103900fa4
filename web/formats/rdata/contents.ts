/** The matrices and tables among a file's objects, and a list of all that is neither. */
import type { Allowance } from "../reading/allowance.ts";
import { type Found, listed, MAX_MATRICES, quote, tooManyMatrices } from "../reading/found.ts";
import { MAX_CELLS, Sheet } from "../tables/sheet.ts";
import { type Download, downloadIn } from "./download.ts";
import { lefkoMatrix } from "./lefko.ts";
import { isSquare, labelsOf, matrixOf } from "./matrices.ts";
import { attribute, classesOf, isVector, itemsOf, member, namesOf, type RObject, shapeOf, valueAt } from "./objects.ts";
import type { Work } from "./slices.ts";

export const MOST_LISTED = 30;
const MAX_LIST_DEPTH = 20;
/** Headings which show that a square of numbers is a table, and not a matrix. */
const HEADINGS = /^(age|[lmspf]_?x|survival|fecundity|fertility|duration|from|to|year|fate)$/i;
/** Classes that change nothing in how the numbers are read. */
const PLAIN = /^(list|matrix|array|AsIs|by|table|xtabs|leslie\.matrix|listof)$/;
/** Names under which a package keeps a projection matrix. */
const MODEL = /^(A|mat[_.]?[AUF]|mats?|matrices|mpms?|(proj|trans|leslie|lefkovitch).*)$/i;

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

/** A classed list is searched only if it holds matrices under a model's names, since a fitted model has square tables too. */
function holdsModel(list: RObject): boolean {
  const names = namesOf(list);
  const isMatrices = (item: RObject) => isSquare(item) || isSquare(itemsOf(item)[0]);
  const items = list.kind === "list" ? list.items : [];
  return (
    items.length > 0 &&
    (items.every(isSquare) || items.some((item, k) => MODEL.test(names[k] ?? "") && isMatrices(item)))
  );
}

export class Contents {
  readonly found: Found[] = [];
  readonly sheets: Sheet[] = [];
  readonly downloads: Download[] = [];
  /** The first few of what was dropped, each as its name and what it is. */
  private readonly named: string[] = [];
  private drops = 0;

  constructor(private readonly allowance: Allowance) {}

  /** All that is neither a matrix nor a table, or "". */
  dropped = (): string => listed(this.named, MOST_LISTED, this.drops);

  private drop(path: string[], what: string): void {
    this.drops++;
    if (this.drops > MOST_LISTED) return;
    this.named.push(path.some(Boolean) ? `${quote(path.filter(Boolean).join("$"))} (${what})` : what);
  }

  private keep(found: Found): void {
    if (this.found.length >= MAX_MATRICES) throw tooManyMatrices();
    this.found.push(found);
  }

  /** The path is the object's name, and then its place in each list. */
  *add(object: RObject, path: string[]): Work<void> {
    yield 0;
    const download = downloadIn(object, path.join("$"));
    const classes = classesOf(object);
    if (download) {
      this.allowance.spend(download.length, "item");
      this.downloads.push(download);
    } else if (classes.includes("data.frame") && object.kind === "list") this.addFrame(object, path);
    else if (classes[0] === "CompadreMat")
      for (const part of ["matA", "matU", "matF", "matC"])
        yield* this.add(attribute(object, part) ?? { kind: "null" }, [...path, part]);
    else if (classes.includes("lefkoMat")) yield* this.addLefko(object, path);
    else if (classes.includes("ts") && valueAt(attribute(object, "tsp"), 2) === 1) this.addYearly(object, path);
    else if (!classes.every((name) => PLAIN.test(name)) && !holdsModel(object)) this.drop(path, describe(object));
    else if (itemsOf(object).length > 0 && path.length <= MAX_LIST_DEPTH) {
      const names = namesOf(object);
      this.allowance.spend(itemsOf(object).length, "item");
      for (const [k, item] of itemsOf(object).entries()) yield* this.add(item, [...path, names[k] || String(k + 1)]);
    } else if (object.kind === "numbers") yield* this.addArray(object, path);
    else this.drop(path, describe(object));
  }

  private *addLefko(set: RObject, path: string[]): Work<void> {
    const wholes = itemsOf(member(set, "A"));
    this.allowance.spend(wholes.length, "item");
    if (wholes.length === 0) this.drop(path, describe(set));
    for (const [k, whole] of wholes.entries()) {
      if (isSquare(whole)) {
        this.allowance.spend(whole.length, "cell");
        this.keep(lefkoMatrix(set, whole, k, path.filter(Boolean).join("$")));
      } else this.drop([...path, "A", String(k + 1)], describe(whole));
      yield 0;
    }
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
      this.allowance.spend(rows * columns, "cell");
      this.allowance.spend(1, "item");
      const [name = "", ...inner] = shape.length === 3 ? [...path, names[layer] || String(layer + 1)] : path;
      const found = matrixOf(array, inner.join(": ") || name, layer);
      if (classesOf(array).includes("table") && found.matrix.flat().every(Number.isInteger))
        this.drop(path, describe(array));
      else this.keep(inner.length > 0 ? { ...found, group: name || undefined, observed: true } : found);
      yield 0;
    }
  }

  /** A time series with one value a year, or several side by side. */
  private addYearly(series: RObject, path: string[]): void {
    const [rows = isVector(series) ? series.length : 0] = shapeOf(series);
    const first = Number(valueAt(attribute(series, "tsp"), 0));
    const names = labelsOf(series, 1);
    const columns = (names.length > 0 ? names : ["count"]).map((name, k) => ({
      name,
      at: (row: number) => valueAt(series, k * rows + row),
    }));
    this.addSheet(path, rows, undefined, [{ name: "year", at: (row) => first + row }, ...columns]);
  }

  private addFrame(frame: RObject, path: string[]): void {
    const names = namesOf(frame);
    this.allowance.spend(itemsOf(frame).length, "item");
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
    this.allowance.spend(rows * given.length, "cell");
    const side = labels?.kind === "strings" ? [{ name: "", at: (row: number) => valueAt(labels, row) }] : [];
    const columns: Column[] = [...side, ...given];
    const cell = (value: string | number = "NA") =>
      typeof value === "string" ? value.trim() : Number.isFinite(value) ? value : String(value);
    const body = Array.from({ length: rows }, (_, row) => columns.map(({ at }) => cell(at(row))));
    const name = path.filter(Boolean).join(": ") || "Data frame";
    this.sheets.push(new Sheet(name, [columns.map((column) => column.name), ...body], {}));
  }
}
