/** What the first values of a column are like. */
import { numberIn } from "../reading/cells.ts";
import { distinct, type Table } from "./table.ts";

/** Enough rows to tell labels that repeat from those that do not. */
const SAMPLE = 300;
/** A column of numbers may hold a few words, such as "dead" or "5+". */
const MOSTLY = 0.6;

export interface Profile {
  /** Those that are not missing. */
  texts: string[];
  numbers: number[];
  isNumeric: boolean;
  /** Each value comes twice or more, on average. */
  repeats: boolean;
  /** It holds only 0 and 1, or yes and no. */
  isYesNo: boolean;
}

export const YES = /^(1([.,]0+)?|y|yes|t|true|alive|lived|survived|oui|ja|si|sí|sim)$/i;
export const NO = /^(0([.,]0+)?|n|no|f|false|dead|died|non|nein|não)$/i;

export function profileOf(table: Table, column: number): Profile {
  const [first, end] = table.span;
  const all = Array.from({ length: Math.max(0, Math.min(end - first, SAMPLE)) }, (_, k) => first + k);
  const filled = all.filter(
    (row) => !table.isMissing(row, column) && !table.isTotal(row) && !(row === first && table.isRule(row)),
  );
  // A word above a column of numbers is their unit.
  const hasUnit =
    filled[0] === first && filled.slice(1).every((row) => table.isNumber(row, column)) && table.isWords(first);
  const rows = hasUnit && filled.length > 2 ? filled.slice(1) : filled;
  const texts = rows.map((row) => table.text(row, column));
  const numbers = rows.flatMap((row) =>
    table.isNumber(row, column) ? (numberIn(table.text(row, column), ".") ?? []) : [],
  );
  return {
    texts,
    numbers,
    isNumeric: numbers.length > 0 && numbers.length >= MOSTLY * texts.length,
    repeats: texts.length > 2 && distinct(texts).length <= MOSTLY * texts.length,
    isYesNo: texts.length > 0 && texts.every((text) => YES.test(text) || NO.test(text)),
  };
}

export const isNumeric = (column: Profile): boolean => column.isNumeric;

export const isWhole = ({ isNumeric, numbers }: Profile): boolean => isNumeric && numbers.every(Number.isInteger);

export const isChance = ({ isNumeric, numbers }: Profile): boolean =>
  isNumeric && numbers.every((value) => value >= 0 && value <= 1) && !numbers.every(Number.isInteger);

export const falls = ({ isNumeric, numbers }: Profile): boolean =>
  isNumeric && numbers.every((value, k) => value <= (numbers[k - 1] ?? value)) && numbers[0] !== numbers.at(-1);

export const isYears = (column: Profile): boolean =>
  isWhole(column) && column.numbers.every((value) => value > 1800 && value < 2100);
