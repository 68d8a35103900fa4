import type { RobustnessResult } from "../../engine/types.gen.ts";
import { list, number, tolerated } from "../../ui/format.ts";

export function toleranceVerdict(
  { radius, radiusProven, thresholds, ...result }: RobustnessResult,
  target: number,
): string {
  const side = `${result.lambda > target ? "above" : "below"} ${number(target, 6)}`;
  const labels = thresholds.map(({ label }) => label);
  if (radius === 0) return "The growth rate λ is exactly at the target, so any error could take it across.";
  const names = labels.length > 2 ? `the ${labels.length} chosen rates` : list(labels);
  if (radius === null)
    return `No percentage error in ${names} ${radiusProven ? "can" : "was found to"} stop λ being ${side}.`;
  const subject = labels.length === 1 ? `${names} is` : `${names} are ${labels.length === 2 ? "both" : "all"}`;
  return `The growth rate λ stays ${side} even if ${subject} wrong by up to ${tolerated(radius)}.`;
}
