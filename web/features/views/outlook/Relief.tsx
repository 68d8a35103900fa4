import { type Bar, barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model, OutlookGain, OutlookRelief } from "../../../engine/types.gen.ts";
import { riskMoney } from "../../../model/defaults.ts";
import { roundUp } from "../../../model/numbers.ts";
import { trialOf } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { money, number } from "../../../ui/format.ts";
import { unitOutlay } from "../../../ui/priceWords.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import {
  errorPerMoney,
  isRandom,
  leavesMoney,
  MEASURES,
  rankedReliefs,
  reliefStory,
  sources,
} from "../../findings/index.ts";
import { Controls } from "../common/Controls.tsx";
import { Elsewhere } from "../common/Elsewhere.tsx";
import { RiskMoneyFields } from "../common/PricingFields.tsx";

/** A change in a chance is in percentage points: "4%" could be read as a share of the risk. */
const points = (change: number) => number(100 * change, Math.abs(change) >= 0.1 ? 3 : 2);

function showRisk({ request, result }: Answer<"risk">) {
  const { model, budget, over } = request;
  const { measure } = result;
  const random = isRandom(result);
  const [moves, cuts] = model.goal === "decrease" ? ["lowers", "raises"] : ["raises", "cuts"];
  const ranked = rankedReliefs(result, model);
  const [best] = ranked;
  // A sum larger than an action can use would show a gain that cannot be had.
  const per = roundUp(Math.min(budget, ...ranked.map(({ spend }) => spend || budget)) / 10 || 1);
  const chart = (
    title: string,
    unit: string,
    pick: (relief: OutlookRelief) => OutlookGain,
    format: (value: number) => string,
  ) => {
    const bars = ranked.map((relief): Bar => {
      const [value, reach] = [per * pick(relief).perMoney, 2 * per * errorPerMoney(relief, pick(relief))];
      return {
        label: relief.name,
        value,
        range: random ? [value - reach, value + reach] : undefined,
        quiet: relief !== best,
      };
    });
    return (
      <Figure
        chart={barChart({
          title,
          caption: random ? "Whiskers are two standard errors." : undefined,
          noun: "Action",
          axis: `${unit} per ${unitOutlay(per, model, over)}`,
          format,
          bars,
        })}
      />
    );
  };
  const cost = (amount: number) => unitOutlay(amount, model, over);
  const leaves = (relief: OutlookRelief) => leavesMoney(relief, budget);
  const [lead, detail] = reliefStory(request, result);
  const columns: [title: string, cell: (relief: OutlookRelief) => ReturnType<typeof shown>, wanted?: boolean][] = [
    ["Uses", ({ spend }) => shown(spend, cost)],
    ["Paid each step", ({ payment }) => shown(payment || null, (paid) => money(paid, model)), !over?.perStep],
    ["Unspent", (relief) => shown(leaves(relief) ? relief.unspent : null, cost), ranked.some(leaves)],
    [`It ${moves} the ${measure} by`, (relief) => shown(relief[measure].value, number)],
    ["Standard error", (relief) => shown(relief[measure].standardError, (value) => number(value, 2)), random],
    [`It ${cuts} the risk by (percentage points)`, ({ extinction }) => shown(extinction.value, points), random],
    ["Standard error", ({ extinction }) => shown(extinction.standardError, points), random],
  ];
  const drawn = columns.filter(([, , wanted = true]) => wanted);
  return (
    <>
      <Headline warnings={result.warnings} detail={detail}>
        {lead}
      </Headline>
      <Elsewhere
        favoured={result.best}
        basis={`tries each action alone, on ${MEASURES[measure].name}`}
        whatIf={model.settings?.outlook?.budget !== undefined || undefined}
      />
      <div class={random ? "pair" : undefined}>
        {chart(
          MEASURES[measure].title,
          "Individuals",
          (relief) => relief[measure],
          (value) => number(value, 2),
        )}
        {random && chart("Extinction risk", "Percentage points", (relief) => relief.extinction, points)}
      </div>
      <Numbers
        title="Each action with the whole budget"
        data={{
          columns: ["Action", ...drawn.map(([title]) => title)],
          rows: ranked.map((relief) => [relief.name, ...drawn.map(([, cell]) => cell(relief))]),
        }}
      />
      <Method warnings={result.warnings} source={sources.baxter}>
        <p>
          Every action meets the same sequences of years, so the gaps between them are far more exact than the risks
          themselves. An action moves each year's rates as it moves the model's, after its delay. One that is paid
          yearly gets the level payment, at the start of each step, whose discounted value is the budget.
        </p>
        <p>
          Actions are judged on the expected minimum population. A pest, or a population whose minimum no action moves,
          is judged on its average total over the years after today.
        </p>
      </Method>
    </>
  );
}

/** What each action does for the risk, given all the money. */
export function Relief({ model }: { model: Model }) {
  const analysis = useAnalysis("risk", { ...trialOf(model), ...riskMoney(model) });
  return (
    <>
      <Controls>
        <RiskMoneyFields model={model} />
      </Controls>
      <Outcome nested analysis={analysis} show={showRisk} />
    </>
  );
}
