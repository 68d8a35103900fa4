import type { Model, RobustnessBoundary } from "../engine/types.gen.ts";
import { number } from "../ui/format.ts";
import { type Chart, series } from "./chart.ts";
import { curves, markers, rateScale, region, xyChart } from "./xy.ts";

/** Where two rates together meet the target, after figure 2 of Deines et al. (2007). */
export function safeRegion(boundary: RobustnessBoundary, target: number, model: Model): Chart {
  const { x, y } = boundary;
  return xyChart({
    title: "The safe region",
    caption: "Two rates vary together, and the others stay at today's values.",
    x: rateScale(x),
    y: rateScale(y),
    height: 320,
    layers: [
      region(`Safe: λ ${model.goal === "decrease" ? "at most" : "at least"} ${number(target, 6)}`, boundary.safe),
      curves(`λ = ${number(target, 6)}`, boundary.curves, series(0)),
      markers("Today", [[x.today, y.today]]),
    ],
  });
}
