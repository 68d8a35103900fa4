/** λ against budget, with the spending stacked beneath. */

import type { Model, PlanCurvePoint, PlanCurveResult } from "../engine/types.gen.ts";
import { sum } from "../model/numbers.ts";
import { isPriced } from "../model/purchases.ts";
import { money } from "../ui/format.ts";
import { overWords } from "../ui/priceWords.ts";
import { type Chart, ink, muted, series, tint } from "./chart.ts";
import {
  atX,
  atY,
  curve,
  extent,
  type Layer,
  lambdaScale,
  marginFor,
  markers,
  type Point,
  ribbon,
  type Scale,
  words,
  xyChart,
} from "./xy.ts";

const MOST_SINGLES = 6;

function budgetScale({ points }: PlanCurveResult, model: Model): Scale {
  return {
    label: `Budget${overWords(model)}`,
    format: (amount) => money(amount, model),
    domain: [0, points.at(-1)?.budget ?? 1],
  };
}

export function lambdaByBudget(result: PlanCurveResult, model: Model, plan: Point, target?: number): Chart {
  const { points, switches } = result;
  const along = (pick: (point: PlanCurvePoint) => number | null | undefined) =>
    points.flatMap((point): Point[] => {
      const lambda = pick(point);
      return lambda == null ? [] : [[point.budget, lambda]];
    });
  const sign = model.goal === "decrease" ? -1 : 1;
  const reached = (a: number) => sign * (points.at(-1)?.alone[a] ?? 0);
  const actions = (model.actions ?? []).flatMap((action, a) => (isPriced(action) ? [{ name: action.name, a }] : []));
  const singles =
    actions.length > 1 ? actions.toSorted((p, q) => reached(q.a) - reached(p.a)).slice(0, MOST_SINGLES) : [];
  const advised = along((point) => point.byElasticity);
  return xyChart({
    title: "What each budget buys",
    caption: actions.length > MOST_SINGLES ? `The ${MOST_SINGLES} best single actions are drawn.` : undefined,
    x: budgetScale(result, model),
    y: lambdaScale,
    height: 250,
    marginLeft: marginFor(budgetScale(result, model)),
    layers: [
      curve(
        "Best split for λ",
        along((point) => point.lambda),
        { color: tint(ink, 30), width: 8 },
      ),
      ...singles.map(({ name, a }) =>
        curve(
          `Only ${name}`,
          along((point) => point.alone[a]),
          series(a),
        ),
      ),
      singles.length > 0 &&
        advised.length > 0 &&
        curve("By elasticity", advised, { color: ink, dash: "1 5", width: 2.5 }),
      target !== undefined && atY("Target", target, { color: muted, width: 1 }),
      markers(
        "Switch point",
        switches.map(({ budget, lambda }) => [budget, lambda]),
        series(3).color,
        "diamond",
      ),
      markers("The split above", [plan]),
    ],
  });
}

export function spendingByBudget(result: PlanCurveResult, model: Model, budget: number): Chart {
  const { points, switches } = result;
  const x = budgetScale(result, model);
  const [, top] = extent(points.map(({ spend }) => sum(spend)));
  const below = (point: PlanCurvePoint, a: number) => sum(point.spend.slice(0, a));
  const stacks = (model.actions ?? []).flatMap(({ name }, a): Layer[] => {
    const widest = points.reduce((best, point) => ((point.spend[a] ?? 0) >= (best.spend[a] ?? 0) ? point : best));
    const most = widest.spend[a] ?? 0;
    if (most === 0) return [];
    const area = ribbon(
      name,
      points.map((point) => [point.budget, below(point, a), below(point, a + 1)]),
      tint(series(a).color, 50),
    );
    const rows = points.map((point): Layer["rows"][number] => [name, point.budget, point.spend[a] ?? 0]);
    return [
      { ...area, rows },
      ...(most > top / 5 ? [words(name, [widest.budget, below(widest, a) + most * 0.35], "end")] : []),
    ];
  });
  return xyChart({
    title: "How the best split for λ spends it",
    x,
    y: { ...x, label: "Spending, stacked", domain: [0, top || 1] },
    height: 200,
    marginLeft: marginFor(budgetScale(result, model)),
    layers: [
      ...stacks,
      atX(
        "Switch point",
        switches.map((point) => point.budget),
        { ...series(3), dash: "5 3", width: 1.5 },
      ),
      atX("The split above", [budget]),
    ],
  });
}
