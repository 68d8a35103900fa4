/** The best split and its chance against the threshold, after figures 1–4 of Salomon et al. (2013). */
import { areaY, dot, line, type Markish, ruleX } from "@observablehq/plot";
import type { PortfolioResult, PortfolioSplit } from "../engine/types.gen.ts";
import { chance, finePercent } from "../ui/format.ts";
import { shown } from "../ui/Table.tsx";
import { axes, type Chart, draw, ink, type Key, paper, series, stroke } from "./chart.ts";

export interface ThresholdAxis {
  label: string;
  /** From an efficiency to the fraction by which it changes λ. */
  scale: number;
}

const asked: Key = { label: "Your threshold", color: ink, shape: "line", dash: "2 3" };

function againstThreshold(
  result: PortfolioResult,
  axis: ThresholdAxis,
  label: string,
  marks: Markish[],
): Chart["draw"] {
  return (width) =>
    draw({
      ...axes(
        width,
        { label: axis.label, tickFormat: finePercent },
        { label, domain: [0, 1], tickFormat: chance },
        230,
      ),
      marks: [ruleX([(result.threshold ?? 0) * axis.scale], stroke(asked, 1.5)), marks],
    });
}

export function sharesChart(result: PortfolioResult, axis: ThresholdAxis): Chart {
  const { curve, actions } = result;
  const x = (split: PortfolioSplit) => split.threshold * axis.scale;
  const reachable = curve.filter((split) => split.probability > 0);
  const used = actions
    .map(({ name }, a) => ({ name, a }))
    .filter(({ a }) => reachable.some((split) => split.shares[a]));
  // Two actions' shares mirror each other, so one line says it all.
  const drawn = actions.length === 2 ? used.slice(0, 1) : used;
  const hasRange = reachable.some((split) => split.shareRanges.some(([low, high]) => low < high));
  const legend: Key[] = drawn.map(({ name, a }) => ({ label: name, ...series(a), shape: "line" }));
  if (hasRange) legend.push({ label: "Equally good shares", color: "var(--wash)", shape: "area" });
  return {
    title: "The best split, as you ask for more",
    caption:
      actions.length === 2 ? `The rest of the budget goes to ${actions[1 - (drawn[0]?.a ?? 0)]?.name}.` : undefined,
    legend: [...legend, asked],
    draw: againstThreshold(result, axis, "Share of the budget", [
      drawn.map(({ a }) =>
        areaY(reachable, {
          x,
          y1: (split: PortfolioSplit) => split.shareRanges[a]?.[0],
          y2: (split: PortfolioSplit) => split.shareRanges[a]?.[1],
          fill: "var(--wash)",
        }),
      ),
      drawn.map(({ a }) =>
        line(reachable, { x, y: (split: PortfolioSplit) => split.shares[a], ...stroke(series(a), 2.5) }),
      ),
      // Keeps the axis the same as the probability chart's.
      ruleX(curve, { x, stroke: "none" }),
    ]),
    table: () => ({
      columns: [axis.label, ...actions.map(({ name }) => name)],
      rows: reachable.map((split) => [
        shown(x(split), finePercent),
        ...split.shares.map((share) => shown(share, chance)),
      ]),
    }),
  };
}

export function probabilityChart(result: PortfolioResult, axis: ThresholdAxis): Chart {
  const points = result.curve.map((split): [number, number] => [split.threshold * axis.scale, split.probability]);
  return {
    title: "The chance that the best split delivers",
    draw: againstThreshold(result, axis, "Chance of meeting the threshold", [
      line(points, stroke(series(0), 2.5)),
      dot([[(result.threshold ?? 0) * axis.scale, result.probability]], { r: 5, fill: ink, stroke: paper }),
    ]),
    table: () => ({
      columns: [axis.label, "Chance"],
      rows: points.map(([x, y]) => [shown(x, finePercent), shown(y, chance)]),
    }),
  };
}
