/** After figure 2 of Baxter et al. (2006), and its figures 1, 3 and 4. */
import type { Model, TradeoffAxis, TradeoffMapResult, TradeoffSwitchingResult } from "../engine/types.gen.ts";
import { money, number } from "../ui/format.ts";
import { type Chart, ink, series, tint } from "./chart.ts";
import {
  atY,
  curve,
  curves,
  lambdaScale,
  markers,
  type Point,
  rateScale,
  region,
  type Scale,
  words,
  xyChart,
} from "./xy.ts";

export function switchingPlane(
  { x, y, line, first, path }: TradeoffSwitchingResult,
  [one, other]: [string, string],
): Chart {
  return xyChart({
    title: "The best path",
    caption: `Without shading, the better buy is ${other}.`,
    x: rateScale(x),
    y: rateScale(y),
    height: 235,
    layers: [
      region(`Better: ${one}`, first),
      line.length > 0 && curves("Equally good (χ = 1)", line, { ...series(0), dash: "7 3" }),
      curve(
        "Best split",
        path.map((point) => [point.x, point.y]),
        { color: series(1).color, width: 3.5 },
      ),
      markers("Today", [[x.today, y.today]]),
    ],
  });
}

export function ratioAlongPath({ path }: TradeoffSwitchingResult): Chart {
  const points = path.flatMap(({ lambda, chi }): Point[] => (chi === null ? [] : [[lambda, chi]]));
  return xyChart({
    title: "The ratio χ along that path",
    caption: "Above 1 the first action is the better buy.",
    x: lambdaScale,
    y: { label: "Ratio χ", format: (chi) => number(chi, 3) },
    height: 235,
    layers: [
      atY("χ = 1", 1),
      curve("Best split", points, { color: series(1).color, width: 3.5 }),
      markers("Today", points.slice(0, 1)),
    ],
  });
}

export function winnerMap(result: TradeoffMapResult, model: Model, isCost: [boolean, boolean]): Chart {
  const scale = (axis: TradeoffAxis, cost: boolean): Scale =>
    cost ? { ...rateScale(axis), format: (amount) => money(amount, model), log: true } : rateScale(axis);
  const winners = result.actions.map((territory, a) => ({ ...territory, a })).filter(({ share }) => share > 0);
  return xyChart({
    title: "Which action wins",
    caption: "The best buy, if today's values were those at each point.",
    x: scale(result.x, isCost[0]),
    y: scale(result.y, isCost[1]),
    height: 280,
    layers: [
      ...winners.map(({ name, outlines, a }) => region(name, outlines, tint(series(a).color, 35))),
      ...winners.map(({ name, outlines }) => ({
        ...curves(name, outlines, { color: tint(ink, 40), width: 0.75 }),
        key: undefined,
      })),
      ...winners.map(({ name, centre, share }) => centre && share > 0.06 && words(name, centre)),
      markers("Today", [[result.x.today, result.y.today]]),
    ],
  });
}
