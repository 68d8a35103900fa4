import { useCallback } from "preact/hooks";
import { type Answer, useAnalysis } from "../../app/analysis.ts";
import { choose } from "../../app/document.ts";
import { chartEngine } from "../../app/engine.ts";
import { lambdaByBudget, spendingByBudget } from "../../charts/budgetCurves.ts";
import { Figure } from "../../charts/Figure.tsx";
import type { Model, PlanAllocateResult } from "../../engine/types.gen.ts";
import { Field, Segmented } from "../../ui/controls.tsx";
import { chance, lambda, list, money, number, signedPercent, sum } from "../../ui/format.ts";
import { shown } from "../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../Answer.tsx";
import { sources } from "../sources.ts";
import { OwnSplit } from "./OwnSplit.tsx";
import { actionNames, BudgetField, budgetOf, roundUp, TargetField, targetOf } from "./settings.tsx";

type Plan = Omit<PlanAllocateResult, "unspent">;

/** "$6,000 on Fence and $4,000 on Bait". */
export function spendInWords(spend: number[], model: Model): string {
  const used = actionNames(model)
    .map((name, a) => ({ name, amount: spend[a] ?? 0 }))
    .filter(({ amount }) => amount > 0)
    .sort((p, q) => q.amount - p.amount);
  const named = used.slice(0, used.length > 4 ? 3 : 4).map(({ name, amount }) => `${money(amount, model)} on ${name}`);
  return list(used.length > 4 ? [...named, `the rest on ${used.length - 3} other actions`] : named) || "nothing";
}

function againstElasticity({ byElasticity, spend }: Plan, model: Model): string {
  if (!byElasticity || spend.length < 2) return "";
  if (byElasticity.waste < 0.001 * sum(spend)) return "Following elasticity would do as well.";
  return `Following elasticity would reach λ = ${lambda(byElasticity.lambda)} and waste ${money(byElasticity.waste, model)}.`;
}

function Curves({ model, cost, reached, target }: { model: Model; cost: number; reached: number; target?: number }) {
  const show = useCallback(
    ({ request, result }: Answer<"budgetCurve">) => (
      <>
        <Figure chart={lambdaByBudget(result, request.model, [cost, reached], target)} />
        <Figure chart={spendingByBudget(result, request.model, cost)} />
        {result.switches.length > 0 && (
          <ul class="hint">
            {result.switches.map(({ budget, starts, stops }) => (
              <li key={budget}>
                At {money(budget, model)} the plan{" "}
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
      analysis={useAnalysis("budgetCurve", { model, budget: roundUp(1.5 * cost) }, chartEngine)}
      show={show}
    />
  );
}

function RateTable({ title, rates }: { title: string; rates: Plan["rates"] }) {
  const rate = (value: number) => shown(value, (figure) => number(figure, 4));
  const rows = rates.map(({ label, before, after }) => [
    label,
    rate(before),
    rate(after),
    shown(before === 0 ? null : (after - before) / Math.abs(before), signedPercent),
  ]);
  return <Numbers title={title} data={{ columns: ["Rate", "Before", "After", "Change"], rows }} />;
}

function PlanDetails({ plan, model, budget, target }: { plan: Plan; model: Model; budget: number; target?: number }) {
  const rivals = [
    ...(plan.byElasticity && plan.spend.length > 1 ? [{ title: "By elasticity", ...plan.byElasticity }] : []),
    ...(plan.flip ? [{ title: `If returns were ${plan.flip.returns}`, ...plan.flip }] : []),
  ];
  const amount = (value = 0) => shown(value, (figure) => money(figure, model));
  const total = sum(plan.spend);
  return (
    <>
      {budget > 0 && <Curves model={model} cost={budget} reached={plan.lambda} target={target} />}
      <Numbers
        title="The plan"
        data={{
          columns: ["Action", "Spend", "Share", ...rivals.map(({ title }) => title)],
          rows: [
            ...actionNames(model).map((name, a) => [
              name,
              amount(plan.spend[a]),
              shown(total > 0 ? (plan.spend[a] ?? 0) / total : null, chance),
              ...rivals.map(({ spend }) => amount(spend[a])),
            ]),
            [
              "Resulting λ",
              shown(plan.lambda, (value) => number(value, 5)),
              "",
              ...rivals.map((rival) => shown(rival.lambda, (value) => number(value, 5))),
            ],
          ],
        }}
      />
      <RateTable title="Rates before and after" rates={plan.rates} />
      {budget > 0 && plan.spend.length > 1 && <OwnSplit model={model} budget={budget} best={plan} />}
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

const change = ({ baseline, lambda: reached }: Plan) =>
  `from ${lambda(baseline)} to ${lambda(reached)}${baseline > 0 ? ` (${signedPercent(reached / baseline - 1)})` : ""}`;

function showAllocation({ request: { model, budget }, result }: Answer<"allocate">) {
  const detail =
    sum(result.spend) > 0
      ? `That takes λ ${change(result)}. ${againstElasticity(result, model)}`
      : `λ stays at ${lambda(result.lambda)}.`;
  return (
    <>
      <Headline warnings={result.warnings} detail={detail}>
        Spend {spendInWords(result.spend, model)}.
      </Headline>
      <PlanDetails plan={result} model={model} budget={budget} />
    </>
  );
}

function showLeastCost({ request: { model, target }, result }: Answer<"leastCost">) {
  const { cost, spend, shadowPrice, warnings } = result;
  const goal = `λ = ${number(target, 6)}`;
  if (cost === null || spend === null) {
    return (
      <>
        <Headline warnings={warnings}>
          {goal} is out of reach. The most that these actions can achieve is {lambda(result.lambda, target)}.
        </Headline>
        <RateTable title="Rates at that limit" rates={result.rates} />
      </>
    );
  }
  if (cost === 0) {
    const detail = `Today's λ is ${lambda(result.baseline, target)}, and the goal is to ${model.goal ?? "increase"} it. Set a harder target to see what it costs.`;
    return (
      <Headline warnings={warnings} detail={detail}>
        The target of {goal} is already met.
      </Headline>
    );
  }
  const plan = { ...result, spend };
  const further =
    shadowPrice === null ? "" : `At this point, each further 0.01 of λ costs about ${money(shadowPrice / 100, model)}.`;
  return (
    <>
      <Headline
        warnings={warnings}
        detail={`Spend ${spendInWords(spend, model)}. ${further} ${againstElasticity(plan, model)}`}
      >
        Reaching {goal} costs {money(cost, model)}.
      </Headline>
      <PlanDetails plan={plan} model={model} budget={cost} target={target} />
    </>
  );
}

const Allocation = ({ model }: { model: Model }) => (
  <Outcome analysis={useAnalysis("allocate", { model, budget: budgetOf(model) })} show={showAllocation} />
);

const LeastCost = ({ model }: { model: Model }) => (
  <Outcome analysis={useAnalysis("leastCost", { model, target: targetOf(model) })} show={showLeastCost} />
);

export function PlanSection({ model }: { model: Model }) {
  const ask = model.settings?.budget?.ask ?? "budget";
  return (
    <>
      <div class="controls">
        <Field caption="I have">
          <Segmented
            label="I have"
            value={ask}
            options={[
              ["budget", "A budget"],
              ["target", "A target"],
            ]}
            onChange={(next) => choose("budget", { ask: next })}
          />
        </Field>
        {ask === "budget" ? <BudgetField model={model} /> : <TargetField model={model} />}
      </div>
      {ask === "budget" ? <Allocation model={model} /> : <LeastCost model={model} />}
    </>
  );
}
