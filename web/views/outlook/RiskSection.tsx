import { type Answer, useAnalysis } from "../../app/analysis.ts";
import { choose } from "../../app/document.ts";
import { type Bar, barChart } from "../../charts/bars.ts";
import { Figure } from "../../charts/Figure.tsx";
import type { Model, OutlookGain, OutlookRelief } from "../../engine/types.gen.ts";
import { Field } from "../../ui/controls.tsx";
import { currency, money, number, sampledChance } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { shown } from "../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../Answer.tsx";
import { budgetOf, roundUp } from "../budget/settings.tsx";
import { NeedsActions } from "../needs.tsx";
import { sources } from "../sources.ts";
import { hasCounts, NeedsCounts, TrialFields, trialOf } from "./settings.tsx";

/** A change in a chance is in percentage points: "4%" could be read as a share of the risk. */
const points = (change: number) => number(100 * change, Math.abs(change) >= 0.1 ? 3 : 2);

function showRisk({ request: { model, budget, runs }, result }: Answer<"risk">) {
  const [moves, cuts] = model.goal === "decrease" ? ["lowers", "raises"] : ["raises", "cuts"];
  const ranked = result.actions.toSorted((p, q) => q.minimum.perMoney - p.minimum.perMoney);
  const [best, second] = ranked;
  // A sum larger than an action can use would show a gain that cannot be had.
  const per = roundUp(Math.min(budget, ...ranked.map(({ spend }) => spend || budget)) / 10 || 1);
  const error = ({ spend }: OutlookRelief, gain: OutlookGain) => (spend > 0 ? (per * gain.standardError) / spend : 0);
  const unclear =
    best &&
    second &&
    per * (best.minimum.perMoney - second.minimum.perMoney) <
      2 * Math.hypot(error(best, best.minimum), error(second, second.minimum));
  const chart = (
    title: string,
    unit: string,
    pick: (relief: OutlookRelief) => OutlookGain,
    format: (value: number) => string,
  ) => {
    const bars = ranked.map((relief): Bar => {
      const [value, reach] = [per * pick(relief).perMoney, 2 * error(relief, pick(relief))];
      return { label: relief.name, value, range: [value - reach, value + reach], quiet: relief !== best };
    });
    return (
      <Figure
        chart={barChart({
          title,
          caption: "Whiskers are two standard errors.",
          noun: "Action",
          axis: `${unit} per ${money(per, model)}`,
          format,
          bars,
        })}
      />
    );
  };
  const baseline = `With no action the expected minimum is ${number(result.expectedMinimum)}, and the chance of falling below the threshold is ${sampledChance(result.extinction, runs)}.`;
  const cost = (amount: number) => money(amount, model);
  return (
    <>
      <Headline warnings={result.warnings} detail={baseline}>
        {result.best && best
          ? `${unclear ? `These runs cannot tell ${best.name} from ${second.name}` : `${best.name} does most for the money`}: ${cost(best.spend)}${unclear ? " on the first" : ""} ${moves} the expected minimum by ${number(best.minimum.value)}.`
          : "No action improves the expected minimum."}
      </Headline>
      <div class="pair">
        {chart(
          "Expected minimum population",
          "Individuals",
          (relief) => relief.minimum,
          (value) => number(value, 2),
        )}
        {chart("Extinction risk", "Percentage points", (relief) => relief.extinction, points)}
      </div>
      <Numbers
        title="Each action with the whole budget"
        data={{
          columns: [
            "Action",
            "Uses",
            "Paid each step",
            `It ${moves} the minimum by`,
            "Standard error",
            `It ${cuts} the risk by (percentage points)`,
            "Standard error",
          ],
          rows: ranked.map(({ name, spend, payment, minimum, extinction }) => [
            name,
            shown(spend, cost),
            shown(payment || null, cost),
            shown(minimum.value, number),
            shown(minimum.standardError, (value) => number(value, 2)),
            shown(extinction.value, points),
            shown(extinction.standardError, points),
          ]),
        }}
      />
      <Method warnings={result.warnings} source={sources.baxter}>
        <p>
          Every action meets the same sequences of years, so the gaps between them are far more exact than the risks
          themselves. An action scales each year's cells as it scales the model's, after its delay. One that is paid
          yearly gets the level payment, at the start of each step, whose discounted value is the budget.
        </p>
      </Method>
    </>
  );
}

export function RiskSection({ model }: { model: Model }) {
  const ready = hasCounts(model) && !!model.actions?.length;
  const { budget = ready ? budgetOf(model) : 0, discount = 0.04 } = model.settings?.outlook ?? {};
  const analysis = useAnalysis("risk", ready ? { ...trialOf(model), budget, discount } : undefined);
  if (!ready) return hasCounts(model) ? <NeedsActions /> : <NeedsCounts />;
  return (
    <>
      <div class="controls">
        <Field caption={`Whole budget, today (${currency(model)})`}>
          <NumberField
            label="Whole budget"
            kind="money"
            value={budget}
            onChange={(value) => choose("outlook", { budget: value })}
          />
        </Field>
        <Field caption="Discount rate">
          <NumberField
            label="Discount rate"
            kind="percent"
            value={discount}
            onChange={(value) => choose("outlook", { discount: value })}
          />
          %
        </Field>
        <TrialFields model={model} />
      </div>
      <Outcome analysis={analysis} show={showRisk} />
    </>
  );
}
