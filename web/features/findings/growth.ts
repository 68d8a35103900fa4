import type { EigenResult, Model } from "../../engine/types.gen.ts";
import { lambda, number, percent, perStep } from "../../ui/format.ts";

export function trend(result: EigenResult, model: Model): string {
  const [low, high] = result.lambdaBounds;
  const value = `(λ = ${lambda(result.lambda)})`;
  if (high - low > 1e-6 * high) return `The growth rate λ lies between ${number(low, 4)} and ${number(high, 4)}.`;
  if (result.lambda === 0) return "The population dies out (λ = 0).";
  if (Math.abs(result.lambda - 1) < 1e-9) return `The population is steady ${value}.`;
  return `The population is ${result.lambda > 1 ? "growing" : "shrinking"} by ${percent(Math.abs(result.lambda - 1))} ${perStep(model)} ${value}.`;
}
