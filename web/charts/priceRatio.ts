/** After figures 4–6 of Buhle et al. (2005). */
import type { Model, TradeoffPricePoint, TradeoffPriceResult } from "../engine/types.gen.ts";
import { money, number } from "../ui/format.ts";
import { type Chart, ink, series } from "./chart.ts";
import { atX, bands, curve, extent, type Layer, rateScale, type Scale, xyChart } from "./xy.ts";

type Pair = [string, string];

function againstRatio(result: TradeoffPriceResult, pair: Pair, title: string, y: Scale, lines: Layer[]): Chart {
  const domain = extent([result.ratio, ...result.points.map(({ ratio }) => ratio)]);
  const x = {
    label: `Cost of ${pair[0]} ÷ cost of ${pair[1]}`,
    format: (ratio: number) => number(ratio),
    domain,
    log: true,
  };
  return xyChart({
    title,
    x,
    y,
    height: 240,
    layers: [bands("Mixing pays", result.mixed), ...lines, atX("Today's prices", [result.ratio])],
  });
}

const along = ({ points }: TradeoffPriceResult, pick: (point: TradeoffPricePoint) => number) =>
  points.map((point): [number, number] => [point.ratio, pick(point)]);

export function bestRate(result: TradeoffPriceResult, pair: Pair, side: 0 | 1): Chart {
  const axis = result.rates[side];
  const y = { ...rateScale(axis), domain: undefined };
  return againstRatio(result, pair, `${axis.label} in the cheapest plan`, y, [
    curve(
      "",
      along(result, ({ rates }) => rates[side]),
      { color: series(side).color },
    ),
  ]);
}

export function totalCost(result: TradeoffPriceResult, pair: Pair, model: Model): Chart {
  const y: Scale = {
    label: "Cost",
    format: (amount) => money(amount, model),
    domain: [0, extent(result.points.map(({ cost }) => cost))[1]],
  };
  return againstRatio(result, pair, "The cost of reaching the target", y, [
    curve(
      "",
      along(result, ({ cost }) => cost),
      { color: ink },
    ),
  ]);
}

export function margins(result: TradeoffPriceResult, [one, other]: Pair): Chart {
  const [first, second] = result.rates;
  return xyChart({
    title: "Marginal benefit against marginal cost",
    caption: `With only ${one} in use. That is the better buy while benefit is above cost; beyond that, it is ${other}.`,
    x: { ...rateScale(first), domain: undefined },
    y: { label: `Per unit, over that of ${second.label}`, format: (ratio) => number(ratio) },
    height: 240,
    layers: [
      curve(
        "Benefit",
        result.margins.map(({ rate, benefit }) => [rate, benefit]),
        series(0),
      ),
      curve(
        "Cost",
        result.margins.map(({ rate, cost }) => [rate, cost]),
        series(1),
      ),
      atX("Target reached", result.targetAt === null ? [] : [result.targetAt]),
    ],
  });
}
