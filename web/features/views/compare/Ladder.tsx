/** What each size of budget achieves. */

import { useCallback } from "preact/hooks";
import { series } from "../../../charts/chart.ts";
import { Figure } from "../../../charts/Figure.tsx";
import { countScale } from "../../../charts/futures.ts";
import { atX, curve, markers, type Point, ribbon, xyChart } from "../../../charts/xy.ts";
import type { ProgrammeRung } from "../../../engine/types.gen.ts";
import { type Problem, problemOf } from "../../../model/problem.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { chartEngine } from "../../../state/engine.ts";
import { chance, headCount, list, money, perStep } from "../../../ui/format.ts";
import { Table } from "../../../ui/Table.tsx";
import { sinceStart } from "../../../ui/timeWords.ts";
import { Outcome } from "../../answer/index.ts";
import { oddsOf, resultWords, roughMoney } from "../../findings/index.ts";
import { finalOf, measures } from "./comparison.ts";

function Rungs({ request, result: { rungs }, runs }: Answer<"budgetLadder"> & { runs?: number }) {
  const { model } = request;
  const problem: Problem = problemOf(model);
  const { years, after, discount } = problem;
  // Its ratios are to no action, under any impact too.
  const { columns, cells } = measures(model, { ...problem, under: undefined }, runs);
  const price = (amount: number) => (request.budget ? money : roughMoney)(amount, model);
  const size = ({ budget }: ProgrammeRung) => budget.yearly ?? budget.total ?? 0;
  const named = ({ multiple, budget: { yearly, total } }: ProgrammeRung) =>
    multiple === 0
      ? "No money"
      : list([
          ...(yearly === undefined ? [] : [`${price(yearly)} ${perStep(model)}`]),
          ...(total === undefined ? [] : [`${price(total)} in all`]),
        ]);
  const gauge = runs ? resultWords(model).gauge : undefined;
  const byOdds = !!gauge;
  const shareOf = ({ futures }: ProgrammeRung) => gauge?.of(futures) ?? 0;
  const measure = byOdds ? shareOf : finalOf;
  const label = gauge?.label ?? columns[0] ?? "";
  const points = rungs.map((rung): Point => [size(rung), measure(rung)]);
  const spread = rungs.map((rung): [number, number, number] => {
    const [low = 0, , , , high = 0] = rung.futures.fan.at(-1) ?? [];
    return [size(rung), low, high];
  });
  const stated = rungs.find(({ multiple }) => multiple === 1);
  const told = rungs
    .filter(({ multiple }) => [0.5, 1, 2].includes(multiple))
    .map((rung) => `${byOdds ? oddsOf(shareOf(rung)) : headCount(finalOf(rung))} with ${named(rung)}`);
  const subject = byOdds ? label.toLowerCase() : `count after ${sinceStart(years + after, model)}`;
  const chart = xyChart({
    title: "What each size of budget achieves",
    caption: `The ${subject} is ${list(told)}. Each budget has a plan of its own.${discount && stated?.budget.total !== undefined ? " Budgets in all are discounted, so the sums paid are larger." : ""}`,
    x: {
      label: `Budget ${stated?.budget.yearly === undefined ? "in all" : perStep(model)}`,
      format: price,
      domain: [0, 1.02 * Math.max(...rungs.map(size))],
    },
    y: byOdds
      ? { label, format: chance, domain: [0, Math.min(1, Math.max(0.05, 1.1 * Math.max(...rungs.map(shareOf))))] }
      : countScale(
          spread.flatMap(([, low, high]) => [high, low]),
          label,
        ),
    height: 260,
    layers: [
      !byOdds && !!runs && ribbon("Nine in ten futures", spread),
      curve("", points, series(0)),
      { ...markers("", points, series(0).color), rows: [] },
      stated && atX("The recommended plan", [size(stated)]),
    ],
  });
  const rows = rungs.map((rung) => [named(rung) + (rung === stated ? " (recommended plan)" : ""), ...cells(rung)]);
  return (
    <>
      <Figure chart={chart} />
      <div>
        <Table title="By size of budget" data={{ columns: ["Budget", ...columns], rows }} />
      </div>
    </>
  );
}

export function Ladder({ request: { worth: _, ...problem }, result: { schedule, rules, chance } }: Answer<"decide">) {
  const runs = chance.certain ? undefined : chance.runs;
  const analysis = useAnalysis("budgetLadder", { ...problem, schedule, rules }, chartEngine);
  const show = useCallback((answer: Answer<"budgetLadder">) => <Rungs {...answer} runs={runs} />, [runs]);
  return (
    <section class="ladder" aria-label="Sizes of budget">
      <Outcome nested analysis={analysis} show={show} />
    </section>
  );
}
