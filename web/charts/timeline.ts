/** A number that changes with the years. */
import type { Model } from "../engine/types.gen.ts";
import type { Timeline } from "../model/timelines.ts";
import { number, stepsWord, titleCase } from "../ui/format.ts";
import { type Chart, series } from "./chart.ts";
import { curve, type Point, type Scale, xyChart } from "./xy.ts";

const HEIGHT = 150;
/** It runs on by this share after its last point, to show that it then stays. */
const STAYING = 0.2;

export function timelineChart(model: Model, title: string, { value, overTime }: Timeline, y: Scale): Chart {
  const points = [{ step: 0, value }, ...overTime].map((point): Point => [point.step, point.value]);
  const [lastStep, lastValue] = points.at(-1) ?? [0, value];
  const end = Math.ceil(lastStep * (1 + STAYING));
  return xyChart({
    title,
    x: {
      label: `${titleCase(stepsWord(model))} from the start`,
      format: (step) => (Number.isInteger(step) ? number(step) : ""),
      domain: [0, end],
    },
    y,
    height: HEIGHT,
    layers: [curve("", [...points, [end, lastValue]], series(0))],
  });
}
