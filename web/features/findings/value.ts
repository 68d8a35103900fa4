import { type Bar, barChart } from "../../charts/bars.ts";
import type { EfficiencyResult, Model } from "../../engine/types.gen.ts";
import { isPriced } from "../../model/purchases.ts";
import { list, number, percent } from "../../ui/format.ts";
import { unitOutlay } from "../../ui/priceWords.ts";

export function valueVerdict(result: EfficiencyResult, model: Model): string {
  const benefit = model.goal === "decrease" ? "decline" : "growth";
  const best = result.actions.find(({ name }) => name === result.best);
  const leaders = result.actions.filter(({ rank }) => rank === 1);
  const second = result.actions.find(({ rank }) => rank === 2);
  const kind = model.actions?.every(isPriced) ? "action" : "change in rates";
  if (result.actions.every(({ efficiency }) => efficiency === null))
    return "The actions cannot be compared for this model.";
  if (!best) return `None of these ${kind.replace(/^\w+/, "$&s")} buys any long-run ${benefit}.`;
  if (leaders.length > 1) return `${list(leaders.map(({ name }) => name))} are equally good value.`;
  if (!second || best.chi === null) return `The only ${kind} that buys ${benefit} is ${best.name}.`;
  const margin =
    best.chi < 1.5
      ? `${percent(best.chi - 1)} more ${benefit} than`
      : `${number(best.chi, 2)} times as much ${benefit} as`;
  return `On long-run growth alone, money for ${best.name} buys ${margin} money for ${second.name}.`;
}

export const rankedActions = ({ actions }: EfficiencyResult) =>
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
    axis: `${model.goal === "decrease" ? "Fall" : "Rise"} in λ per ${unitOutlay(result.amount, model)}`,
    format: percent,
    bars,
  });
}
