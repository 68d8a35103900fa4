/** ULM models: the matrix with its formulas, and its variables as rates. */

import type { Cell } from "../../engine/types.gen.ts";
import { mapNames } from "../../model/formulas.ts";
import { asNumber } from "../reading/cells.ts";
import { chunks, type Found, parameter, quote, refuse } from "../reading/found.ts";

/** Splits at commas and line ends outside brackets. */
function items(text: string): string[] {
  const found = [""];
  let depth = 0;
  for (const sign of text) {
    depth += Number(sign === "(") - Number(sign === ")");
    if (depth === 0 && /[,\n]/.test(sign)) found.push("");
    else found[found.length - 1] += sign;
  }
  return found.map((item) => item.trim()).filter(Boolean);
}

export function readUlm(original: string): Found[] {
  const blocks = original.replace(/\{.*/g, "").split(/^[ \t]*(?=def(?:mod|vec|mat|var|rel|fun)\b)/im);
  const all = (pattern: RegExp) => blocks.map((block) => pattern.exec(block)).filter((match) => match !== null);
  // ULM ignores case.
  const variables = new Map(
    all(/^defvar\s+(\S+?)\s*=\s*([\s\S]*)/i).map(([, name = "", text = ""]) => [
      name.toLowerCase(),
      { name, text: text.trim() },
    ]),
  );
  const vectors = all(/^defvec\s+\S+?\s*\(\s*\d+\s*\)([\s\S]*)/i).map(([, body = ""]) => items(body));
  const counts = new Set(["t", ...vectors.flat().map((name) => name.toLowerCase())]);

  const found = all(/^defmat\s+(\S+?)\s*\(\s*(\d+)\s*\)([\s\S]*)/i).map(([, title = "", size, body = ""]): Found => {
    const rates = new Map<string, number>();
    function expand(text: string, depth: number): string {
      const [, call] = /\b(?!exp\b|sqrt\b|ln\b)([a-z]\w*)\s*\(/i.exec(text) ?? [];
      if (call)
        throw refuse(
          `The matrix ${quote(title)} uses ${call}(), but its rates must be constant and use only exp, ln and sqrt. Replace that with its mean value.`,
        );
      const expanded = mapNames(
        text.replace(/\b(exp|sqrt|ln)\s*\(/gi, (start) => start.toLowerCase().replace("ln", "log")),
        (used) => {
          const variable = variables.get(used.toLowerCase());
          if (counts.has(used.toLowerCase()))
            throw refuse(
              `The matrix ${quote(title)} depends on ${quote(used)}, which changes with time, but its rates must be constant. Replace it with a number.`,
            );
          if (!variable || depth > 20)
            throw refuse(
              `The matrix ${quote(title)} uses ${quote(used)}, which has no defvar or is defined by itself.`,
            );
          const value = asNumber(variable.text, ".");
          if (value !== undefined) rates.set(variable.name, value);
          return value === undefined ? `(${expand(variable.text, depth + 1)})` : variable.name;
        },
      );
      if (expanded.length > 1000)
        throw refuse(
          `A formula in the matrix ${quote(title)} passes the limit of 1,000 characters once its variables are filled in.`,
          "too-large",
        );
      return expanded;
    }
    const cells = items(body).map((text): Cell => asNumber(text, ".") ?? expand(text, 0));
    if (cells.length !== Number(size) ** 2 || cells.length === 0)
      throw refuse(
        `The matrix ${quote(title)} is declared with ${size} rows, but has ${cells.length} cells. Look for a missing comma.`,
      );
    const stages = vectors.find((names) => names.length === Number(size));
    const population = stages?.map((name) => asNumber(variables.get(name.toLowerCase())?.text ?? "", ".") ?? -1);
    return {
      title,
      group: title,
      matrix: chunks(cells, Number(size)),
      stages,
      population: population?.every((count) => count >= 0) ? population : undefined,
      parameters: [...rates].map(([name, value]) => parameter(name, value)),
      warnings: [],
      certain: true,
    };
  });
  if (found.length === 0) throw refuse("This ULM model has no defmat. Only models written as a matrix can be read.");
  return found;
}
