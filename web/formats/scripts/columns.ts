/** The tables that a script writes out. */
import { Sheet } from "../tables/sheet.ts";
import { type Item, Unread } from "./languages/values.ts";
import type { Trace } from "./trace.ts";

function cellsOf({ value }: Item): (string | number)[] {
  if (value instanceof Unread || value.kind === "list") return [];
  if (value.kind === "strings") return value.items;
  return value.dim && value.dim[0] > 1 && value.dim[1] > 1
    ? []
    : value.terms.map(({ cell }) => (cell === "" ? "NA" : cell));
}

function sheetOf(name: string, items: Item[]): Sheet {
  const columns = items.map(cellsOf);
  const body = (columns[0] ?? []).map((_, row) => columns.map((cells) => cells[row]));
  return new Sheet(name, [items.map((item) => item.name ?? ""), ...body], {});
}

/** Its data frames or, with none, its vectors of each length side by side. */
export function tablesIn({ definitions }: Trace): Sheet[] {
  const kept = [...definitions].filter(({ fate }) => !fate);
  const frames = kept.flatMap(({ name, value }) => ("rows" in value && value.rows ? sheetOf(name, value.items) : []));
  if (frames.length > 0) return frames;
  const byLength = new Map<number, Item[]>();
  for (const item of kept) {
    const { length } = cellsOf(item);
    if (!byLength.has(length)) byLength.set(length, []);
    byLength.get(length)?.push(item);
  }
  return [...byLength].flatMap(([length, items]) => (length > 1 && items.length > 1 ? sheetOf("Vectors", items) : []));
}
