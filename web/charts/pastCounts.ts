/** A series of counts, the numbers that it points to, and their band. */
import type { TrendRequest, TrendResult } from "../engine/types.gen.ts";
import { type Chart, ink, series } from "./chart.ts";
import { countScale } from "./futures.ts";
import { atY, curve, extent, type Layer, markers, type Point, ribbon, type Scale, xyChart } from "./xy.ts";

export type PastCounts = Pick<TrendRequest, "rows" | "seen" | "since" | "countedAfter"> &
  Pick<TrendResult, "estimates" | "band"> &
  Partial<Pick<TrendResult, "capacity" | "suspects">>;

/** In multiples of the highest number that is drawn. */
const FURTHEST_CAPACITY = 3;

const BAND = "Nine chances in ten";

export const yearScale = (years: number[]): Scale => ({
  label: "Year",
  format: (year) => (Number.isInteger(year) ? String(year) : ""),
  domain: extent(years),
});

/** Counts are given those that they miss, and any removed before them, so that they lie beside the estimate. */
function pointsOf({ rows, seen = 1, countedAfter }: PastCounts, column: "count" | "removed" | "released"): Point[] {
  return rows.flatMap((row): Point[] => {
    const { year, [column]: value, removed = 0, released = 0 } = row;
    const before = countedAfter ? removed - released : 0;
    if (column === "count") return value === undefined ? [] : [[year, Math.max(0, value / seen + before)]];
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
  const { rows, estimates, band, seen = 1, since = 0, countedAfter } = past;
  const fitted = [...rows.entries()].filter(([, { year }]) => year >= since);
  const added = [seen !== 1 && "missed", countedAfter && "removed"].filter(Boolean).join(" and ");
  return [
    ribbon(
      BAND,
      fitted.map(([k, { year }]) => [year, ...(band[k] ?? [0, 0])]),
    ),
    curve(
      "Estimate",
      fitted.map(([k, { year }]) => [year, estimates[k] ?? 0]),
      series(0),
    ),
    markers(added ? `Counted, with those ${added}` : "Counted", pointsOf(past, "count"), ink),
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
  // A capacity that the counts are nowhere near would flatten them.
  const values = [...pastValues(past), low, high];
  const capacity = past.capacity && past.capacity < FURTHEST_CAPACITY * Math.max(...values) ? past.capacity : undefined;
  const suspects = pointsOf(past, "count").filter(([when]) => past.suspects?.includes(when));
  return xyChart({
    title: "Counts and estimated numbers",
    x: yearScale([past.rows[0]?.year ?? 0, year + 1]),
    y: countScale([...values, capacity ?? high]),
    height,
    layers: [
      onward,
      curve("A year on", ahead, { ...series(0), dash: "4 4" }),
      ...pastLayers(past),
      capacity !== undefined && atY("Capacity", capacity),
      markers("Out of line", suspects, series(3).color, "diamond"),
    ],
  });
}
