/** R's objects. A vector's values stay in the file's bytes until they are asked for. */

export type RObject = { attributes?: Pairs } & (
  | { kind: "null" | "S4" }
  | { kind: "symbol"; name: string }
  /** NA is NaN. */
  | { kind: "numbers" | "logicals"; length: number; at(index: number): number }
  /** NA is undefined. */
  | { kind: "strings"; length: number; at(index: number): string | undefined }
  | { kind: "list"; items: RObject[] }
  | Pairs
  | { kind: "other"; what: string }
);

export interface Pairs {
  kind: "pairs";
  tags: string[];
  items: RObject[];
}

export type Vector = Extract<RObject, { length: number }>;

export const isVector = (object: RObject | undefined): object is Vector => object !== undefined && "length" in object;

/** An S4 object's slots are attributes too. */
export const attribute = (object: RObject | undefined, name: string): RObject | undefined =>
  object?.attributes?.items[object.attributes.tags.indexOf(name)];

export const itemsOf = (object: RObject | undefined): RObject[] => (object && "items" in object ? object.items : []);

/** One value as a table would show it: a factor's level, a date as text, and undefined for NA. */
export function valueAt(vector: RObject | undefined, index: number): string | number | undefined {
  if (!isVector(vector) || !(index >= 0 && index < vector.length)) return undefined;
  if (vector.kind === "strings") return vector.at(index);
  const value = vector.at(index);
  if (Number.isNaN(value)) return undefined;
  if (vector.kind === "logicals") return value ? "TRUE" : "FALSE";
  if (!vector.attributes) return value;
  const levels = attribute(vector, "levels");
  if (levels) return levels.kind === "strings" ? valueAt(levels, value - 1) : undefined;
  const [type] = classesOf(vector);
  if (type !== "Date" && type !== "POSIXct") return value;
  return new Date(value * (type === "Date" ? 864e5 : 1e3)).toJSON()?.slice(0, type === "Date" ? 10 : 19);
}

export const textAt = (vector: RObject | undefined, index: number): string => String(valueAt(vector, index) ?? "");

/** Names and labels. A sequence can claim any length in a few bytes, so there is a most. */
export const textsOf = (vector: RObject | undefined, most = 10_000): string[] =>
  isVector(vector) ? Array.from({ length: Math.min(vector.length, most) }, (_, k) => textAt(vector, k)) : [];

export function classesOf(object: RObject): string[] {
  const classes = attribute(object, "class");
  return classes?.kind === "strings" && !attribute(classes, "levels") ? textsOf(classes, 20) : [];
}

export const namesOf = (object: RObject | undefined): string[] =>
  object?.kind === "pairs" ? object.tags : textsOf(attribute(object, "names"));

/** A list's element or an S4 object's slot. */
export const member = (object: RObject | undefined, name: string): RObject | undefined =>
  object?.kind === "S4" ? attribute(object, name) : itemsOf(object)[namesOf(object).indexOf(name)];

/** The dimensions, if they account for every value. */
export function shapeOf(object: RObject | undefined): number[] {
  const shape = textsOf(attribute(object, "dim"), 20).map(Number);
  const fits = isVector(object) && shape.reduce((count, size) => count * size, 1) === object.length;
  return fits && shape.every((size) => Number.isInteger(size) && size > 0) ? shape : [];
}
