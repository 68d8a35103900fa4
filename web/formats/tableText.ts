export interface TableData {
  columns: string[];
  /** The first cell heads its row. */
  rows: (string | Shown)[][];
}

/** A number at full precision, with the text that the page shows for it. */
export interface Shown {
  value: number | null;
  text: string;
}

/** The searches settle an amount to about this share of itself. */
const SOLVER_NOISE = 1e-9;
/** Few enough that a long number is seldom this close to a short one by chance. */
const ROUND_DIGITS = 6;

/** 8.0000000006986 is 8. Any number that is not that close to a round one keeps all its digits. */
function withoutNoise(value: number): number {
  const round = Number(value.toPrecision(ROUND_DIGITS));
  const isNoise = !Number.isInteger(value) && Math.abs(value - round) <= SOLVER_NOISE * Math.abs(value);
  return isNoise ? round : value;
}

/** Numbers are at full precision, and percentages are fractions. Text that a spreadsheet would run gets an apostrophe. */
export function tableText({ columns, rows }: TableData, separator: "," | "\t"): string {
  const field = (cell: TableData["rows"][number][number]) => {
    if (typeof cell !== "string" && cell.value !== null) return String(withoutNoise(cell.value));
    const text = typeof cell === "string" ? cell : cell.text.replace(/^—$/, "");
    const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
    // A tab or a line break would start a new cell on the clipboard, whatever the quotes.
    if (separator === "\t") return safe.replace(/[\t\r\n]+/g, " ").replace(/^"/, "'\"");
    return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return `${[columns, ...rows].map((cells) => cells.map(field).join(separator)).join("\r\n")}\r\n`;
}
