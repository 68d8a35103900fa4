import { type Answer, useAnalysis } from "../app/analysis.ts";
import { type Bar, barChart } from "../charts/bars.ts";
import { Figure } from "../charts/Figure.tsx";
import { midpoint } from "../editor/actionEdits.ts";
import type { EfficiencyResult, Model } from "../engine/types.gen.ts";
import { fixed, list, money, number, percent, perStep } from "../ui/format.ts";
import { shown, type TableData } from "../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "./Answer.tsx";
import { hasYearlyPrice, outlay, overWords, PricingFields, priced } from "./pricing.tsx";
import { sources } from "./sources.ts";

export function valueVerdict(result: EfficiencyResult, model: Model): string {
  const benefit = model.goal === "decrease" ? "decline" : "growth";
  const best = result.actions.find(({ name }) => name === result.best);
  const leaders = result.actions.filter(({ rank }) => rank === 1);
  const second = result.actions.find(({ rank }) => rank === 2);
  if (result.actions.some(({ efficiency }) => efficiency === null) && !best)
    return "The actions cannot be compared for this model.";
  if (!best) return `No action buys any ${benefit}.`;
  if (leaders.length > 1) return `${list(leaders.map(({ name }) => name))} are equally good value.`;
  if (!second || best.chi === null) return `${best.name} is the only action that buys ${benefit}.`;
  const margin =
    best.chi < 1.5
      ? `${percent(best.chi - 1)} more ${benefit} for the money than`
      : `${number(best.chi, 2)} times as much ${benefit} for the money as`;
  return `${best.name} buys ${margin} ${second.name}.`;
}

function detail(result: EfficiencyResult, model: Model): string | undefined {
  const efficiency = result.actions.find(({ name }) => name === result.best)?.efficiency;
  if (!efficiency) return undefined;
  const moves = model.goal === "decrease" ? "lowers" : "raises";
  const rate = `At today's rates, ${money(result.amount, model)} spent on it${overWords(model)} ${moves} λ by about ${percent((efficiency * result.amount) / result.lambda)}.`;
  if (result.actions.length === 1 || result.bestByElasticity === null) return rate;
  return `${rate} Elasticity alone ${result.bestByElasticity === result.best ? "points the same way" : `would have chosen ${result.bestByElasticity}`}.`;
}

function table(result: EfficiencyResult, model: Model, scale: number): TableData {
  const quote = (a: number) => (amount: number) =>
    money(amount, model) + (model.actions?.[a]?.yearly ? ` ${perStep(model)}` : "");
  return {
    columns: [
      "Action",
      "Rank",
      `Gain per ${outlay(result.amount, model)}`,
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

const rankedActions = ({ actions }: EfficiencyResult) =>
  actions.filter(({ rank }) => rank !== null).sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));

export function gainsChart(result: EfficiencyResult, model: Model) {
  const scale = result.amount / result.lambda;
  const bars = rankedActions(result).map(
    ({ name, efficiency, efficiencyRange: range, rank }): Bar => ({
      label: name,
      value: (efficiency ?? 0) * scale,
      range: range && [range[0] * scale, range[1] * scale],
      quiet: rank !== 1,
    }),
  );
  return barChart({
    title: "Counting cost",
    caption: bars.some(({ range }) => range && range[0] < range[1])
      ? "Whiskers span the ranges of costs and effects."
      : "What the same money buys from each action.",
    noun: "Action",
    axis: `${model.goal === "decrease" ? "Fall" : "Rise"} in λ per ${outlay(result.amount, model)}`,
    format: percent,
    bars,
  });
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
        <p>This says where the first money should go. Large sums change the rates, and with them the ranking.</p>
      </Method>
    </>
  );
}

export function ValueView({ model }: { model: Model }) {
  return (
    <>
      {hasYearlyPrice(model) && (
        <div class="controls">
          <PricingFields model={model} />
        </div>
      )}
      <Outcome analysis={useAnalysis("efficiency", priced(model))} show={showValue} />
    </>
  );
}
