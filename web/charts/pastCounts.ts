/** A series of counts, the numbers that it points to, and their band. */
import type { TrendRequest, TrendResult } from "../engine/types.gen.ts";
import { type Chart, ink, series } from "./chart.ts";
import { countScale } from "./futures.ts";
import { curve, extent, type Layer, markers, type Point, ribbon, type Scale, xyChart } from "./xy.ts";

export type PastCounts = Pick<TrendRequest, "rows" | "seen"> & Pick<TrendResult, "estimates" | "band">;

const BAND = "Nine chances in ten";

export const yearScale = (years: number[]): Scale => ({
  label: "Year",
  format: (year) => (Number.isInteger(year) ? String(year) : ""),
  domain: extent(years),
});

/** Counts are scaled up for those that they miss, so that they lie beside the estimate. */
function pointsOf({ rows, seen = 1 }: PastCounts, column: "count" | "removed" | "released"): Point[] {
  return rows.flatMap(({ year, [column]: value }): Point[] => {
    if (column === "count") return value === undefined ? [] : [[year, value / seen]];
    return value ? [[year, value]] : [];
  });
}

/** Every number that the layers draw, for a scale to hold. */
export const pastValues = (past: PastCounts): number[] => [
  ...past.band.flat(),
  ...(["count", "removed", "released"] as const).flatMap((column) => pointsOf(past, column).map(([, value]) => value)),
];

export const movedLayers = (removed: Point[], released: Point[]): Layer[] => [
  markers("Removed", removed, series(1).color, "diamond"),
  markers("Released", released, series(2).color, "diamond"),
];

/** The band, the estimate and then the points, with the year across. */
export function pastLayers(past: PastCounts): Layer[] {
  const { rows, estimates, band, seen = 1 } = past;
  return [
    ribbon(
      BAND,
      rows.map(({ year }, k) => [year, ...(band[k] ?? [0, 0])]),
    ),
    curve(
      "Estimate",
      rows.map(({ year }, k) => [year, estimates[k] ?? 0]),
      series(0),
    ),
    markers(seen === 1 ? "Counted" : "Counted, with those missed", pointsOf(past, "count"), ink),
    ...movedLayers(pointsOf(past, "removed"), pointsOf(past, "released")),
  ];
}

/** It ends with the year after the last row. */
export function pastCountsChart(past: PastCounts, next: TrendResult["next"], height: number): Chart {
  const year = past.rows.at(-1)?.year ?? 0;
  const [low, , middle, , high] = next;
  const onward = ribbon(BAND, [
    [year, ...(past.band.at(-1) ?? [0, 0])],
    [year + 1, low, high],
  ]);
  const ahead: Point[] = [
    [year, past.estimates.at(-1) ?? 0],
    [year + 1, middle],
  ];
  return xyChart({
    title: "Counts and estimated numbers",
    x: yearScale([past.rows[0]?.year ?? 0, year + 1]),
    y: countScale([...pastValues(past), low, high]),
    height,
    layers: [onward, curve("A year on", ahead, { ...series(0), dash: "4 4" }), ...pastLayers(past)],
  });
}
