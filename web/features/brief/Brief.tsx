/** A decision brief, for someone who holds the budget and has not seen the model. */
import { lambdaByBudget } from "../../charts/budgetCurves.ts";
import { Figure } from "../../charts/Figure.tsx";
import { hasRecurringPrice, overOf } from "../../model/defaults.ts";
import { isCrowded, ratesAreExact } from "../../model/requests.ts";
import { Notice } from "../../ui/controls.tsx";
import { number, sampledChance } from "../../ui/format.ts";
import { moneyMeaning } from "../../ui/priceWords.ts";
import { Table } from "../../ui/Table.tsx";
import {
  allocationStory,
  gainsChart,
  leastCostStory,
  outcomesChart,
  planTable,
  ratesTable,
  riskVerdict,
  sources,
  spendInWords,
  toleranceVerdict,
  trend,
  valueVerdict,
} from "../findings/index.ts";
import type { Findings } from "./gather.ts";
import { Inputs } from "./Inputs.tsx";

const CHART_WIDTH = 660;

function Certainty({ model, odds, draws, target, tolerance, toleranceTarget, trial, futures }: Findings) {
  const better = odds && odds.probability - odds.pointPlan.probability > Math.max(0.01, 2 * odds.gainError);
  return (
    <>
      {odds ? (
        <p>
          Allowing for the ranges given, this plan's chance of reaching λ = {number(target, 6)} is{" "}
          <strong>{sampledChance(odds.pointPlan.probability, draws.samples)}</strong>, against{" "}
          {sampledChance(odds.noAction.probability, draws.samples)} with no action ({number(draws.samples)} draws, seed{" "}
          {draws.seed}).
          {ratesAreExact(draws) && " That takes the rates as exact, so it overstates how sure the result is."}
          {better &&
            ` Spending ${spendInWords(odds.spend, model)} instead would raise that chance to ${sampledChance(odds.probability, draws.samples)}.`}
        </p>
      ) : (
        <p>
          No chance of success is given. That needs actions, and ranges for the rates or prices. Portfolio → Everything
          uncertain can give every rate a range.
        </p>
      )}
      {tolerance && <p>With no action, {toleranceVerdict(tolerance, toleranceTarget).replace(/^No /, "no ")}</p>}
      {futures && <p>{riskVerdict(trial, futures)}</p>}
      {odds && (
        <Figure
          chart={outcomesChart(odds, model, target, ["The safest plan", "This plan"], better)}
          fixedWidth={CHART_WIDTH}
        />
      )}
    </>
  );
}

export function Brief(findings: Findings) {
  const { model, target, budget, growth, cheapest, allocation, plan, curve, value, planCautions, cautions } = findings;
  const [lead, detail] = (allocation && allocationStory(allocation, model)) ??
    (cheapest && leastCostStory(cheapest, model, target)) ?? [
      "There is no plan for long-run growth.",
      model.actions?.length
        ? "These actions release or remove individuals, and are planned year by year in the Decision view."
        : "The model needs actions that can be priced.",
    ];
  return (
    <article class="brief light">
      <p class="hint">Decision brief · {new Date().toLocaleDateString("en-GB", { dateStyle: "long" })}</p>
      <h1>{model.name || "Unnamed model"}</h1>
      <p>
        {trend(growth, model)} λ is the factor by which its numbers change each step in the long run, and the goal is to{" "}
        {model.goal ?? "increase"} it.
      </p>
      <h2>Recommendation</h2>
      <p class="lead">{lead}</p>
      <p>{detail}</p>
      {planCautions.map(({ message }) => (
        <Notice key={message} kind="caution">
          {message}
        </Notice>
      ))}
      {plan && budget > 0 && <Table plain title="The plan" data={planTable(plan, model)} />}
      {plan && budget > 0 && <Table plain title="Rates before and after" data={ratesTable(plan.rates)} />}
      {curve && plan && (
        <Figure
          chart={lambdaByBudget(curve, model, [budget, plan.lambda], cheapest && target)}
          fixedWidth={CHART_WIDTH}
        />
      )}
      <h2>How sure it is</h2>
      <Certainty {...findings} />
      <h2>Warnings</h2>
      <ul>
        {cautions.map(({ message }) => (
          <li key={message}>{message}</li>
        ))}
        {cautions.length === 0 && (
          <li>{planCautions.length > 0 ? "None besides those under the recommendation." : "None was raised."}</li>
        )}
      </ul>
      {value?.best && (
        <>
          <h2>Value for money</h2>
          <p>For the first money spent: {valueVerdict(value, model)}</p>
          <Figure chart={gainsChart(value, model)} fixedWidth={CHART_WIDTH} />
        </>
      )}
      <h2>Inputs</h2>
      <Inputs model={model} matrix={growth.matrix} />
      <h2>Assumptions</h2>
      <ul>
        <li>
          For λ, rates stay constant:{" "}
          {isCrowded(model) ? "crowding stays as it is today, and there is" : "there is no crowding,"} no run of good or
          bad years, and no migration.
        </li>
        <li>
          An action's effect lasts while it is paid for, and its price holds as more is done, in the way that its terms
          say.
        </li>
        {hasRecurringPrice(model) && (
          <li>
            {overOf(model)
              ? `Each action is priced at what it costs to keep it going.${moneyMeaning(model)}`
              : "Prices are as quoted: money for an action that lapses buys it once, with no upkeep."}
          </li>
        )}
        {model.census && <li>The population is counted just {model.census} breeding.</li>}
        <li>The plan uses the midpoint of each range. The chance of success draws from the ranges independently.</li>
        {plan && budget > 0 && (
          <li>
            No split of the money into {plan.gridSteps} equal parts beats the plan. That is strong evidence, not proof,
            that none does.
          </li>
        )}
      </ul>
      <h2>References</h2>
      <ul class="citation">
        {[...(model.source ? [`Data: ${model.source}`] : []), ...Object.values(sources)].map((source) => (
          <li key={source}>{source}</li>
        ))}
        <li>Calculated with Lambda Ledger.</li>
      </ul>
    </article>
  );
}
