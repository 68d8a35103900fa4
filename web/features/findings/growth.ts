import type { Calls, EigenResult, Model } from "../../engine/types.gen.ts";
import { stageNames } from "../../model/names.ts";
import { lambda, list, number, oddsOf, percent, perStep } from "../../ui/format.ts";

export function trend(result: EigenResult, model: Model): string {
  const [low, high] = result.lambdaBounds;
  const value = `(λ = ${lambda(result.lambda)})`;
  if (high - low > 1e-6 * high) return `The growth rate λ lies between ${number(low, 4)} and ${number(high, 4)}.`;
  if (result.lambda === 0) return "The population dies out (λ = 0).";
  if (Math.abs(result.lambda - 1) < 1e-9) return `The population is steady ${value}.`;
  return `The population is ${result.lambda > 1 ? "growing" : "shrinking"} by ${percent(Math.abs(result.lambda - 1))} ${perStep(model)} ${value}.`;
}

/** λ's interval, and what it says of the trend. */
export function intervalInWords({ interval, above }: Calls["confidence"]["result"], model: Model): [string, string] {
  const [low, high] = interval;
  const range = `Given the sample sizes, λ is likely to lie between ${lambda(low)} and ${lambda(high)} (95% interval).`;
  const change = (value: number) => percent(Math.abs(value - 1));
  const meaning =
    low > 1
      ? `That is all above 1: growth of ${change(low)} to ${change(high)} ${perStep(model)}.`
      : high < 1
        ? `That is all below 1: a fall of ${change(high)} to ${change(low)} ${perStep(model)}.`
        : `That includes 1, so these data cannot tell whether the population is growing or shrinking. The chance that it is growing is ${oddsOf(above)}.`;
  const known = stageNames(model).filter((_, i) => !model.sampleSizes?.[i]);
  const named = known.length > 3 ? `${known.length} stages` : list(known);
  return [range, known.length > 0 ? `${meaning} The rates of ${named} are taken as known.` : meaning];
}

export function stochasticTrend({ logGrowth, varies }: Calls["simulate"]["result"], model: Model): string {
  if (!varies) return "The model has no good or bad years, so the population grows as λ says.";
  if (logGrowth === null) return "Over good and bad years, the population has no long-run growth rate.";
  const pace = `${logGrowth < 0 ? "shrinks" : "grows"} by ${percent(Math.abs(Math.expm1(logGrowth)))} ${perStep(model)}`;
  return `Over good and bad years, the population ${pace} in the long run.`;
}
