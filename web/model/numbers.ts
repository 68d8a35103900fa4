/** Numbers as people type them, and the little arithmetic that the page needs. */

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const DECIMAL_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;

/** Moves the decimal point without the noise of binary arithmetic. */
export const tidy = (value: number): number => Number(value.toPrecision(14));

/**
 * Reads "0.5", "0,5" or "50%". "1,200" could be either of two numbers: it is 1200 in a sum of money, and otherwise
 * it is not read.
 */
export function readNumber(typed: string, isMoney = false): number | undefined {
  let text = typed.trim().replace(/^[−–]/, "-");
  if (isMoney) text = text.replace(/\p{Sc}|\s/gu, "");
  const isPercent = text.endsWith("%");
  if (isPercent) text = text.slice(0, -1).trim();
  if (GROUPED.test(text)) {
    if (!isMoney && /^[^,.]*,[^,.]*$/.test(text)) return undefined;
    text = text.replaceAll(",", "");
  } else if (DECIMAL_COMMA.test(text)) text = text.replace(",", ".");
  const value = Number(text);
  if (!PLAIN.test(text) || !Number.isFinite(value)) return undefined;
  return isPercent ? tidy(value / 100) : value;
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The next of 1, 2 or 5 times a power of ten. */
export function roundUp(amount: number): number {
  const power = Math.floor(Math.log10(amount));
  return [1, 2, 5, 10].map((step) => Number(`${step}e${power}`)).find((round) => round >= amount) ?? 1;
}

/** A sum that is worked out, and not quoted, is told to three figures. */
export const rough = (amount: number): number => Number(amount.toPrecision(3));
