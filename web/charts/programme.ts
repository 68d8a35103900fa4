/** A programme's head-count and spending, year by year. */
import { rect } from "@observablehq/plot";
import type { Model, Target } from "../engine/types.gen.ts";
import { sum } from "../model/numbers.ts";
import { headCount, money, number, perStep, stepsWord, titleCase } from "../ui/format.ts";
import { stepWord } from "../ui/timeWords.ts";
import { type Chart, ink, muted, paper, series, tint } from "./chart.ts";
import { countScale, overTime } from "./futures.ts";
import { atY, bands, curve, extent, guide, type Layer, markers, type Point, ribbon, xyChart } from "./xy.ts";

const MOST_COLOURS = 7;
/** With no action a pest may grow so far that the plans could not be told apart. Its line is cut at this multiple. */
const HEADROOM = 2.5;

const wholeSteps = (step: number) => (Number.isInteger(step) ? number(step) : "");

export interface Counts {
  /** Steps beyond this have no money. */
  years: number;
  plan: number[];
  noAction: number[];
  /** The plan's percentiles by step, of which the first and last bound the band. */
  fan?: [number, number, number, number, number][];
  own?: number[];
  target?: Target;
  threshold?: number;
  /** The counts are for every 100 today. */
  relative?: boolean;
}

/** A line up to where it first passes a height. */
function below(points: Point[], top: number): Point[] {
  const out = points.findIndex(([, y]) => y > top);
  const [inside, outside] = [points[out - 1], points[out]];
  if (!inside || !outside) return points;
  return [...points.slice(0, out), [inside[0] + (top - inside[1]) / (outside[1] - inside[1]), top]];
}

export function headCountChart(model: Model, counts: Counts, height = 250): Chart {
  const { years, plan, noAction, fan, own, target, threshold, relative } = counts;
  const band = fan?.map(([low, , , , high], step): [number, number, number] => [step, low, high]);
  const marked = [target?.count, threshold].filter((mark) => mark !== undefined);
  const planned = [...plan, ...(fan?.flat() ?? []), ...(own ?? []), ...marked];
  const top = HEADROOM * extent(planned)[1];
  const label = relative ? "For every 100 today" : "Individuals";
  const y = countScale([...planned, ...noAction.map((total) => Math.min(total, top))], label);
  const idle = (points: Point[]) => curve("No action", points, { color: muted, width: 1.75, dash: "5 3" });
  const end = plan.length - 1;
  const level = (step: number): Point => [step, target?.count ?? 0];
  const layers = [
    end > years && { ...bands("After the money stops", [[years, end]], tint(muted, 14)), rows: [] },
    band && ribbon("Nine in ten futures", band),
    { ...idle(overTime(noAction)), marks: idle(below(overTime(noAction), y.domain?.[1] ?? top)).marks },
    target && curve("", [level(target.by), level(end)], guide),
    threshold !== undefined && atY("Threshold", threshold),
    curve("This plan", overTime(plan), { ...series(0), width: 3 }),
    own && curve("Your plan", overTime(own), series(1)),
    target && markers("Target", [level(target.by)], ink, "diamond"),
  ];
  const columns = Object.entries({
    "This plan": plan,
    "Low (5%)": band?.map(([, low]) => low),
    "High (95%)": band?.map(([, , high]) => high),
    "Your plan": own,
    "No action": noAction,
  }).filter(([, totals]) => totals);
  const time = `${titleCase(stepsWord(model))} from now`;
  return {
    ...xyChart({
      title: `${relative ? "Numbers" : "Head-count"} by ${stepWord(model)}`,
      x: { label: time, format: wholeSteps, domain: [0, end] },
      y,
      height,
      layers,
    }),
    table: () => ({
      columns: [time, ...columns.map(([title]) => title)],
      rows: plan.map((_, step) => [
        String(step),
        ...columns.map(([, totals]) => ({ value: totals?.[step] ?? null, text: headCount(totals?.[step]) })),
      ]),
    }),
  };
}

export function spendingChart(model: Model, spending: number[][], yearly?: number): Chart {
  const used = spending
    .map((paid, a) => ({ name: model.actions?.[a]?.name ?? "", paid }))
    .filter(({ paid }) => sum(paid) > 0);
  const steps = [...(spending[0] ?? []).keys()];
  const together = (some: typeof used) => steps.map((step) => sum(some.map(({ paid }) => paid[step] ?? 0)));
  const ranked = used.toSorted((p, q) => sum(q.paid) - sum(p.paid));
  const lesser = used.length > MOST_COLOURS ? ranked.slice(MOST_COLOURS - 1) : [];
  const stacks = [
    ...used.filter((action) => !lesser.includes(action)),
    ...(lesser.length > 0 ? [{ name: `${lesser.length} other actions`, paid: together(lesser) }] : []),
  ];
  const bars = stacks.map(({ name, paid }, k): Layer => {
    const { color } = series(k);
    const base = together(stacks.slice(0, k));
    const marks = rect(
      steps.filter((step) => paid[step]),
      {
        x1: (step: number) => step + 0.6,
        x2: (step: number) => step + 1.4,
        y1: (step: number) => base[step],
        y2: (step: number) => (base[step] ?? 0) + (paid[step] ?? 0),
        fill: color,
        stroke: paper,
        strokeWidth: steps.length > 40 ? 0 : 0.75,
      },
    );
    return { marks, key: { label: name, color, shape: "area" }, rows: [] };
  });
  const format = (amount: number) => money(amount, model);
  const totals = together(used);
  const step = titleCase(stepWord(model));
  return {
    ...xyChart({
      title: `Spending by ${stepWord(model)}`,
      x: { label: step, format: wholeSteps, domain: [0.4, steps.length + 0.6] },
      y: { label: "Spending, stacked", format, domain: [0, 1.08 * Math.max(...totals, yearly ?? 0)] },
      height: 220,
      layers: [...bars, yearly !== undefined && atY(`Budget, ${format(yearly)} ${perStep(model)}`, yearly)],
    }),
    table: () => ({
      columns: [step, ...used.map(({ name }) => name), "Total"],
      rows: steps.map((t) => [
        String(t + 1),
        ...[...used.map(({ paid }) => paid), totals].map((paid) => ({
          value: paid[t] ?? 0,
          text: format(paid[t] ?? 0),
        })),
      ]),
    }),
  };
}
