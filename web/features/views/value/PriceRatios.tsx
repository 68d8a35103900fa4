import { Figure } from "../../../charts/Figure.tsx";
import { bestRate, margins, totalCost } from "../../../charts/priceRatio.ts";
import type { Model } from "../../../engine/types.gen.ts";
import { overOf, targetOf } from "../../../model/defaults.ts";
import { pairOf, priced } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { moneyMeaning } from "../../../ui/priceWords.ts";
import { Headline, Method, Outcome } from "../../answer/index.ts";
import { pricesStory, sources } from "../../findings/index.ts";
import { PairFields, TargetField, targetDoubt } from "../common/BudgetFields.tsx";
import { Controls } from "../common/Controls.tsx";
import { NeedsTwoActions } from "../common/needs.tsx";
import { PricingFields } from "../common/PricingFields.tsx";

function showPrices({ request: { model, pair, target }, result }: Answer<"priceRatio">) {
  const [lead, detail] = pricesStory(result, pair, target);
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

export function PriceRatios({ model }: { model: Model }) {
  const pair = pairOf(model);
  const analysis = useAnalysis("priceRatio", pair && { ...priced(model), pair, target: targetOf(model) });
  if (!pair) return <NeedsTwoActions />;
  return (
    <>
      <Controls>
        <PairFields model={model} pair={pair} />
        <TargetField model={model} />
        <PricingFields model={model} />
      </Controls>
      <Outcome raised={targetDoubt(model)} analysis={analysis} show={showPrices} />
    </>
  );
}
