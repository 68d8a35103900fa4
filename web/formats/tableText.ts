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

/** Numbers are at full precision, and percentages are fractions. Text that a spreadsheet would run gets an apostrophe. */
export function tableText({ columns, rows }: TableData, separator: "," | "\t"): string {
  const field = (cell: TableData["rows"][number][number]) => {
    if (typeof cell !== "string" && cell.value !== null) return String(cell.value);
    const text = typeof cell === "string" ? cell : cell.text.replace(/^—$/, "");
    const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
    // A tab or a line break would start a new cell on the clipboard, whatever the quotes.
    if (separator === "\t") return safe.replace(/[\t\r\n]+/g, " ").replace(/^"/, "'\"");
    return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return `${[columns, ...rows].map((cells) => cells.map(field).join(separator)).join("\r\n")}\r\n`;
}
