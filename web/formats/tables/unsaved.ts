/** Workbooks written by scripts hold formulas that no spreadsheet has yet calculated. */

import { address, columnLetters } from "../reading/addresses.ts";
import type { Allowance } from "../reading/allowance.ts";
import type { Raw } from "../reading/cells.ts";
import { UNSAVED } from "../reading/found.ts";
import { cellsReferredTo, workOut } from "./arithmetic.ts";

export interface Worksheet {
  name: string;
  rows: (Raw | undefined)[][];
  /** Those with no saved value, by "row,column". Their cells hold UNSAVED. */
  formulas: Map<string, string>;
}

/** The longest chain of references that is followed to cells that are not yet worked out. */
const DEEPEST = 100;

/** A formula as it reads when filled down and across. */
export const moved = (formula: string, down: number, across: number): string =>
  formula.replace(
    /'[^']*'|(?<![\w$])(\$?)([A-Z]{1,3})(\$?)(\d+)(?![\w(!])/g,
    (whole, fixedColumn, letters, fixedRow, digits) => {
      const [row, column] = address(`${letters}${digits}`) ?? [];
      if (row === undefined || column === undefined) return whole;
      return `${fixedColumn ? letters : columnLetters(column + across)}${row + 1 + (fixedRow ? 0 : down)}`;
    },
  );

/** Puts a value in each cell whose formula can be worked out. */
export function fillIn(sheets: Worksheet[], allowance: Allowance): void {
  for (const { formulas } of sheets)
    for (const formula of formulas.values()) allowance.spend(cellsReferredTo(formula), "reference");
  const named = new Map(sheets.map((sheet) => [sheet.name.toLowerCase(), { sheet, tried: new Set<string>() }]));
  function value(name: string, row: number, column: number, depth: number): Raw | undefined {
    const { sheet, tried } = named.get(name.toLowerCase()) ?? {};
    const [cells, key] = [sheet?.rows[row] ?? [], `${row},${column}`];
    const formula = sheet?.formulas.get(key);
    if (formula && tried && !tried.has(key) && depth < DEEPEST) {
      tried.add(key);
      const result = workOut(formula, (reference) => {
        const cut = reference.lastIndexOf("!");
        const other = reference.slice(0, Math.max(0, cut)).replace(/^'|'$/g, "").replaceAll("''", "'");
        const at = address(reference.slice(cut + 1).toUpperCase());
        return at && value(other || name, ...at, depth + 1);
      });
      cells[column] = result ?? UNSAVED;
    }
    return !sheet || cells[column] === UNSAVED ? undefined : (cells[column] ?? "");
  }
  for (const { name, formulas } of sheets)
    for (const key of formulas.keys()) {
      const [row = 0, column = 0] = key.split(",").map(Number);
      value(name, row, column, 0);
    }
}
