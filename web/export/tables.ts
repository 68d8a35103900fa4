import type { TableData } from "../ui/Table.tsx";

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

/** The matrix at today's rates. JSON's string escapes are also R's. */
export function rCode(stages: string[], matrix: number[][]): string {
  const rows = matrix.map((cells) => `  ${cells.join(", ")}`).join(",\n");
  return `stages <- c(${stages.map((name) => JSON.stringify(name)).join(", ")})\nA <- matrix(c(\n${rows}\n), nrow = ${matrix.length}, byrow = TRUE, dimnames = list(stages, stages))\n`;
}
