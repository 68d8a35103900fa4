import { Figure } from "../../../charts/Figure.tsx";
import { ratioAlongPath, switchingPlane } from "../../../charts/switching.ts";
import type { Model, TradeoffSwitchingResult } from "../../../engine/types.gen.ts";
import { pairOf, priced } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { chance, number } from "../../../ui/format.ts";
import { outlay } from "../../../ui/priceWords.ts";
import { Headline, Method, Outcome } from "../../answer/index.ts";
import { sources } from "../../findings/index.ts";
import { PairFields } from "../common/BudgetFields.tsx";
import { NeedsTwoActions } from "../common/needs.tsx";
import { PricingFields } from "../common/PricingFields.tsx";

function story(
  { chi, balance, capped, x, y }: TradeoffSwitchingResult,
  pair: [string, string],
  model: Model,
): [lead: string, detail: string] {
  if (chi === null) return ["These two actions do not both serve the goal.", ""];
  const better = pair[chi >= 1 ? 0 : 1];
  const today = `Today χ is ${number(chi, 4)}.`;
  if (capped)
    return [
      `Fund ${capped.action} up to its spending cap, which takes ${outlay(capped.spend, model)}.`,
      `${today} Further money can go only to ${pair.find((name) => name !== capped.action)}.`,
    ];
  if (!balance) return [`${better} stays the better buy, however much is spent on it within these rates.`, today];
  const side = balance.spend[0] > 0 ? 0 : 1;
  const split =
    balance.share === null
      ? ""
      : `${chance(balance.share)} to ${pair[0]} and ${chance(1 - balance.share)} to ${pair[1]}`;
  const reach = `${[x, y][side]?.label} reaches ${number([balance.x, balance.y][side], 4)}, after ${outlay(balance.spend[side], model)}`;
  if (!balance.stable) {
    const holding = split
      ? `Giving ${split} would keep them equal, but a mix there does worse than either action alone.`
      : "A mix there does worse than either action alone.";
    return [
      "Back one action: mixing these two does not pay.",
      `${today} They are equally good buys once ${reach} on ${pair[side]}. ${holding}`,
    ];
  }
  if (balance.spend[side] === 0) return [split ? `Give ${split}.` : "The two are equally good buys.", today];
  return [
    `Fund ${better} until ${reach}.`,
    `${today} ${split ? `From there the two are equally good, so give ${split}.` : `From there ${pair[1 - side]} is at least as good.`}`,
  ];
}

function showSwitching({ request: { model, pair }, result }: Answer<"switching">) {
  const [lead, detail] = story(result, pair, model);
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
      <div class="controls">
        <PairFields model={model} pair={pair} />
        <PricingFields model={model} />
      </div>
      <Outcome analysis={analysis} show={showSwitching} />
    </>
  );
}
