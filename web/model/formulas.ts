/** The names of rates within formulas. */
import type { Cell } from "../engine/types.gen.ts";

/** A number, so that the e in 1e-3 is passed over, or else a function, or else a rate's name. */
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|(exp|log|sqrt|leaving)\s*\(|(\p{L}[\p{L}\p{N}_.]*)/gu;

export const isName = (text: string): boolean => /^\p{L}[\p{L}\p{N}_.]*$/u.test(text);

export const namesIn = (cell: Cell): string[] =>
  typeof cell === "string" ? [...cell.matchAll(TOKEN)].flatMap((match) => match[2] ?? []) : [];

export const functionsIn = (formula: string): string[] =>
  [...formula.matchAll(TOKEN)].flatMap((match) => match[1] ?? []);

export const mapNames = (formula: string, map: (name: string) => string): string =>
  formula.replace(TOKEN, (token, _, name) => (name ? map(name) : token));
