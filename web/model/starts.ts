/** First models for someone with no matrix, and counts from a total. */
import type { BuilderRequest, Cell, EigenResult, Model } from "../engine/types.gen.ts";
import { mapNames } from "./formulas.ts";
import { sum, tidy } from "./numbers.ts";

/** One stage, which changes by a fraction each year. `splitGrowth` then tells its survival from its births. */
export const fromTrend = (name: string, count: number, trend: number): Model => ({
  name: name.trim().replace(/^./u, (first) => first.toUpperCase()),
  stages: ["All"],
  parameters: [{ name: "growth", label: "Yearly growth factor", value: tidy(1 + trend) }],
  matrix: [["growth"]],
  population: [count],
});

/** A life in four numbers. Half of the young are female. */
export interface Life {
  youngPerPair: number;
  firstSurvival: number;
  survival: number;
  firstBreeding: number;
}

export const stagesOf = ({ youngPerPair, firstSurvival, survival, firstBreeding }: Life): BuilderRequest => ({
  census: "before",
  stages: [
    { name: "First-year", survival: firstSurvival, fecundity: 0, duration: 1 },
    ...(firstBreeding === 1 ? [] : [{ name: "Subadult", survival, fecundity: 0, duration: firstBreeding - 1 }]),
    { name: "Adult", survival, fecundity: youngPerPair / 2 },
  ],
});

/** Restates the last rate of a model built by `stagesOf`, its female young, as the number that was typed. */
export function perPair(model: Model): Model {
  const { parameters = [] } = model;
  const births = parameters.at(-1);
  if (!births) return model;
  const halve = (cell: Cell) =>
    typeof cell === "number" ? cell : mapNames(cell, (name) => (name === births.name ? `0.5*${name}` : name));
  return {
    ...model,
    parameters: parameters.with(-1, { ...births, label: "Young raised per pair", value: births.value * 2 }),
    matrix: model.matrix.map((cells) => cells.map(halve)),
    fecundity: model.fecundity?.map((cells) => cells.map(halve)),
  };
}

/** Whole animals in proportion to the shares, adding up to a whole total. The largest remainders round up. */
export function deal(total: number, shares: number[]): number[] {
  const all = sum(shares);
  const exact = shares.map((share) => (share > 0 ? (total * share) / all : 0));
  const spare = total - sum(exact.map(Math.floor));
  const raised = [...exact.entries()].toSorted(([, a], [, b]) => (b % 1) - (a % 1)).slice(0, spare);
  return exact.map((count, i) => Math.floor(count) + (raised.some(([stage]) => stage === i) ? 1 : 0));
}

/** Two breeders for each pair, and the other stages in their stable proportion. The census must be before breeding. */
export function countsOfPairs(pairs: number, stable: number[], fecundity: EigenResult["fecundity"]): number[] {
  const breeding = stable.map((share, stage) => (fecundity?.some((row) => row[stage]) ? share : 0));
  const breeders = deal(2 * pairs, breeding);
  return stable.map((share, i) => (breeding[i] ? (breeders[i] ?? 0) : Math.round((2 * pairs * share) / sum(breeding))));
}
