import { barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { EfficiencyResult, Model } from "../../../engine/types.gen.ts";
import type { TableData } from "../../../formats/tableText.ts";
import { midpoint } from "../../../model/actionEdits.ts";
import { hasRecurringPrice, overOf } from "../../../model/defaults.ts";
import { priced } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { fixed, money, number, percent } from "../../../ui/format.ts";
import { outlay, termOf, unitOutlay } from "../../../ui/priceWords.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { gainsChart, rankedActions, sources, valueVerdict } from "../../findings/index.ts";
import { Controls } from "../common/Controls.tsx";
import { PricingFields } from "../common/PricingFields.tsx";

function detail(result: EfficiencyResult, model: Model): string | undefined {
  const efficiency = result.actions.find(({ name }) => name === result.best)?.efficiency;
  if (!efficiency) return undefined;
  const moves = model.goal === "decrease" ? "lowers" : "raises";
  const action = model.actions?.find(({ name }) => name === result.best);
  const sum = overOf(model) ? outlay(result.amount, model) : money(result.amount, model) + termOf(model, action);
  const rate = `At today's rates, ${sum} spent on it ${moves} λ by about ${percent((efficiency * result.amount) / result.lambda)}.`;
  if (rankedActions(result).length === 1 || result.bestByElasticity === null) return rate;
  return `${rate} Elasticity alone ${result.bestByElasticity === result.best ? "points the same way" : `would have chosen ${result.bestByElasticity}`}.`;
}

function table(result: EfficiencyResult, model: Model, scale: number): TableData {
  const quote = (a: number) => (amount: number) => money(amount, model) + termOf(model, model.actions?.[a]);
  return {
    columns: [
      "Action",
      "Rank",
      `Gain per ${unitOutlay(result.amount, model)}`,
      "Ratio χ",
      "Cost",
      "Best if cost is under",
      "Elasticity",
      "Rank by elasticity",
    ],
    rows: result.actions.map((action, a) => [
      action.name,
      shown(action.rank, String),
      shown(action.efficiency === null ? null : action.efficiency * scale, percent),
      shown(action.chi, (chi) => number(chi, 4)),
      shown(midpoint(model.actions?.[a]?.cost ?? 0), quote(a)),
      shown(action.breakEvenCost, quote(a)),
      shown(action.elasticity, (elasticity) => fixed(elasticity, 3)),
      shown(action.elasticityRank, String),
    ]),
  };
}

function showValue({ request: { model }, result }: Answer<"efficiency">) {
  const scale = result.amount / result.lambda;
  const ranked = rankedActions(result);
  const elasticities = ranked.map(({ name, elasticity, elasticityRank }) => ({
    label: name,
    value: elasticity ?? 0,
    quiet: elasticityRank !== 1,
  }));
  return (
    <>
      <Headline warnings={result.warnings} detail={detail(result, model)}>
        {valueVerdict(result, model)}
      </Headline>
      {ranked.length > 0 && (
        <div class="pair">
          <Figure chart={gainsChart(result, model)} />
          <Figure
            chart={barChart({
              title: "Ignoring cost",
              caption: "The elasticity of the rates that each action moves.",
              noun: "Action",
              axis: "Elasticity",
              format: (value) => fixed(value, 2),
              bars: elasticities,
            })}
          />
        </div>
      )}
      <Numbers title="Actions compared" data={table(result, model, scale)} />
      <Method warnings={result.warnings} source={sources.baxter}>
        <p>
          An action's marginal efficiency is the sensitivity of λ to each rate that it moves, times the change bought,
          over the cost. The gain is that efficiency as a percentage of today's λ. The ratio χ sets it against the best
          other action, so the two would tie if the cost were χ times what it is. Ranges count at their midpoints.
        </p>
        <p>This says what the first money buys. Large sums change the rates, and with them the ranking.</p>
      </Method>
    </>
  );
}

export function EfficiencySection({ model }: { model: Model }) {
  return (
    <>
      {hasRecurringPrice(model) && (
        <Controls>
          <PricingFields model={model} />
        </Controls>
      )}
      <Outcome analysis={useAnalysis("efficiency", priced(model))} show={showValue} />
    </>
  );
}
