import type { OutlookPath, OutlookProjectResult, OutlookSimulateResult } from "../engine/types.gen.ts";
import { chance, number, scientific } from "../ui/format.ts";
import { type Chart, muted, series, tint } from "./chart.ts";
import { atY, curve, extent, type Point, ribbon, type Scale, xyChart } from "./xy.ts";

const MOST_STAGES_DRAWN = 7;

export const overTime = (values: number[]): Point[] => values.map((value, step) => [step, value]);

/** From 0, or on a log scale if the numbers grow a thousandfold. */
export function countScale(values: number[], label = "Individuals"): Scale {
  const [low, high] = extent(values.filter((value) => value > 0));
  const log = high > 1000 * (values[0] || low) && values.every((value) => value > 0);
  return {
    label: log ? `${label}, log scale` : label,
    format: (count) => (count >= 1e7 ? scientific(count, 2) : number(count)),
    domain: [log ? low : 0, high > 0 ? high * 1.03 : 1],
    log,
  };
}

export function totalsChart({ noAction, plan }: OutlookProjectResult, x: Scale, count?: number): Chart {
  const y = countScale([...noAction.totals, ...(plan?.totals ?? []), ...(count ? [count] : [])]);
  const layers = [
    curve("No action", overTime(noAction.totals), { color: muted }),
    plan && curve("Best split for λ", overTime(plan.totals), { ...series(0), dash: "7 3" }),
    !!count && atY("Total to reach", count),
  ];
  return xyChart({ title: "The whole population", x, y, layers });
}

/** One scale for charts that stand side by side, so that they can be compared by eye. */
export function stageScale(paths: OutlookPath[]): Scale {
  return countScale(paths.flatMap(({ counts }) => counts.flat()));
}

export function stagesChart(title: string, { counts }: OutlookPath, stages: string[], x: Scale, y: Scale): Chart {
  const last = counts.at(-1) ?? [];
  const drawn = [...stages.keys()]
    .sort((i, j) => (last[j] ?? 0) - (last[i] ?? 0))
    .slice(0, MOST_STAGES_DRAWN)
    .sort((i, j) => i - j);
  const lines = drawn.map((i) => counts.map((row) => row[i] ?? 0));
  return xyChart({
    title,
    caption: stages.length > MOST_STAGES_DRAWN ? `The ${MOST_STAGES_DRAWN} largest stages are drawn.` : undefined,
    x,
    y,
    height: 240,
    layers: drawn.map((i, k) => curve(stages[i] ?? "", overTime(lines[k] ?? []), series(k))),
  });
}

export function fanChart({ fan }: OutlookSimulateResult, x: Scale, threshold: number): Chart {
  const y = countScale([...fan.flat(), ...(threshold > 0 ? [threshold] : [])]);
  return xyChart({
    title: "The range of futures",
    x,
    y,
    layers: [
      ribbon(
        "Nine in ten runs",
        fan.map((row, step) => [step, row[0], row[4]]),
      ),
      ribbon(
        "Half of the runs",
        fan.map((row, step) => [step, row[1], row[3]]),
        tint(series(0).color, 35),
      ),
      curve("Median", overTime(fan.map((row) => row[2])), series(0)),
      threshold > 0 && atY("Threshold", threshold),
    ],
  });
}

export function extinctionChart({ extinction }: OutlookSimulateResult, x: Scale, threshold: number): Chart {
  const y: Scale = {
    label: "Chance by then",
    format: chance,
    domain: [0, Math.min(1, Math.max(0.05, 1.2 * (extinction.at(-1) ?? 0)))],
  };
  return xyChart({
    title: threshold === 0 ? "The chance of dying out" : "The chance of falling below the threshold",
    x,
    y,
    layers: [curve("", overTime(extinction), { color: series(1).color })],
  });
}
