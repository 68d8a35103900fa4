/** ULM models: the matrix with its formulas, and its variables as rates. */

import { LedgerError } from "../../engine/error.ts";
import type { Cell } from "../../engine/types.gen.ts";
import { mapNames } from "../../model/formulas.ts";
import { asNumber } from "../reading/cells.ts";
import { caution, chunks, type Found, parameter, quote, refuse } from "../reading/found.ts";
import type { Questions } from "../reading/questions.ts";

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

export function readUlm(original: string, questions: Questions): Found[] {
  const blocks = original.replace(/\{.*/g, "").split(/^[ \t]*(?=def(?:mod|vec|mat|var|rel|fun)\b)/im);
  const all = (pattern: RegExp) => blocks.map((block) => pattern.exec(block)).filter((match) => match !== null);
  // ULM ignores case.
  const variables = new Map(
    all(/^defvar\s+(\S+?)\s*=\s*([\s\S]*)/i).map(([, name = "", text = ""]) => [
      name.toLowerCase(),
      { name, text: text.trim() },
    ]),
  );
  const vectors = new Map(
    all(/^defvec\s+(\S+?)\s*\(\s*\d+\s*\)([\s\S]*)/i).map(([, name = "", body = ""]) => [
      name.toLowerCase(),
      items(body),
    ]),
  );
  const counts = new Set(["t", ...[...vectors.values()].flat().map((name) => name.toLowerCase())]);
  const models = all(/^defmod\s+([^\s(]+)([\s\S]*)/i).map(([, name = "", body = ""]) => {
    const part = (key: string) => new RegExp(`\\b${key}\\s*:\\s*([^\\s,]+)`, "i").exec(body)?.[1]?.toLowerCase();
    return { name, matrix: part("mat"), vector: part("vec") };
  });
  const matrices = all(/^defmat\s+(\S+?)\s*\(\s*(\d+)\s*\)([\s\S]*)/i);

  function read([, title = "", size, body = ""]: string[], vector?: string): Found {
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
    // With no defmod to pair them, only a lone vector of the right size can be the matrix's.
    const fitting = [...vectors].filter(
      ([name, names]) => names.length === Number(size) && (!vector || name === vector),
    );
    const stages = fitting.length === 1 && (vector || models.length === 0) ? fitting[0]?.[1] : undefined;
    const population = stages?.map((name) => asNumber(variables.get(name.toLowerCase())?.text ?? "", ".") ?? -1);
    return {
      title,
      matrix: chunks(cells, Number(size)),
      stages,
      population: population?.every((count) => count >= 0) ? population : undefined,
      parameters: [...rates].map(([name, value]) => parameter(name, value)),
      warnings: population?.some((count) => count < 0)
        ? [caution("skipped", "The starting numbers were not read, since not all of them are plain numbers.")]
        : [],
      certain: true,
    };
  }

  if (matrices.length === 0) throw refuse("This ULM model has no defmat. Only models written as a matrix can be read.");
  const dropped: string[] = [];
  const found: Found[] = [];
  /** The fault of the first model, in whose place no other may open unasked. */
  let first: LedgerError | undefined;
  const unused = matrices.filter(([, name]) => !models.some(({ matrix }) => matrix === name?.toLowerCase()));
  const readings = [
    ...models.map(({ name, matrix, vector }) => () => {
      const block = matrices.find(([, own]) => own?.toLowerCase() === matrix);
      if (block) return read(block, vector);
      throw refuse(
        matrix
          ? `The model ${quote(name)} names the matrix ${quote(matrix)}, which has no defmat.`
          : `The model ${quote(name)} is written as relations. Only models written as a matrix can be read.`,
      );
    }),
    ...unused.map((block) => () => read(block)),
  ];
  for (const reading of readings) {
    try {
      found.push({ ...reading(), group: String(found.length), rank: -found.length });
    } catch (error) {
      if (!(error instanceof LedgerError) || readings.length === 1) throw error;
      if (found.length === 0) first ??= error;
      dropped.push(error.message);
    }
  }
  if (first && found.length === 0) throw first;
  if (first)
    questions.ask(
      { id: "spoilt", prompt: "The first model cannot be read", choices: [["others", "Go on without it"]] },
      first.message,
    );
  const skipped = dropped.length > 0 ? [caution("skipped", `Not everything was read. ${dropped.join(" ")}`)] : [];
  return found.map((one) => ({ ...one, warnings: [...one.warnings, ...skipped] }));
}
