/** No action, the recommended plan and the user's own scenarios, on the same futures. */

import { useCallback, useMemo } from "preact/hooks";
import type { Model } from "../../../engine/types.gen.ts";
import { hasCounts } from "../../../model/actionKinds.ts";
import { decisionRequest, isOver, problemOf } from "../../../model/problem.ts";
import { purchasesOf, scheduleRows } from "../../../model/scenarioEdits.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { usePlan } from "../../../state/decision.ts";
import { isLocked } from "../../../state/presentation.ts";
import { modelError } from "../../../state/validation.ts";
import { Notice } from "../../../ui/controls.tsx";
import { caution, Method, Outcome } from "../../answer/index.ts";
import { comparisonSetting, DRAFT, isOnlyImpacts, useUnharmed } from "../../findings/index.ts";
import { Finished } from "../common/Finished.tsx";
import { NeedsCounts } from "../common/needs.tsx";
import { whyNoPlan } from "../common/OnPlan.tsx";
import { Horizon } from "./Horizon.tsx";
import { Results } from "./Results.tsx";
import { Scenarios } from "./Scenarios.tsx";

/** The model's scenarios, and last the draft from Decision. */
function useScenarios(model: Model, years: number) {
  const own = model.settings?.decision?.own;
  return useMemo(() => {
    const draft = own ? [{ name: DRAFT, schedule: purchasesOf(model, scheduleRows(model, own, years)) }] : [];
    return [...(model.scenarios ?? []), ...draft];
  }, [model.scenarios, model.actions, own, years]);
}

/** Decision's own plan, or why it is not here yet. */
function useRecommended(whole: Model) {
  const model = useMemo(() => (isOnlyImpacts(whole) ? { ...whole, actions: undefined } : whole), [whole]);
  const { quick: search, plan } = usePlan(model);
  const { error, busy } = search.state.value;
  const request = decisionRequest(model);
  const fault = request && !plan && !busy ? error : undefined;
  return { search, request, plan: plan?.result, fault, waiting: !!request && !plan && !fault };
}

function Comparison({ model }: { model: Model }) {
  const stated = problemOf(model);
  const problem = useMemo(() => stated, [JSON.stringify(stated)]);
  const { years } = problem;
  const { search, request, plan, fault, waiting } = useRecommended(model);
  const scenarios = useScenarios(model, years);
  const setting = comparisonSetting({ ...model, scenarios });
  const analysis = useAnalysis(
    "compare",
    waiting ? undefined : { ...setting, schedule: plan?.schedule, rules: plan?.rules },
  );
  const { answer, error } = analysis.state.value;
  const { option: unharmed, isAwaited } = useUnharmed(model);
  const show = useCallback(
    (shown: Answer<"compare">) => <Results {...shown} problem={problem} unharmed={unharmed} />,
    [problem, unharmed],
  );
  const result = answer?.result;
  const { progress } = search.state.value;
  const leftOut =
    fault && !error && !modelError.value
      ? caution("left-out", `The recommended plan is left out. ${fault.message}`, ["Try again", search.retry])
      : undefined;
  return (
    <>
      <Horizon model={model} faultAt={error?.path} />
      {waiting && !modelError.value && (
        <p class="inline searching" aria-busy="true">
          <progress
            aria-label="Finding the recommended plan"
            {...(progress === undefined ? {} : { value: progress })}
          />
          Finding the recommended plan…
          <button type="button" class="link" onClick={search.cancel}>
            Cancel
          </button>
        </p>
      )}
      {(answer || !waiting || modelError.value) && (
        <div class="results" aria-busy={(waiting || isAwaited) && !modelError.value}>
          <Outcome analysis={analysis} show={show} raised={leftOut} />
        </div>
      )}
      {!request && <Notice kind="note">{whyNoPlan(model)}</Notice>}
      {!isLocked.value && (
        <Scenarios
          model={model}
          problem={problem}
          plan={plan}
          fault={error}
          compared={!waiting && !error && result?.scenarios.length === scenarios.length ? result.scenarios : undefined}
        />
      )}
      <Method warnings={result?.warnings ?? []}>
        <p>
          The aim, the time and the money are those stated in Decision. Every scenario meets the same futures: the same
          good and bad years, catastrophes, and draws from the ranges. The change against no action and the gain are
          worked out within each future, and their medians are given, so they can differ a little from those of the
          counts shown. Risk is the share of futures that ever pass the threshold. Costs are at the middle of their
          ranges, and a rule's is its mean over the futures.
        </p>
        <p>
          A scenario that follows the recommended plan buys the same things, or keeps the same rule, under its own
          impact; the plan is not chosen afresh.
        </p>
      </Method>
    </>
  );
}

export function CompareView({ model }: { model: Model }) {
  if (!hasCounts(model)) return <NeedsCounts />;
  return isOver(model) ? <Finished model={model} /> : <Comparison model={model} />;
}
