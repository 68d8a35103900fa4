/** Cells as a spreadsheet names them. */

export type Address = [row: number, column: number];

export const columnLetters = (column: number): string =>
  (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** "B3" as a row and a column, counted from 0. */
export function address(reference: string): Address | undefined {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d{1,7})$/.exec(reference) ?? [];
  if (!letters) return undefined;
  return [Number(digits) - 1, [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1];
}

/** Its edges are within it. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const areaBetween = ([r, c]: Address, [s, d]: Address): Area => ({
  top: Math.min(r, s),
  left: Math.min(c, d),
  bottom: Math.max(r, s),
  right: Math.max(c, d),
});

/** Reads "B2:D4", from any two opposite corners. */
export function areaOf(text: string): Area | undefined {
  const corners = text
    .toUpperCase()
    .split(":")
    .map((corner) => address(corner.trim()));
  const [one, other] = corners;
  return one && other && corners.length === 2 ? areaBetween(one, other) : undefined;
}

export const areaText = ({ top, left, bottom, right }: Area): string =>
  `${columnLetters(left)}${top + 1}:${columnLetters(right)}${bottom + 1}`;
