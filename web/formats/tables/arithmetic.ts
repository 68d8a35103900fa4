/** The value of a workbook's formula that was never calculated, if it is plain arithmetic on cells. */
import type { Raw } from "../reading/cells.ts";

const TOKEN =
  /(?:'(?:[^']|'')+'!|[\p{L}\p{N}_.]+!)?\$?[A-Z]{1,3}\$?\d+(?![\w(])|(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?|\S/giu;
const LONGEST = 300;

/** `cell` gives what a reference such as B3 or Rates!B3 holds: "" if it is blank, and nothing if that is unknown. */
export function workOut(formula: string, cell: (reference: string) => Raw | undefined): Raw | undefined {
  const tokens = formula.replace(/^=/, "").match(TOKEN) ?? [];
  if (tokens.length > LONGEST) return undefined;
  const isReference = (token: string) => /[a-z]\$?\d+$/i.test(token) && Number.isNaN(Number(token));
  const [only = ""] = tokens;
  if (tokens.length === 1 && isReference(only)) return cell(only); // it may be a label
  let at = 0;
  const take = (sign: string) => tokens[at] === sign && ++at > 0;
  // In a spreadsheet a sign binds before a power, and powers run from the left.
  function operand(): number {
    if (take("-")) return -operand();
    if (take("+")) return operand();
    let value: number;
    if (take("(")) {
      value = sum();
      if (!take(")")) return Number.NaN;
    } else {
      const token = tokens[at++] ?? "?";
      const held = isReference(token) ? cell(token) : Number(token);
      value = typeof held === "number" ? held : held === "" ? 0 : Number.NaN;
    }
    return take("%") ? value / 100 : value;
  }
  function power(): number {
    let value = operand();
    while (take("^")) {
      const exponent = operand();
      value = Number.isFinite(value) ? value ** exponent : Number.NaN;
    }
    return value;
  }
  function product(): number {
    let value = power();
    while (tokens[at] === "*" || tokens[at] === "/")
      value = tokens[at++] === "*" ? value * power() : value / (power() || Number.NaN);
    return value;
  }
  function sum(): number {
    let value = product();
    while (tokens[at] === "+" || tokens[at] === "-") value += tokens[at++] === "+" ? product() : -product();
    return value;
  }
  const value = sum();
  return at === tokens.length && Number.isFinite(value) ? Number(value.toPrecision(15)) : undefined;
}
