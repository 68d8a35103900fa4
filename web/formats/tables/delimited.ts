/** Text to cells, whatever separates them. */

import Papa from "papaparse";
import { kindOf } from "../reading/cells.ts";
import { refuse } from "../reading/found.ts";

const NO_NAMES = new Set<string>();
const SAMPLE = 100_000;

function split(text: string, delimiter: string): string[][] {
  const { data } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  return data.map((row) =>
    row.map((cell) =>
      cell
        .trim()
        .replace(/^"(.*)"$/s, "$1")
        .trim(),
    ),
  );
}

/** Words before a row's first figure are one label. A heading's names may hold single spaces if wider gaps part them. */
function splitAtSpaces(text: string): string[][] {
  return text.split("\n").map((line) => {
    const cells = [...line.matchAll(/"([^"]*)"|[^\s]+/g)].map((match) => match[1] ?? match[0]);
    const first = cells.findIndex((cell) => kindOf(cell, NO_NAMES) !== "word");
    if (first < 0 || /^[^\d\s]\S* \d+( {2,}[^\d\s]\S* \d+)+$/.test(line.trim()))
      return /\S {2,}\S/.test(line) ? line.trim().split(/ {2,}/) : cells;
    return first > 1 ? [cells.slice(0, first).join(" "), ...cells.slice(first)] : cells;
  });
}

/** Figures count for a separator, and scraps of figures against it. */
function cleanliness(rows: string[][]): number {
  const worth = (cell: string) => (kindOf(cell, NO_NAMES) === "number" ? 1 : /^[\d.,;\s"-]+$/.test(cell) ? -2 : 0);
  return rows.flat().reduce((total, cell) => total + worth(cell), 0);
}

/** Removes what R, MATLAB and Markdown print around a table. */
function withoutDecoration(text: string): string {
  if (/^\s*1\.0e[+-]\d+\s*\*\s*$/m.test(text)) {
    throw refuse(
      "MATLAB printed this matrix with a common scale factor, which rounds small rates away. Print it after “format long g”.",
    );
  }
  return text
    .replace(/^(##|#>) ?/gm, "")
    .replace(/^, , ([^,\n]+)$(?=\n *\n)/gm, (_, layer) => `Layer_${layer.trim().replace(/\s+/g, "_")}`)
    .replace(/^(>+ .*|\s*\|?(\s*:?-{3,}:?\s*\|?)+\s*)$/gm, "")
    .replace(/^(?=.*(:-|-:))[ |:-]+$/gm, "")
    .replace(/\[,\s*(\d+)\]|\[(\d+),\]/g, (_, column, row) => `№${column ?? row}`);
}

/** Whether a line heads one of Rcompadre's flat tables. */
const isCompadre = (text: string): boolean =>
  /(^|[,;\t]) *"? *mat[ _]?[AU] *"? *([,;\t]|$)/im.test(text.replace(/^.*(<-|=|\().*$/gm, ""));

export function splitCells(original: string): string[][] {
  const [declaration = "", declared] = /^"?sep=(.)"?\n/i.exec(original) ?? [];
  const text = withoutDecoration(original.replace(declaration, declaration && "\n"));
  if (declared) return split(text, declared);
  const sample = text.slice(0, SAMPLE);
  const all = sample.replace(/"[^"\n]*"/g, "0").split("\n");
  const figured = all.filter((line) => /\d\D+\d/.test(line) || /[\t;|]\d|\d[\t;|]/.test(line));
  // Records of stages and fates may hold no figure at all.
  const lines = figured.length > 1 ? figured : all.filter((line) => line.trim());
  for (const delimiter of ["\t", ";", "|"]) {
    const holding = lines.filter((line) => line.includes(delimiter));
    if (holding.length > 0 && holding.length >= lines.length / 2 && !(delimiter === "|" && isCompadre(sample)))
      return split(text, delimiter);
  }
  const commas = isCompadre(sample) || cleanliness(split(sample, ",")) >= cleanliness(splitAtSpaces(sample));
  return commas ? split(text, ",") : splitAtSpaces(text);
}
