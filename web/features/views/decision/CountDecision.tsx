/** The recommendation for an aim in numbers. */
import { useCallback, useMemo } from "preact/hooks";
import { Figure } from "../../../charts/Figure.tsx";
import { spendingChart } from "../../../charts/programme.ts";
import type { Model, ProgrammeRequest, ProgrammeShortfall } from "../../../engine/types.gen.ts";
import { futuresOf, trialRequest } from "../../../model/problem.ts";
import { scheduleRows } from "../../../model/scenarioEdits.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import type { useDecision } from "../../../state/decision.ts";
import { choose } from "../../../state/document.ts";
import { chartEngine } from "../../../state/engine.ts";
import { Notice } from "../../../ui/controls.tsx";
import { roundLimit } from "../../../ui/format.ts";
import { Outcome } from "../../answer/index.ts";
import {
  budgetInWords,
  countAdvice,
  discountInWords,
  firstAdvice,
  type Programme,
  shortfallInWords,
  steadinessInWords,
  useAfterwards,
} from "../../findings/index.ts";
import { Details, EachAction } from "./Details.tsx";
import { OwnPlan } from "./OwnPlan.tsx";
import { Recommendation } from "./Recommendation.tsx";

function Shortfall({ request, shortfall }: { request: ProgrammeRequest; shortfall: ProgrammeShortfall }) {
  const enough = (amount?: number) => amount && roundLimit(amount, "up");
  const { needed: least } = shortfall;
  const needed = least ? { yearly: enough(least.yearly), total: enough(least.total) } : undefined;
  return (
    <Notice kind="caution">
      {shortfallInWords(shortfall, needed, request)}{" "}
      {needed && (
        <button type="button" class="link cure interactive" onClick={() => choose("decision", { budget: needed })}>
          Plan with {budgetInWords(needed, request)}
        </button>
      )}
    </Notice>
  );
}

function Steadiness({ request, result }: Answer<"decide">) {
  const words = steadinessInWords(request, result, result.steady, result.chance.certain);
  if (!words) return null;
  return (
    <p>
      {words}{" "}
      <button
        type="button"
        class="link interactive"
        onClick={() => choose("decision", { steady: !request.steady || undefined })}
      >
        {request.steady ? "Use the best programme" : "Use the steady programme"}
      </button>
    </p>
  );
}

function Spending({ request, plan }: { request: ProgrammeRequest; plan: Programme }) {
  const { model, budget, discount } = request;
  const chart = useMemo(() => spendingChart(model, plan.spending, budget?.yearly), [request, plan]);
  return (
    <>
      <Figure chart={chart} />
      {!!discount && <p>{discountInWords(plan, model, discount)}</p>}
    </>
  );
}

export function CountDecision({ model, quick, refined, decision }: { model: Model } & ReturnType<typeof useDecision>) {
  const { answer: first, error } = quick.state.value;
  const steady = model.settings?.decision?.steady;
  const advice = useMemo(
    () => (decision ? countAdvice(decision) : first && firstAdvice(first, steady)),
    [decision, first, steady],
  );
  const { request, result } = decision ?? first ?? {};
  const typed = model.settings?.decision?.own;
  const own = request && typed && scheduleRows(request.model, typed, request.years);
  const futures = refined.state.value.error ? { target: undefined } : futuresOf(model);
  const trial = useAnalysis("forecast", request && own && trialRequest({ ...request, ...futures }, own), chartEngine)
    .state.value;
  const tried = own && !trial.error ? trial.answer?.result : undefined;
  const counts = (decision && tried?.futures?.median) ?? tried?.totals;
  const afterwards = useAfterwards(request, advice, decision);
  const show = useCallback(
    () =>
      advice && (
        <Recommendation advice={advice} refining={refined} own={counts} afterwards={afterwards}>
          {request && result?.shortfall && <Shortfall request={request} shortfall={result.shortfall} />}
          {advice.model.actions?.length === 1 && <EachAction decision={decision} />}
        </Recommendation>
      ),
    [advice, counts, afterwards],
  );
  return (
    <>
      <Outcome analysis={quick} show={show} />
      {request && advice && (
        <Details advice={advice} decision={decision} refused={!!error} edited={!!own}>
          <OwnPlan request={request} plan={advice.plan} warnings={advice.warnings} own={own} trial={trial} />
          {decision && <Steadiness {...decision} />}
          {advice.plan.cost > 0 && <Spending request={request} plan={advice.plan} />}
        </Details>
      )}
    </>
  );
}
