import { Figure } from "../../../charts/Figure.tsx";
import { outcomesChart } from "../../../charts/outcomes.ts";
import type { Model } from "../../../engine/types.gen.ts";
import { actionNames } from "../../../model/names.ts";
import { rough } from "../../../model/numbers.ts";
import { drawsRequest } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { lambda, number, oddsOf, percent } from "../../../ui/format.ts";
import { unitOutlay } from "../../../ui/priceWords.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers } from "../../answer/index.ts";
import { robustLead } from "../../findings/index.ts";
import { exactRates, OnDraws } from "./Draws.tsx";

function showRobust({ request, result }: Answer<"robustPlan">) {
  const { model, target, samples } = request;
  const { noAction, pointPlan, spend, interval } = result;
  const same = spend.every((amount, a) => Math.abs(amount - (pointPlan.spend[a] ?? 0)) <= 1e-3 * amount);
  const plans = [
    { ...result, title: "This split" },
    { ...pointPlan, title: "Point-estimate split" },
    { ...noAction, title: "No action" },
  ];
  const rival = same
    ? "The point estimates give the same split."
    : `The split from the point estimates has ${oddsOf(pointPlan.probability)}.`;
  // Near either end the chance is already given as a bound.
  const within =
    result.probability < 0.01 || result.probability > 0.99 ? "" : ` (${interval.map(oddsOf).join(" to ")})`;
  const odds = `Its chance of reaching λ = ${number(target, 6)} is ${oddsOf(result.probability)}${within}, against ${oddsOf(noAction.probability)} with no action.`;
  const row = (
    title: string,
    pick: (plan: (typeof plans)[number]) => number | undefined,
    format: (value: number) => string,
  ) => [title, ...plans.map((plan) => shown(pick(plan) ?? null, format))];
  return (
    <>
      <Headline warnings={result.warnings} detail={`${odds} ${rival}${exactRates(request)}`}>
        {robustLead(result, model, target)}
      </Headline>
      <Figure chart={outcomesChart(result, model, target)} />
      <Numbers
        title="Splits compared"
        data={{
          columns: ["Measure", ...plans.map(({ title }) => title)],
          rows: [
            ...actionNames(model).map((name, a) =>
              row(
                name,
                (plan) => plan.spend[a],
                (amount) => unitOutlay(rough(amount), model),
              ),
            ),
            row("Chance of the target", (plan) => plan.probability, oddsOf),
            row("Its standard error", (plan) => plan.standardError, percent),
            ...["λ, 5th percentile", "λ, median", "λ, 95th percentile"].map((title, q) =>
              row(title, (plan) => plan.quantiles[q], lambda),
            ),
          ],
        }}
      />
      <Method warnings={result.warnings}>
        <p>
          Rates, costs and effects are drawn independently from their ranges, within their bounds, and λ is solved
          exactly for each draw. The plan is chosen on one set of draws and judged on {number(samples)} fresh ones, so
          its chance is not flattered. The interval in brackets is the 95% interval for sampling error alone: it cannot
          allow for ranges that are wrong. The same seed gives the same answer.
        </p>
      </Method>
    </>
  );
}

export function RobustSection({ model }: { model: Model }) {
  return <OnDraws model={model} analysis={useAnalysis("robustPlan", drawsRequest(model))} show={showRobust} />;
}
