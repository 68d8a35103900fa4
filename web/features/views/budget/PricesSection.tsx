import { Figure } from "../../../charts/Figure.tsx";
import { bestRate, margins, totalCost } from "../../../charts/priceRatio.ts";
import type { Model, TradeoffPriceResult } from "../../../engine/types.gen.ts";
import { overOf, targetOf } from "../../../model/defaults.ts";
import { pairOf, priced } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { list, number } from "../../../ui/format.ts";
import { moneyMeaning } from "../../../ui/priceWords.ts";
import { Headline, Method, Outcome } from "../../answer/index.ts";
import { sources } from "../../findings/index.ts";
import { PairFields, TargetField } from "../common/BudgetFields.tsx";
import { NeedsTwoActions } from "../common/needs.tsx";
import { PricingFields } from "../common/PricingFields.tsx";

function story(
  { points, mixed, ratio }: TradeoffPriceResult,
  [one, other]: [string, string],
  target: number,
): [lead: string, detail?: string] {
  if (points.length === 0) return ["There are no plans to compare for this target."];
  const today = `Today it costs ${number(ratio)} times as much`;
  if (mixed.length === 0) {
    const last = points.findLast(({ spend }) => spend[0] > 0);
    const flips = last && last !== points.at(-1);
    return [
      flips
        ? `Mixing does not pay at these prices: use ${one} while it costs under about ${number(last.ratio)} times as much as ${other}.`
        : "Mixing does not pay at any of these prices.",
      `${today}.`,
    ];
  }
  const stretches = mixed.map(([from, to]) => {
    const [open, endless] = [from === points[0]?.ratio, to === points.at(-1)?.ratio];
    if (open && endless) return `anything from ${number(from)} to ${number(to)}`;
    return open ? `under ${number(to)}` : endless ? `over ${number(from)}` : `${number(from)} to ${number(to)}`;
  });
  const inside = mixed.some(([from, to]) => from <= ratio && ratio <= to);
  return [
    `Mixing pays when ${one} costs ${list(stretches)} times as much as ${other}.`,
    `${today}, so the cheapest way to λ = ${number(target, 6)} uses ${inside ? "both" : "only one of them"}.`,
  ];
}

function showPrices({ request: { model, pair, target }, result }: Answer<"priceRatio">) {
  const [lead, detail] = story(result, pair, target);
  return (
    <>
      <Headline
        warnings={result.warnings}
        detail={
          detail && overOf(model)
            ? `${detail} Ratios are of the prices as you typed them.${moneyMeaning(model)}`
            : detail
        }
      >
        {lead}
      </Headline>
      <div class="pair">
        {result.points.length > 0 &&
          [bestRate(result, pair, 0), bestRate(result, pair, 1), totalCost(result, pair, model)].map((chart, k) => (
            <Figure key={k} chart={chart} />
          ))}
        {result.margins.length > 1 && <Figure chart={margins(result, pair)} />}
      </div>
      <Method warnings={result.warnings} source={sources.buhle}>
        <p>
          The first action's cost varies and the second's stays as it is. At each ratio the cheapest way to the target
          is found, using only these two. The marginal benefit is the effect on λ of a unit of the first rate, over that
          of a unit of the second; the marginal cost is the same ratio of their prices.
        </p>
      </Method>
    </>
  );
}

export function PricesSection({ model }: { model: Model }) {
  const pair = pairOf(model);
  const analysis = useAnalysis("priceRatio", pair && { ...priced(model), pair, target: targetOf(model) });
  if (!pair) return <NeedsTwoActions />;
  return (
    <>
      <div class="controls">
        <PairFields model={model} pair={pair} />
        <TargetField model={model} />
        <PricingFields model={model} />
      </div>
      <Outcome analysis={analysis} show={showPrices} />
    </>
  );
}
