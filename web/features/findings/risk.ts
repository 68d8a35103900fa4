import type { OutlookSimulateResult, OutlookTrial } from "../../engine/types.gen.ts";
import { duration, number, sampledChance } from "../../ui/format.ts";

export type Chance = Pick<OutlookSimulateResult, "varies" | "demographic">;

/** Whether any run differs from another, so that there is a chance to give. */
export const isRandom = ({ varies, demographic }: Chance): boolean => varies || demographic;

/** A threshold of 0 means that none is left. */
export const falling = (threshold: number): string =>
  threshold === 0 ? "dying out" : `falling below ${number(threshold)}`;

export const falls = (threshold: number): string => (threshold === 0 ? "dies out" : `falls below ${number(threshold)}`);

export function riskVerdict({ model, years, threshold, runs }: OutlookTrial, result: OutlookSimulateResult): string {
  const { extinction } = result;
  const span = duration(years, model);
  if (isRandom(result))
    return `With no action, the chance of ${falling(threshold)} within ${span} is ${sampledChance(extinction.at(-1) ?? 0, runs)}.`;
  const step = extinction.indexOf(1);
  const lasts = threshold === 0 ? "lasts" : `stays above ${number(threshold)}`;
  const fate = step < 0 ? `${lasts} for ${span}` : `${falls(threshold)} after ${duration(step, model)}`;
  return `If nothing is done and every year is alike, the population ${fate}.`;
}
