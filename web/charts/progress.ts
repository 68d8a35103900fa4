/** The past series, the forecast as it stood, the recorded counts and the new forecast, on one line of time. */

import type { Model, Target } from "../engine/types.gen.ts";
import { sum } from "../model/numbers.ts";
import { recordedCounts, recordedSteps } from "../model/record.ts";
import { number } from "../ui/format.ts";
import { timeLabel } from "../ui/timeWords.ts";
import { type Chart, ink, muted, series, tint } from "./chart.ts";
import { countScale } from "./futures.ts";
import { movedLayers, type PastCounts, pastLayers, pastValues, yearScale } from "./pastCounts.ts";
import { targetLayers } from "./programme.ts";
import { curve, type Layer, markers, type Point, ribbon, type Scale, type Style, WASH, xyChart } from "./xy.ts";

/** By step from the start: the 5th, 25th, 50th, 75th and 95th percentiles of the whole population. */
type Fan = [number, number, number, number, number][];

export interface Courses {
  /** Only for a model whose step is a year. */
  past?: PastCounts;
  /** It ends with the record. */
  expected?: Fan;
  /** In the recorded steps, by action and then by step. */
  moved?: Record<"removed" | "released", number[][]>;
  /** Only the steps after the record are drawn. */
  ahead?: { name: string; fan: Fan };
  /** Only one for the whole population. */
  target?: Target;
}

/** The year of step 0: the last row's, or the next if that row has removals or releases. */
function startYear({ rows }: PastCounts): number {
  const { year = 0, removed, released } = rows.at(-1) ?? {};
  return removed || released ? year + 1 : year;
}

function fanLayers(name: string, fan: Fan, from: number, style: Style, shade: string): Layer[] {
  const band = fan.map(([low, , , , high], k): [number, number, number] => [from + k, low, high]);
  const middle = fan.map(([, , median], k): Point => [from + k, median]);
  return [{ ...ribbon(name, band, shade), key: undefined }, curve(name, middle, style)];
}

/** Joins the series' last estimate to a programme that starts at the census after it. */
function bridge(past: PastCounts, first?: number): Layer[] {
  const [year, last] = [past.rows.at(-1)?.year ?? 0, past.estimates.at(-1) ?? 0];
  if (first === undefined || startYear(past) === year) return [];
  const ends: Point[] = [
    [year, last],
    [year + 1, first],
  ];
  return [{ ...curve("", ends, { color: muted, width: 1.25, dash: "2 3" }), rows: [] }];
}

/** The individuals that all actions moved in each step, at the count that opens it, as in a past series. */
function totalsOf(byAction: number[][] | undefined, start: number, steps: number): Point[] {
  const total = (step: number) => Math.round(sum(byAction?.map((row) => row[step] ?? 0) ?? []));
  return Array.from({ length: steps }, (_, step): Point => [start + step, total(step)]).filter(
    ([, heads]) => heads > 0,
  );
}

export function progressChart(
  model: Model,
  { past, expected = [], moved, ahead, target }: Courses,
  height = 270,
): Chart {
  const [start, now] = [past ? startYear(past) : 0, recordedSteps(model)];
  const coming = ahead?.fan.slice(now) ?? [];
  const end = start + now + Math.max(0, coming.length - 1);
  const counts = recordedCounts(model).map(([step, count]): Point => [start + step, count]);
  const steps: Scale = {
    label: timeLabel(model),
    format: (step) => (Number.isInteger(step) ? number(step) : ""),
    domain: [0, end],
  };
  const [removed, released] = [totalsOf(moved?.removed, start, now), totalsOf(moved?.released, start, now)];
  const values = [...expected.flat(), ...coming.flat(), ...[...counts, ...removed, ...released].map(([, y]) => y)];
  const due = target && start + target.by <= end ? { ...target, by: start + target.by } : undefined;
  if (due) values.push(due.count, due.limit ?? due.count);
  // The caption explains every band.
  const earlier = past
    ? pastLayers(past).map((layer) => (layer.key?.shape === "area" ? { ...layer, key: undefined } : layer))
    : [];
  return xyChart({
    title: "The whole population, counted and forecast",
    caption: "The band around each line holds the true number nine times in ten.",
    x: past ? yearScale([past.rows[0]?.year ?? start, end]) : steps,
    y: countScale([...values, ...(past ? pastValues(past) : [])]),
    height,
    layers: [
      ...(due ? targetLayers(due, end) : []),
      ...(now > 0
        ? fanLayers("Forecast as it stood", expected, start, { color: muted, dash: "5 3" }, tint(muted, 14))
        : []),
      ...(ahead
        ? fanLayers(ahead.name, coming, start + now, { ...series(0), width: 3, dash: past && "9 3" }, WASH)
        : []),
      ...(past ? [...bridge(past, (expected[0] ?? coming[0])?.[2]), ...earlier] : []),
      markers(past?.seen && past.seen !== 1 ? "Counted, with those missed" : "Counted", counts, ink),
      ...movedLayers(removed, released),
    ],
  });
}
