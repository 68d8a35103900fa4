/** Numbers as people read them. */
import type { Model } from "../engine/types.gen.ts";

const formats = new Map<number, Intl.NumberFormat>();
const trueMinus = (text: string) => text.replace(/^-/, "−");

export function scientific(value: number, digits: number): string {
  const [mantissa = "", exponent = ""] = value.toExponential(digits - 1).split("e");
  const raised = [...exponent.replace("+", "")].map((sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)] ?? "⁻").join("");
  return `${trueMinus(String(Number(mantissa)))}×10${raised}`;
}

/** Significant digits, never rounding whole units away, and with an exponent only at extremes. */
export function number(value: number | null | undefined, digits = 3): string {
  if (value == null) return "—";
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (size < 1e-7 || size >= 1e15) return scientific(value, digits);
  const shown = Math.max(digits, Math.floor(Math.log10(size)) + 1);
  const format = formats.get(shown) ?? new Intl.NumberFormat("en", { maximumSignificantDigits: shown });
  formats.set(shown, format);
  return trueMinus(format.format(value));
}

export const fixed = (value: number | null | undefined, decimals: number): string =>
  value == null ? "—" : trueMinus((Number(value.toFixed(decimals)) || 0).toFixed(decimals));

/** Three decimals, or more where that would hide which side of a target λ is on. */
export function lambda(value: number, target = 1): string {
  if (value !== 0 && (value < 0.01 || value >= 1000)) return number(value);
  const gap = Math.abs(value - target);
  return fixed(value, gap < 1e-9 ? 3 : Math.max(3, Math.ceil(-Math.log10(gap))));
}

/** A fraction as a percentage, to one decimal or two significant digits. */
export function percent(fraction: number | null | undefined): string {
  if (fraction == null) return "—";
  return `${number(fraction * 100, Math.abs(fraction) >= 0.1 ? 3 : 2)}%`;
}

export type Side = "up" | "down";

/** Rounds a limit to the digits that `number` shows, toward its safe side. A solver's last digits do not count. */
export function roundLimit(value: number, safe: Side, digits = 3): number {
  if (value === 0) return 0;
  const step = 10 ** Math.min(0, Math.floor(Math.log10(Math.abs(value))) + 1 - digits);
  const steps = Number((value / step).toPrecision(9));
  return (safe === "up" ? Math.ceil(steps) : Math.floor(steps)) * step;
}

/** The same for a fraction that `percent` will show. */
export const roundPercentLimit = (fraction: number, safe: Side): number =>
  roundLimit(fraction * 100, safe, Math.abs(fraction) >= 0.1 ? 3 : 2) / 100;

/** An error that can be tolerated, never overstated. */
export const tolerated = (fraction: number): string => percent(roundPercentLimit(fraction, "down"));

/** For percentages that must be told from their close neighbours. */
export const finePercent = (fraction: number): string => `${number(fraction * 100, 3)}%`;

export const signedPercent = (fraction: number | null | undefined): string =>
  (fraction && fraction > 0 ? "+" : "") + percent(fraction);

/** Every chance. A share of some thousand futures is good to a point or so, and never shows that a thing is certain or impossible. */
export const oddsOf = (chance: number): string =>
  chance > 0.99 ? "over 99%" : chance < 0.01 ? "under 1%" : `${Math.round(100 * chance)}%`;

/** A part of a whole, never rounded to all or none. */
export function asShare(part: number): string {
  if (part > 0.999 && part < 1) return "over 99.9%";
  if (part < 0.001 && part > 0) return "under 0.1%";
  return `${Number((part * 100).toFixed(part > 0.99 || part < 0.01 ? 1 : 0))}%`;
}

export const currency = (model: Model): string => model.currency?.trim() || "$";

/** A symbol such as "€" or "A$" goes before an amount, and a word such as "hours" after. */
export const isSymbol = (unit: string): boolean => /\p{Sc}$/u.test(unit);

export function money(amount: number | null | undefined, model: Model, digits = 3): string {
  if (amount == null) return "—";
  const unit = currency(model);
  const text = number(amount, digits);
  if (isSymbol(unit)) return unit + (/^\d+\.\d$/.test(text) ? `${text}0` : text);
  return `${text} ${text === "1" ? unit.replace(/^([a-z -]{3,})s$/, "$1") : unit}`;
}

/** "−$40", and not "$−40". */
export const signedMoney = (amount: number, model: Model): string =>
  (amount < 0 ? "−" : "") + money(Math.abs(amount), model);

/** "a year", or "every 6 months". */
export function perStep(model: Model): string {
  const { length, unit } = model.timeStep ?? { length: 1, unit: "year" };
  return length === 1 ? `a ${unit}` : `every ${number(length)} ${unit}s`;
}

/** A length of time that is already in the model's unit. */
export function inUnits(amount: number, { timeStep }: Model): string {
  return `${number(amount)} ${timeStep?.unit ?? "year"}${number(amount) === "1" ? "" : "s"}`;
}

export const duration = (steps: number, model: Model): string => inUnits(steps * (model.timeStep?.length ?? 1), model);

export const stepsWord = ({ timeStep }: Model): string =>
  !timeStep || timeStep.length === 1 ? `${timeStep?.unit ?? "year"}s` : `steps of ${timeStep.length} ${timeStep.unit}s`;

/** The word that follows a number of steps: "year" after 1, and "years" after any other. */
export const stepsFor = (steps: number | undefined, model: Model): string =>
  steps === 1 ? stepsWord(model).replace(/s\b/, "") : stepsWord(model);

export const list = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);

export { titleCase } from "../model/names.ts";

/** Whether two results differ only by rounding error, so that neither may be called the larger. */
export const tied = (one: number, other: number): boolean =>
  Math.abs(one - other) <= 1e-9 * Math.max(Math.abs(one), Math.abs(other));

/** Individuals, who come whole. */
export const headCount = (count: number | undefined): string =>
  count && count > 0 && count < 0.5 ? "under 1" : number(count && Math.round(count));

/** Growth past this many times the start, and past this many individuals, shows only that a model has no crowding. */
const RUNAWAY = { times: 100, count: 10_000 };

export const isRunaway = (count = 0, start = 0): boolean =>
  start > 0 && count > Math.max(RUNAWAY.times * start, RUNAWAY.count);

/** A forecast count, unless no habitat would hold it. */
export const laterCount = (count: number | undefined, start: number | undefined): string =>
  isRunaway(count, start) ? `over ${RUNAWAY.times} times the starting count` : headCount(count);
