/** The code of a notebook, without its prose or its output. */
import { refuse } from "../reading/found.ts";
import type { Dialect } from "./languages/tokens.ts";
import type { Place } from "./offer.ts";

export interface Code {
  text: string;
  dialect: Dialect;
  place: Place;
}

export const byLine: Place = (line) => `line ${line}`;

const DIALECTS = new Map<string, Dialect>([
  ["r", "r"],
  ["python", "python"],
  ["julia", "julia"],
  ["matlab", "matlab"],
  ["octave", "matlab"],
]);

export const isJupyter = (text: string): boolean =>
  /^\s*\{/.test(text) && /"cell_type"\s*:/.test(text) && /"nbformat"\s*:/.test(text);

interface Jupyter {
  cells?: ({ cell_type?: unknown; source?: unknown } | null)[];
  metadata?: { kernelspec?: { language?: unknown }; language_info?: { name?: unknown } };
}

export function jupyterCode(json: string): Code {
  let notebook: Jupyter = {};
  try {
    notebook = JSON.parse(json);
  } catch {
    // Refused below, as having no cells.
  }
  if (!Array.isArray(notebook.cells)) throw refuse("This notebook is damaged or very old. Save it again from Jupyter.");
  const language = String(
    notebook.metadata?.kernelspec?.language ?? notebook.metadata?.language_info?.name ?? "python",
  );
  const dialect = DIALECTS.get(language.toLowerCase());
  if (!dialect)
    throw refuse("Only notebooks in R, Python, Julia or MATLAB are read. Print the matrix, and paste that.");
  const lines = notebook.cells.flatMap((cell, k) => {
    const source = cell?.cell_type === "code" ? [cell.source].flat().join("") : "";
    const isForeign = dialect === "python" && /^\s*%%(?!time|capture)/.test(source);
    return (isForeign ? [] : source.split(/\r?\n/)).map((text, line) => ({
      text:
        dialect === "python" ? text.replace(/^%(run|load|store)\b.*/, "exec()").replace(/^%time |^[%!].*/, "") : text,
      place: `cell ${k + 1}, line ${line + 1}`,
    }));
  });
  return {
    text: lines.map(({ text }) => text).join("\n"),
    dialect,
    place: (line) => lines[line - 1]?.place ?? "the last cell",
  };
}

/** The chunks of R Markdown, Quarto or Sweave, for each language in them. Lines keep their numbers. */
export function chunkCode(text: string): Code[] {
  const lines = text.split("\n");
  const code = new Map<Dialect, string[]>();
  for (let at = 0; at < lines.length; at++) {
    const header = lines[at] ?? "";
    const [, fence, language = "r"] = /^\s*(`{3,})\s*\{?\s*(\w*)/.exec(header) ?? [];
    if (!fence && !/^<<.*>>=\s*$/.test(header)) continue;
    const start = ++at;
    while (at < lines.length && !lines[at]?.trim().startsWith(fence ?? "@")) at++;
    const body = lines.slice(start, at);
    const dialect = DIALECTS.get(language.toLowerCase());
    const isSkipped = /\beval\s*=\s*F(ALSE)?\b/.test(header) || body.some((line) => /^#\|\s*eval:\s*false/i.test(line));
    if (!dialect || isSkipped) continue;
    const own = code.get(dialect) ?? lines.map(() => "");
    code.set(dialect, own);
    body.forEach((line, k) => {
      own[start + k] = line;
    });
  }
  return [...code].map(([dialect, own]) => ({ text: own.join("\n"), dialect, place: byLine }));
}
