import { muted, series } from "../../charts/chart.ts";
import { atX, curve, extent, lambdaScale, xyChart } from "../../charts/xy.ts";
import type { Model, UncertaintyRobustResult } from "../../engine/types.gen.ts";
import { percent } from "../../ui/format.ts";

/** The robust plan is drawn only if asked for. The titles are its own and the point-estimate plan's. */
export function outcomesChart(
  result: UncertaintyRobustResult,
  model: Model,
  target: number,
  [robust, point]: [string, string],
  both = false,
) {
  const plans = [
    ...(both ? [{ ...result, title: robust, style: { ...series(0), width: 3 } }] : []),
    { ...result.pointPlan, title: point, style: series(both ? 1 : 0) },
    { ...result.noAction, title: "No action", style: { color: muted, width: 1.25 } },
  ];
  return xyChart({
    title: "How λ may turn out",
    caption: `Draws ${model.goal === "decrease" ? "left" : "right"} of the target meet it.`,
    x: lambdaScale,
    y: {
      label: "Share of draws",
      format: percent,
      domain: [0, 1.05 * extent(plans.flatMap(({ histogram }) => histogram))[1]],
    },
    height: 260,
    layers: [
      ...plans.map(({ title, histogram, style }) =>
        curve(
          title,
          result.bins.map((centre, b) => [centre, histogram[b] ?? 0]),
          style,
        ),
      ),
      atX("Target", [target]),
    ],
  });
}
