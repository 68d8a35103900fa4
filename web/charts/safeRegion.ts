import { dot, frame, line } from "@observablehq/plot";
import type { Model, RobustnessBoundary } from "../engine/types.gen.ts";
import { number } from "../ui/format.ts";
import { shown } from "../ui/Table.tsx";
import { axes, type Chart, draw, ink, paper, series, stroke } from "./chart.ts";
import { region } from "./region.ts";

const SAFE = "var(--wash)";

/** Where two rates together meet the target, after figure 2 of Deines et al. (2007). */
export function safeRegion({ x, y, curves, safe }: RobustnessBoundary, target: number, model: Model): Chart {
  const goal = `λ ${model.goal === "decrease" ? "at most" : "at least"} ${number(target, 6)}`;
  const tickFormat = (value: number) => number(value, 4);
  return {
    title: "The safe region",
    caption: "Two rates vary together, and the others stay at today's values.",
    legend: [
      { label: `Safe: ${goal}`, color: SAFE, shape: "area" },
      { label: `λ = ${number(target, 6)}`, ...series(0), shape: "line" },
      { label: "Today", color: ink, shape: "dot" },
    ],
    draw: (width) =>
      draw({
        ...axes(
          width,
          { label: x.label, domain: [x.from, x.to], tickFormat },
          { label: y.label, domain: [y.from, y.to], tickFormat },
          320,
        ),
        marks: [
          region(safe, SAFE),
          frame({ stroke: "var(--line)" }),
          curves.map((curve) => line(curve, stroke(series(0), 2.5))),
          dot([[x.today, y.today]], { r: 6, fill: ink, stroke: paper }),
        ],
      }),
    table: () => ({
      columns: [x.label, y.label],
      rows: curves.flat().map((point) => point.map((value) => shown(value, tickFormat))),
    }),
  };
}
