import { useCallback } from "preact/hooks";
import { lambdaByBudget, spendingByBudget } from "../../../charts/budgetCurves.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model } from "../../../engine/types.gen.ts";
import { budgetOf, targetOf } from "../../../model/defaults.ts";
import { rough, roundUp } from "../../../model/numbers.ts";
import { pricedActions } from "../../../model/purchases.ts";
import { priced } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose } from "../../../state/document.ts";
import { chartEngine } from "../../../state/engine.ts";
import { SegmentedField } from "../../../ui/controls.tsx";
import { list } from "../../../ui/format.ts";
import { unitOutlay } from "../../../ui/priceWords.ts";
import { FurtherCautions, Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import {
  allocationStory,
  leastCostStory,
  OTHER_BUDGETS,
  type Plan,
  planTable,
  ratesTable,
  sources,
} from "../../findings/index.ts";
import { TargetField, targetDoubt } from "../common/BudgetFields.tsx";
import { Controls } from "../common/Controls.tsx";
import { PricingFields } from "../common/PricingFields.tsx";
import { OwnSplit } from "./OwnSplit.tsx";

function Curves({ model, cost, reached, target }: { model: Model; cost: number; reached: number; target?: number }) {
  const show = useCallback(
    ({ request, result }: Answer<"budgetCurve">) => (
      <>
        <Figure chart={lambdaByBudget(result, request.model, [cost, reached], target)} />
        <Figure chart={spendingByBudget(result, request.model, cost)} />
        <FurtherCautions warnings={result.warnings} subject={OTHER_BUDGETS} />
        {result.switches.length > 0 && (
          <ul class="hint">
            {result.switches.map(({ budget, starts, stops }) => (
              <li key={budget}>
                At {unitOutlay(rough(budget), model)} the split{" "}
                {list([
                  ...(starts.length > 0 ? [`takes up ${list(starts)}`] : []),
                  ...(stops.length > 0 ? [`drops ${list(stops)}`] : []),
                ])}
                .
              </li>
            ))}
          </ul>
        )}
      </>
    ),
    [model, cost, reached, target],
  );
  return (
    <Outcome
      nested
      analysis={useAnalysis("budgetCurve", { ...priced(model), budget: roundUp(1.5 * cost) }, chartEngine)}
      show={show}
    />
  );
}

function PlanDetails({ plan, model, budget, target }: { plan: Plan; model: Model; budget: number; target?: number }) {
  return (
    <>
      {budget > 0 && <Curves model={model} cost={budget} reached={plan.lambda} target={target} />}
      <Numbers title="The split" data={planTable(plan, model)} />
      <Numbers title="Rates before and after" data={ratesTable(plan.rates)} />
      {budget > 0 && pricedActions(model).length > 1 && <OwnSplit model={model} budget={budget} best={plan} />}
      <Method warnings={plan.warnings} source={`${sources.baxter} ${sources.buhle}`}>
        <p>
          Every plan is judged on the exact λ of the changed matrix, at the midpoints of any ranges. Rates stop at their
          bounds, and no stage's survival may pass 1. The change is taken to last as long as it is paid for.
        </p>
        <p>
          Equal marginal efficiency is not always the best plan, so the search looks everywhere. It guarantees that no
          split of the money into {plan.gridSteps} equal parts does better, and it then refines the most promising
          splits until no small shift helps. That is strong evidence, but not proof, that no better plan exists.
        </p>
      </Method>
    </>
  );
}

function showAllocation({ request: { model, budget }, result }: Answer<"allocate">) {
  const [lead, detail] = allocationStory(result, model);
  return (
    <>
      <Headline warnings={result.warnings} detail={detail}>
        {lead}
      </Headline>
      <PlanDetails plan={result} model={model} budget={budget} />
    </>
  );
}

function showLeastCost({ request: { model, target }, result }: Answer<"leastCost">) {
  const { cost, spend } = result;
  const [lead, detail] = leastCostStory(result, model, target);
  return (
    <>
      <Headline warnings={result.warnings} detail={detail}>
        {lead}
      </Headline>
      {!spend && <Numbers title="Rates at that limit" data={ratesTable(result.rates)} />}
      {spend && cost ? <PlanDetails plan={{ ...result, spend }} model={model} budget={cost} target={target} /> : null}
    </>
  );
}

const Allocation = ({ model }: { model: Model }) => (
  <Outcome analysis={useAnalysis("allocate", { ...priced(model), budget: budgetOf(model) })} show={showAllocation} />
);

const LeastCost = ({ model }: { model: Model }) => (
  <Outcome
    raised={targetDoubt(model)}
    analysis={useAnalysis("leastCost", { ...priced(model), target: targetOf(model) })}
    show={showLeastCost}
  />
);

export function PlanSection({ model }: { model: Model }) {
  const ask = model.settings?.budget?.ask ?? "budget";
  return (
    <>
      <Controls>
        <SegmentedField
          label="I have"
          value={ask}
          options={[
            ["budget", "A budget"],
            ["target", "A target λ"],
          ]}
          onChange={(next) => choose("budget", { ask: next })}
        />
        {ask === "target" && <TargetField model={model} />}
        <PricingFields model={model} sum={ask === "budget"} />
      </Controls>
      {ask === "budget" ? <Allocation model={model} /> : <LeastCost model={model} />}
    </>
  );
}
