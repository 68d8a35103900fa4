/** What a series of counts says. */
import type { CountRow, TrendReconcileResult, TrendResult } from "../../engine/types.gen.ts";
import { headCount, number, oddsOf } from "../../ui/format.ts";

type Estimate = Omit<TrendResult, "model" | "start" | "warnings">;

const size = (growth: number) => `${number(100 * Math.abs(growth - 1), 2)}%`;

const roughCount = (count: number) => headCount(Number(count.toPrecision(2)));

const change = (growth: number) => `a ${growth < 1 ? "fall" : "rise"} of ${size(growth)}`;

/** Such as "With no removals they grow by about 19% a year." */
export function seriesTrend(rows: CountRow[], fit: Estimate): string {
  const { growth, sparseGrowth, capacity } = fit;
  const [low, high] = fit.growthInterval;
  if (sparseGrowth !== null && capacity !== null)
    return `They grow by ${size(sparseGrowth)} a year when few, and level off near ${roughCount(capacity)}.`;
  const moves = [
    ...(rows.some(({ removed }) => removed) ? ["removals"] : []),
    ...(rows.some(({ released }) => released) ? ["releases"] : []),
  ];
  const opening = moves.length > 0 ? `With no ${moves.join(" or ")}` : "Over these years";
  return low < 1 && high > 1
    ? `${opening}, the population may be growing or falling. The best estimate is ${change(growth)} a year.`
    : `${opening}, the population ${growth < 1 ? "falls" : "grows"} by about ${size(growth)} a year.`;
}

function steadyDoubt({ growthInterval: [low, high], growing }: Estimate): string {
  const range =
    low < 1 && high > 1
      ? `${change(low)} and ${change(high)}, and the chance that it is growing is ${oddsOf(growing)}`
      : (low < 1 ? [high, low] : [low, high]).map(size).join(" and ");
  return `It is 95% sure to be between ${range}.`;
}

function crowdedDoubt({ sparseGrowthInterval, capacityInterval }: Estimate): string | undefined {
  if (!sparseGrowthInterval || !capacityInterval) return undefined;
  const [slow, fast] = sparseGrowthInterval.map(size);
  const growth = slow === fast ? "" : `the growth is between ${slow} and ${fast}, and `;
  return `It is 95% sure that ${growth}the level is between ${capacityInterval.map(roughCount).join(" and ")}.`;
}

/** How sure the trend is, and the number to expect next. */
export function seriesDoubt(rows: CountRow[], fit: Estimate): string {
  const { next } = fit;
  const year = (rows.at(-1)?.year ?? 0) + 1;
  return `${crowdedDoubt(fit) ?? steadyDoubt(fit)} Expect about ${headCount(next[2])} in ${year}: from ${headCount(next[0])} to ${headCount(next[4])}, nine times in ten.`;
}

export const seriesAgreement = ({ lambda, agrees, capacity }: TrendReconcileResult): string =>
  agrees
    ? `${capacity === null ? "The" : "At the count where they hold, the"} model's rates give ${change(lambda)} a year, which agrees.`
    : `The model's rates disagree with the counts: they give ${change(lambda)} a year, and the plans follow the rates.`;
