/** The best split and its chance against the threshold, after figures 1–4 of Salomon et al. (2013). */
import type { PortfolioResult } from "../engine/types.gen.ts";
import { asShare, finePercent, percent, titleCase } from "../ui/format.ts";
import { type Chart, series } from "./chart.ts";
import { atX, curve, extent, markers, ribbon, xyChart } from "./xy.ts";

interface ThresholdAxis {
  label: string;
  distribution: string;
  /** From an efficiency to the fraction by which it changes λ. */
  scale: number;
}

function shared(result: PortfolioResult, { label, scale }: ThresholdAxis) {
  const domain = extent(result.curve.map(({ threshold }) => threshold * scale));
  return { x: { label, format: finePercent, domain }, asked: (result.threshold ?? 0) * scale };
}

export function sharesChart(result: PortfolioResult, axis: ThresholdAxis): Chart {
  const { actions } = result;
  const { x, asked } = shared(result, axis);
  const splits = result.curve.filter((split) => split.probability > 0);
  const used = actions.map(({ name }, a) => ({ name, a })).filter(({ a }) => splits.some((split) => split.shares[a]));
  // Two actions' shares mirror each other, so one line says it all.
  const drawn = actions.length === 2 ? used.slice(0, 1) : used;
  const rival = result.other?.disagrees && result.other;
  const hasRange = splits.some((split) => split.shareRanges.some(([low, high]) => low < high));
  return xyChart({
    title: "The best split, as you ask for more",
    caption: drawn.length < used.length ? `The rest of the budget goes to ${used[1]?.name}.` : undefined,
    x,
    y: { label: "Share of the budget", format: asShare, domain: [0, 1] },
    height: 230,
    layers: [
      ...drawn.map(
        ({ a }) =>
          hasRange &&
          ribbon(
            "Equally good shares",
            splits.map((split) => [split.threshold * axis.scale, ...(split.shareRanges[a] ?? [0, 0])]),
          ),
      ),
      ...drawn.map(({ name, a }) =>
        curve(
          name,
          splits.map((split) => [split.threshold * axis.scale, split.shares[a] ?? 0]),
          series(a),
        ),
      ),
      ...drawn.map(
        ({ name, a }) =>
          rival &&
          curve(
            `${name}, if ${rival.distribution}`,
            rival.curve
              .filter((split) => split.probability > 0)
              .map((split) => [split.threshold * axis.scale, split.shares[a] ?? 0]),
            { color: series(a + drawn.length).color, dash: "7 3" },
          ),
      ),
      atX("Your threshold", [asked]),
    ],
  });
}

export function probabilityChart(result: PortfolioResult, axis: ThresholdAxis): Chart {
  const { x, asked } = shared(result, axis);
  return xyChart({
    title: "The chance that the best split delivers",
    x,
    y: { label: "Chance of meeting the threshold", format: percent, domain: [0, 1] },
    height: 230,
    layers: [
      result.other?.disagrees &&
        curve(
          titleCase(result.other.distribution),
          result.other.curve.map((split) => [split.threshold * axis.scale, split.probability]),
          series(1),
        ),
      curve(
        titleCase(axis.distribution),
        result.curve.map((split) => [split.threshold * axis.scale, split.probability]),
        series(0),
      ),
      atX("", [asked]),
      markers("", [[asked, result.probability ?? 0]]),
    ],
  });
}
