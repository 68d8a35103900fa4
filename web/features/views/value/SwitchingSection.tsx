import { Figure } from "../../../charts/Figure.tsx";
import { ratioAlongPath, switchingPlane } from "../../../charts/switching.ts";
import type { Model } from "../../../engine/types.gen.ts";
import { pairOf, priced } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { Headline, Method, Outcome } from "../../answer/index.ts";
import { sources, switchingStory } from "../../findings/index.ts";
import { PairFields } from "../common/BudgetFields.tsx";
import { Controls } from "../common/Controls.tsx";
import { NeedsTwoActions } from "../common/needs.tsx";
import { PricingFields } from "../common/PricingFields.tsx";

function showSwitching({ request: { model, pair }, result }: Answer<"switching">) {
  const [lead, detail] = switchingStory(result, pair, model);
  return (
    <>
      <Headline warnings={result.warnings} detail={detail}>
        {lead}
      </Headline>
      <div class="pair">
        <Figure chart={switchingPlane(result, pair)} />
        <Figure chart={ratioAlongPath(result)} />
      </div>
      <Method warnings={result.warnings} source={sources.baxter}>
        <p>
          χ is the first action's marginal efficiency over the second's. It changes as spending moves the rates. Where a
          mix beats its neighbours, the best path runs to the line χ = 1 and then along it, and the slope of that line
          sets the long-run split. Each axis is the first rate that its action moves; any others move in step. An action
          stops at its spending cap. Set-up costs and the other actions are left out.
        </p>
      </Method>
    </>
  );
}

export function SwitchingSection({ model }: { model: Model }) {
  const pair = pairOf(model);
  const analysis = useAnalysis("switching", pair && { ...priced(model), pair });
  if (!pair) return <NeedsTwoActions />;
  return (
    <>
      <Controls>
        <PairFields model={model} pair={pair} />
        <PricingFields model={model} />
      </Controls>
      <Outcome analysis={analysis} show={showSwitching} />
    </>
  );
}
