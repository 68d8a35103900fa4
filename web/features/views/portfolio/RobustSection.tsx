import { Figure } from "../../../charts/Figure.tsx";
import type { Model } from "../../../engine/types.gen.ts";
import { actionNames } from "../../../model/names.ts";
import { drawsRequest } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { fineSampledChance, lambda, number, percent, sampledChance } from "../../../ui/format.ts";
import { unitOutlay } from "../../../ui/priceWords.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { outcomesChart, robustLead } from "../../findings/index.ts";
import { Elsewhere } from "../common/Elsewhere.tsx";
import { DrawControls, exactRates } from "./Draws.tsx";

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
    : `The split from the point estimates has ${sampledChance(pointPlan.probability, samples)}.`;
  // Near either end the chance is already given as a bound.
  const within =
    result.probability < 0.001 || result.probability > 0.999 ? "" : ` (${interval.map(percent).join(" to ")})`;
  const odds = `Its chance of reaching λ = ${number(target, 6)} is ${sampledChance(result.probability, samples)}${within}, against ${sampledChance(noAction.probability, samples)} with no action.`;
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
      <Elsewhere favoured={spend} basis="judges the chance of a long-run growth rate" />
      <Figure chart={outcomesChart(result, model, target, ["This split", "Point-estimate split"], true)} />
      <Numbers
        title="Splits compared"
        data={{
          columns: ["Measure", ...plans.map(({ title }) => title)],
          rows: [
            ...actionNames(model).map((name, a) =>
              row(
                name,
                (plan) => plan.spend[a],
                (amount) => unitOutlay(amount, model),
              ),
            ),
            row(
              "Chance of the target",
              (plan) => plan.probability,
              (value) => fineSampledChance(value, samples),
            ),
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
  return (
    <>
      <DrawControls model={model} />
      <Outcome analysis={useAnalysis("robustPlan", drawsRequest(model))} show={showRobust} />
    </>
  );
}
