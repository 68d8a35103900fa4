import { Figure } from "../../../charts/Figure.tsx";
import { winnerMap } from "../../../charts/switching.ts";
import type { MapAxis, Model } from "../../../engine/types.gen.ts";
import { pricedNames } from "../../../model/purchases.ts";
import { defaultRates, hasRate, rateChoices } from "../../../model/rates.ts";
import { priced } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose } from "../../../state/document.ts";
import { PairSelect } from "../../../ui/controls.tsx";
import { asShare } from "../../../ui/format.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { sources } from "../../findings/index.ts";
import { Controls } from "../common/Controls.tsx";
import { NeedsTwoActions } from "../common/needs.tsx";
import { PricingFields } from "../common/PricingFields.tsx";

const keyOf = ({ rate, cost }: MapAxis) => (rate ? `rate:${rate}` : `cost:${cost}`);
const axisOf = (key: string): MapAxis => ({ [key.slice(0, 4)]: key.slice(5) });

function showMap({ request: { model, x, y }, result }: Answer<"winnerMap">) {
  const ranked = result.actions
    .filter(({ name }) => pricedNames(model).includes(name))
    .sort((p, q) => q.share - p.share);
  const [top, second] = ranked;
  // The largest region need not be today's, so the headline names its rival too.
  const rival = second && second.share > 0.0005 ? `, and ${second.name} on ${asShare(second.share)}` : "";
  return (
    <>
      <Headline
        warnings={result.warnings}
        detail="The dot shows the best buy today. The nearer it is to a border, the smaller the error that would change the choice."
      >
        {top?.share
          ? `The best buy is ${top.name} on ${top.share > 0.9995 ? "all" : asShare(top.share)} of this map${rival}.`
          : "This map has no clear winner anywhere."}
      </Headline>
      <Figure chart={winnerMap(result, model, [x.cost !== undefined, y.cost !== undefined])} />
      <Numbers
        title="Share of the map"
        data={{
          columns: ["Action", "Wins on"],
          rows: ranked.map(({ name, share }) => [name, shown(Number(share.toFixed(4)), asShare)]),
        }}
      />
      <Method warnings={result.warnings} source={sources.baxter}>
        <p>
          Each point shows the action with the highest marginal efficiency, as if you had typed those two values into
          the model. Costs are in the terms that you typed, on a log scale, from a sixteenth to sixteen times today's. A
          share of the map is not a probability.
        </p>
      </Method>
    </>
  );
}

export function MapSection({ model }: { model: Model }) {
  const names = pricedNames(model);
  const chosen = model.settings?.budget?.map?.filter(({ rate, cost = "" }) =>
    rate ? hasRate(model, rate) : names.includes(cost),
  );
  const [x = {}, y = {}] =
    chosen?.length === 2
      ? chosen
      : [
          { cost: names[0] },
          ...defaultRates(model)
            .slice(0, 1)
            .map((rate) => ({ rate })),
          { cost: names[1] },
        ];
  const analysis = useAnalysis("winnerMap", names.length > 1 ? { ...priced(model), x, y } : undefined);
  if (names.length < 2) return <NeedsTwoActions />;
  const keys: [string, string] = [keyOf(x), keyOf(y)];
  const options = [
    ...names.map((name) => [keyOf({ cost: name }), `Cost of ${name}`] as const),
    ...rateChoices(model).map(({ name, label }) => [keyOf({ rate: name }), label] as const),
  ];
  const set = ([across, up]: [string, string]) => choose("budget", { map: [axisOf(across), axisOf(up)] });
  return (
    <>
      <Controls>
        <PairSelect labels={["Across", "Up"]} pair={keys} options={options} onChange={set} />
        <PricingFields model={model} />
      </Controls>

      <Outcome analysis={analysis} show={showMap} />
    </>
  );
}
