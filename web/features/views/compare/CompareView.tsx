/** No action, the recommended plan and the user's own scenarios, on the same futures. */
import { useCallback, useMemo } from "preact/hooks";
import type { Model } from "../../../engine/types.gen.ts";
import { decisionRequest, futuresOf, isLimited, problemOf } from "../../../model/problem.ts";
import { hasCounts } from "../../../model/requests.ts";
import { purchasesOf, scheduleRows } from "../../../model/scenarioEdits.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { useDecision } from "../../../state/decision.ts";
import { isLocked } from "../../../state/presentation.ts";
import { modelError } from "../../../state/validation.ts";
import { Notice } from "../../../ui/controls.tsx";
import { Method, Outcome } from "../../answer/index.ts";
import { NeedsCounts } from "../common/needs.tsx";
import { DRAFT } from "./comparison.ts";
import { Ladder } from "./Ladder.tsx";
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
function useRecommended(model: Model) {
  const { refined: search, decision } = useDecision(model);
  const { error, busy } = search.state.value;
  const request = decisionRequest(model);
  const fault = request && !decision && !busy ? error : undefined;
  return { search, request, plan: decision?.result, fault, waiting: !!request && !decision && !fault };
}

function whyNoPlan(model: Model): string {
  if (!model.actions?.length) return "the model has no actions.";
  return problemOf(model).aim === "growth"
    ? "the aim in Decision is long-run growth, and this view compares counts."
    : "Decision needs a limit on the money.";
}

function Comparison({ model }: { model: Model }) {
  const stated = problemOf(model);
  const problem = useMemo(() => stated, [JSON.stringify(stated)]);
  const { years, discount, of, after, target, budget } = problem;
  const { search, request: decision, plan, fault, waiting } = useRecommended(model);
  const scenarios = useScenarios(model, years);
  const setting = { model: { ...model, scenarios }, years, discount, of, after, target, ...futuresOf(model) };
  const analysis = useAnalysis("compare", waiting ? undefined : { ...setting, schedule: plan?.schedule });
  const { answer, error } = analysis.state.value;
  const show = useCallback((shown: Answer<"compare">) => <Results {...shown} problem={problem} />, [problem]);
  const result = answer?.result;
  const hasMoney = plan && (isLimited(budget) ? budget.yearly !== 0 && budget.total !== 0 : plan.cost > 0);
  const { progress } = search.state.value;
  return (
    <>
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
      {fault && !error && !modelError.value && (
        <Notice kind="caution">
          The recommended plan is left out. {fault.message}{" "}
          <button type="button" class="link" onClick={search.retry}>
            Try again
          </button>
        </Notice>
      )}
      {(answer || !waiting || modelError.value) && (
        <div class="results" aria-busy={waiting && !modelError.value}>
          <Outcome analysis={analysis} show={show} />
        </div>
      )}
      {!decision && <Notice kind="note">There is no recommended plan to show: {whyNoPlan(model)}</Notice>}
      {!isLocked.value && (
        <Scenarios
          model={model}
          problem={problem}
          plan={plan?.schedule}
          compared={!waiting && !error && result?.scenarios.length === scenarios.length ? result.scenarios : undefined}
        />
      )}
      {decision && hasMoney && result && (
        <Ladder
          decision={decision}
          schedule={plan.schedule}
          runs={result.chance.certain ? undefined : result.chance.runs}
        />
      )}
      <Method warnings={result?.warnings ?? []}>
        <p>
          The aim, the time and the money are those stated in Decision. Every scenario meets the same futures: the same
          good and bad years, catastrophes, and draws from the ranges. The change against no action and the gain are
          worked out within each future, and their medians are given, so they can differ a little from those of the
          counts shown. Risk is the share of futures that ever pass the threshold. Costs are at the middle of their
          ranges.
        </p>
        <p>
          A scenario that follows the recommended plan buys the same things under its own rates; the plan is not chosen
          afresh. The plan for each other size of budget comes from a briefer search than Decision's, which may find a
          slightly better one.
        </p>
      </Method>
    </>
  );
}

export function CompareView({ model }: { model: Model }) {
  return hasCounts(model) ? <Comparison model={model} /> : <NeedsCounts />;
}
