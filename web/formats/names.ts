/** The names of rates within formulas. */
import type { Cell } from "../engine/types.gen.ts";

/** A number, so that the e in 1e-3 is passed over, or else a name that is not a function's. */
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|(?:exp|log|sqrt)\s*\(|(\p{L}[\p{L}\p{N}_.]*)/gu;

export const isName = (text: string): boolean => /^\p{L}[\p{L}\p{N}_.]*$/u.test(text);

export const namesIn = (cell: Cell): string[] =>
  typeof cell === "string" ? [...cell.matchAll(TOKEN)].flatMap((match) => match[1] ?? []) : [];

export const mapNames = (formula: string, map: (name: string) => string): string =>
  formula.replace(TOKEN, (token, name) => (name ? map(name) : token));
