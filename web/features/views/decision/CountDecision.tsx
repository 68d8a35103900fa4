/** The recommendation for an aim in numbers. */
import { useCallback, useMemo } from "preact/hooks";
import { Figure } from "../../../charts/Figure.tsx";
import { spendingChart } from "../../../charts/programme.ts";
import type { Model } from "../../../engine/types.gen.ts";
import { trialRequest } from "../../../model/problem.ts";
import { scheduleRows } from "../../../model/scenarioEdits.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import type { usePlan } from "../../../state/decision.ts";
import { choose } from "../../../state/document.ts";
import { chartEngine } from "../../../state/engine.ts";
import { Outcome } from "../../answer/index.ts";
import { countAdvice, discountInWords, steadinessInWords, useAfterwards, useUnharmed } from "../../findings/index.ts";
import { ForGood } from "./Assumptions.tsx";
import { Details, EachAction } from "./Details.tsx";
import { Offers } from "./Offers.tsx";
import { OwnPlan } from "./OwnPlan.tsx";
import { Quotas } from "./Quotas.tsx";
import { Recommendation } from "./Recommendation.tsx";

function Steadiness({ request, result }: Answer<"decide">) {
  const words = steadinessInWords({ request, result });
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

function Spending({ request, result: plan }: Answer<"decide">) {
  const { model, budget, discount } = request;
  const chart = useMemo(
    () => spendingChart(model, plan.spending, budget?.save ? undefined : budget?.yearly),
    [request, plan],
  );
  return (
    <>
      <Figure chart={chart} />
      {!!discount && <p>{discountInWords(plan, model, discount)}</p>}
    </>
  );
}

export function CountDecision({ model, quick, refined, decision }: { model: Model } & ReturnType<typeof usePlan>) {
  const { answer: early, error } = quick.state.value;
  const answer = decision ?? early;
  const advice = useMemo(() => answer && countAdvice(answer), [answer]);
  const request = answer?.request;
  const typed = model.settings?.decision?.own;
  const own = request && typed && scheduleRows(request.model, typed, request.years);
  const trial = useAnalysis("forecast", request && own && trialRequest(request, { schedule: own }), chartEngine).state
    .value;
  const ownCounts = own && !trial.error ? trial.answer?.result.futures?.median : undefined;
  const afterwards = useAfterwards(answer);
  const unharmed = useUnharmed(request?.model ?? model).option?.futures.median;
  const isSearching = !refined.state.value.error;
  const show = useCallback(
    () =>
      answer &&
      advice && (
        <Recommendation
          {...{ advice, afterwards, unharmed }}
          refining={refined}
          own={ownCounts}
          offer={<Offers answer={answer} isSearching={isSearching} />}
        >
          <ForGood {...answer} />
          <Quotas {...answer} />
          {advice.model.actions?.length === 1 && <EachAction decision={answer} />}
        </Recommendation>
      ),
    [advice, ownCounts, afterwards, unharmed, isSearching],
  );
  return (
    <>
      <Outcome analysis={quick} show={show} />
      {answer && advice && (
        <Details advice={advice} decision={decision} refused={!!error} edited={!!own}>
          <OwnPlan request={answer.request} plan={answer.result} warnings={advice.warnings} own={own} trial={trial} />
          <Steadiness {...answer} />
          {answer.result.cost > 0 && <Spending {...answer} />}
        </Details>
      )}
    </>
  );
}
