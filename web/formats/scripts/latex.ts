/** Matrices of numbers in LaTeX. */
import type { Cell } from "../../engine/types.gen.ts";
import { caution, type Found, quote, refuse } from "../reading/found.ts";

const ENVIRONMENT = /\\begin\{((?:[pbB]|small)?matrix\*?|array)\}((?:(?!\\begin\{)[\s\S])*?)\\end\{\1\}/g;
const SPACING = /\\[,;:! ]|\\(?:q?quad|left|right|hline|displaystyle)\b|\\[hv]?phantom\{[^{}]*\}|[~$]/g;
const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const plain = (text: string) =>
  text
    .replace(SPACING, "")
    .replace(/\\(?:math|text)(?:bf|rm|it)?\{([^{}]*)\}/g, "$1")
    .trim();

function toCell(original: string): Cell | undefined {
  const text = original.replace(/^0\{,\}/, "0.").replace(/\s*\\(?:times|cdot)\s*10\^(?:\{([+-]?\d+)\}|(\d)$)/, "e$1$2");
  if (text === "") return 0;
  if (NUMBER.test(text)) return Number(text);
  const formula = text.replace(/\\[dt]?frac\{([\d.]+)\}\{([\d.]+)\}/g, "($1/$2)").replace(/\s*\\(times|cdot)\s*/g, "*");
  const factors = formula.split(/[*/]/).map((factor) => factor.replace(/^\(|\)$/g, "").trim());
  return factors.every((factor) => NUMBER.test(factor)) ? formula : undefined;
}

/** Gives nothing for text with no matrix environment. */
export function readLatex(original: string): Found[] | undefined {
  const text = original.replace(/(?<!\\)%.*/g, "");
  const matches = [...text.matchAll(ENVIRONMENT)].slice(0, 500);
  if (matches.length === 0) return undefined;
  const tables = matches.map(({ 0: all, 1: kind = "", 2: body = "", index }) => ({
    start: index,
    end: index + all.length,
    rows: body
      .replace(kind === "array" ? /^\s*\{(?:[^{}]|\{[^{}]*\})*\}/ : /^\[[lcr]\]/, "")
      .split(/\\\\(?:\[[^\]]*\])?|\\cr\b/)
      .filter((row) => plain(row))
      .map((row) => row.split("&").map(plain)),
  }));
  const found: Found[] = [];
  const faults: { message: string; numeric: boolean }[] = [];
  tables.forEach(({ start, end, rows }, k) => {
    if (rows.length < 2 || rows.every((row) => row.length < 2)) return;
    const line = text.slice(0, start).split("\n").length;
    const [before, after] = [
      plain(text.slice(Math.max(0, start - 80), start)).replace(/\s*(?<!\\)[[(]$/, ""),
      plain(text.slice(end, end + 80)).replace(/^[\])]\s*/, ""),
    ];
    const cells = rows.map((row) => row.map(toCell));
    const bad = rows.flat().filter((cell) => toCell(cell) === undefined);
    const next = tables[k + 1];
    const isFactor =
      next &&
      (next.rows[0]?.length ?? 0) > 1 &&
      /^[\s[\]()]*(\\cdot|\\times)?[\s[\]()]*$/.test(plain(text.slice(end, next.start)));
    const isOperand =
      isFactor ||
      /^[\^'+-]/.test(after) ||
      /(=\s*[\d.]+|\\[dt]?frac\{.*\}|\\cdot|\\times|\+|\\end\{\w*matrix\})$/.test(before);
    const cause = rows.some((row) => row.length !== rows.length)
      ? `has ${rows.length} rows, and a row of ${rows.find((row) => row.length !== rows.length)?.length} cells, but a matrix is square`
      : bad.length > 0
        ? `holds ${quote(bad[0] ?? "")}, which is not a number. Put each rate's value in its place`
        : isOperand && "is part of a sum, product or power. Give the finished matrix";
    const decimals = rows.flat().filter((cell) => toCell(cell)).length;
    if (cause) faults.push({ message: `The matrix in line ${line} ${cause}.`, numeric: decimals > bad.length });
    else {
      const name = /(?:^|[\s[])([A-Za-z]\w*(?:_\{[\w ]+\})?)\s*&?=$/.exec(before)?.[1]?.replace(/[{}]/g, "");
      found.push({
        title: name ?? `Matrix at line ${line}`,
        matrix: cells.map((row) => row.map((cell) => cell ?? "")),
        warnings: [],
      });
    }
    // One that fails before any is read may be the main one, unless it is a pattern of symbols.
    if (found.length === 0 && faults.at(-1)?.numeric) throw refuse(faults.at(-1)?.message ?? "");
  });
  if (found.length === 0) throw refuse(faults[0]?.message ?? "The LaTeX holds only vectors. Give the square matrix.");
  const skipped = caution(
    "skipped",
    `Not everything was read. ${faults
      .slice(0, 8)
      .map(({ message }) => message)
      .join(" ")}`,
  );
  return found.map((one) => ({ ...one, warnings: faults.length > 0 ? [skipped] : [] }));
}
