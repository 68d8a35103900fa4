import type { Model, UncertaintyRobustResult } from "../engine/types.gen.ts";
import { percent } from "../ui/format.ts";
import { muted, series } from "./chart.ts";
import { atX, curve, extent, lambdaScale, xyChart } from "./xy.ts";

export function outcomesChart(result: UncertaintyRobustResult, model: Model, target: number) {
  const plans = [
    { ...result, title: "This split", style: { ...series(0), width: 3 } },
    { ...result.pointPlan, title: "Point-estimate split", style: series(1) },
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
