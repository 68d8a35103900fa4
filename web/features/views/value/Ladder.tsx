/** What each size of budget achieves. */

import { useCallback } from "preact/hooks";
import { series } from "../../../charts/chart.ts";
import { Figure } from "../../../charts/Figure.tsx";
import { countScale } from "../../../charts/futures.ts";
import { atX, curve, extent, markers, type Point, ribbon, xyChart } from "../../../charts/xy.ts";
import type { Model, ProgrammeRung } from "../../../engine/types.gen.ts";
import { rough } from "../../../model/numbers.ts";
import { isLimited, problemOf } from "../../../model/problem.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { chartEngine } from "../../../state/engine.ts";
import { list, percent, perStep } from "../../../ui/format.ts";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { acts, budgetInWords, measures, roughMoney, yardstick } from "../../findings/index.ts";
import { OnPlan } from "../common/OnPlan.tsx";

const SIZES: Record<number, string> = {
  0: "no action",
  0.5: "half the money",
  1: "the recommended plan",
  2: "twice as much",
};

function Rungs({ answer, rungs }: { answer: Answer<"decide">; rungs: ProgrammeRung[] }) {
  const { request, result } = answer;
  const { model, discount } = request;
  const runs = result.chance.certain ? undefined : result.chance.runs;
  // Its ratios are to no action, under any impact too.
  const { columns, cells } = measures(model, { ...problemOf(model), under: undefined }, runs);
  const { label, of, format, isChance, isMoney } = yardstick(answer);
  const size = ({ budget }: ProgrammeRung) => budget.yearly ?? budget.total ?? 0;
  const named = ({ multiple, budget }: ProgrammeRung) => {
    const words = budgetInWords(request.budget ? budget : { total: rough(budget.total ?? 0) }, request);
    return multiple === 0 ? "No money" : words + (discount && budget.total ? ", discounted" : "");
  };
  const points = rungs.map((rung): Point => [size(rung), of(rung)]);
  const spread = rungs.map((rung): [number, number, number] => {
    const [low = 0, , , , high = 0] = rung.futures.fan.at(-1) ?? [];
    return [size(rung), low, high];
  });
  const stated = rungs.find(({ multiple }) => multiple === 1);
  const told = (...multiples: number[]) =>
    list(
      rungs
        .filter(({ multiple }) => multiples.includes(multiple))
        .map((rung) => `${format(of(rung))} with ${SIZES[rung.multiple]}`),
    );
  const chart = xyChart({
    title: "What each size of budget achieves",
    caption:
      discount && stated?.budget.total ? "Budgets in all are discounted, so the sums paid are larger." : undefined,
    x: {
      label: `Budget ${stated?.budget.yearly === undefined ? "in all" : perStep(model)}`,
      format: (amount) => roughMoney(amount, model),
      domain: [0, 1.02 * Math.max(...rungs.map(size))],
    },
    y: isMoney
      ? { label, format, domain: extent([0, ...rungs.map((rung) => 1.05 * of(rung))]) }
      : isChance
        ? { label, format: percent, domain: [0, Math.min(1, Math.max(0.05, 1.1 * Math.max(...rungs.map(of))))] }
        : countScale(
            spread.flatMap(([, low, high]) => [high, low]),
            label,
          ),
    layers: [
      !isChance && !isMoney && !!runs && ribbon("Nine in ten futures", spread),
      curve("", points, series(0)),
      { ...markers("", points, series(0).color), rows: [] },
      stated && atX("The recommended plan", [size(stated)]),
    ],
  });
  const rows = rungs.map((rung) => [named(rung) + (rung === stated ? " (recommended plan)" : ""), ...cells(rung)]);
  const enough = rungs.at(-1) === stated ? " That meets the aim, so no larger budget is tried." : "";
  return (
    <>
      <Headline warnings={[]} detail={`It is ${told(0, 1)}.${enough}`}>
        The {label.toLowerCase()} is {told(0.5, 2)}.
      </Headline>
      <Figure chart={chart} />
      <Numbers title="By size of budget" data={{ columns: ["Budget", ...columns], rows }} />
      <Method warnings={[]}>
        <p>Each budget has a plan of its own, from a briefer search than Decision's, which may find a better one.</p>
      </Method>
    </>
  );
}

function Ladder({ answer }: { answer: Answer<"decide"> }) {
  const { worth: _, ...problem } = answer.request;
  const { schedule, rules } = answer.result;
  const { budget = {} } = problem;
  const hasMoney = isLimited(budget) ? budget.yearly !== 0 && budget.total !== 0 : acts(answer.result, problem.model);
  const analysis = useAnalysis("budgetLadder", hasMoney ? { ...problem, schedule, rules } : undefined, chartEngine);
  const show = useCallback(({ result }: Answer<"budgetLadder">) => <Rungs answer={answer} {...result} />, [answer]);
  if (!hasMoney) return <Headline warnings={[]}>The plan spends nothing, so there is no budget to vary.</Headline>;
  return <Outcome nested analysis={analysis} show={show} />;
}

export const LadderSection = ({ model }: { model: Model }) => <OnPlan whole model={model} Body={Ladder} />;
