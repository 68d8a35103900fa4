/** First models for someone with no matrix, and counts from a total. */
import type { BuilderRequest, Cell, EigenResult, Model } from "../engine/types.gen.ts";
import { mapNames } from "./formulas.ts";
import { groupName } from "./groups.ts";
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
  /** Until they breed; as `survival` if left out. */
  youngSurvival?: number;
  /** An age before breeding that is given a stage of its own, so that releases can be of just that age. */
  releaseAge?: number;
}

export const isReleaseStage = (name: string): boolean => /^Aged [0-9]+$/.test(name);

/** The ages from 1 until they breed. */
function subadults({ survival, youngSurvival = survival, firstBreeding, releaseAge }: Life): BuilderRequest["stages"] {
  const stage = (name: string, duration: number) => ({ name, survival: youngSurvival, fecundity: 0, duration });
  const stages =
    releaseAge === undefined || firstBreeding <= 2
      ? [stage("Subadult", firstBreeding - 1)]
      : [
          stage("Juvenile", releaseAge - 1),
          stage(`Aged ${releaseAge}`, 1),
          stage("Subadult", firstBreeding - 1 - releaseAge),
        ];
  return stages.filter(({ duration }) => duration !== 0);
}

export const stagesOf = (life: Life): BuilderRequest => ({
  census: "before",
  stages: [
    { name: "First-year", survival: life.firstSurvival, fecundity: 0, duration: 1 },
    ...subadults(life),
    { name: "Adult", survival: life.survival, fecundity: life.youngPerPair / 2 },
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

/** So many in the stages that breed, and the others in their stable proportion. The census must be before breeding. */
export function countsOfBreeders(count: number, stable: number[], fecundity: EigenResult["fecundity"]): number[] {
  const breeding = stable.map((share, stage) => (fecundity?.some((row) => row[stage]) ? share : 0));
  const breeders = deal(count, breeding);
  return stable.map((share, i) => (breeding[i] ? (breeders[i] ?? 0) : Math.round((count * share) / sum(breeding))));
}

/** The group from the first stage that breeds to the last. */
export function breedersOf(fecundity: EigenResult["fecundity"]): string | undefined {
  const breeds = fecundity?.map((_, stage) => fecundity.some((row) => row[stage])) ?? [];
  return breeds.includes(false) && breeds.includes(true)
    ? groupName([breeds.indexOf(true), breeds.lastIndexOf(true)])
    : undefined;
}
