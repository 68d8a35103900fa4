/** The recommendation's next step, in Decision's own words. */

import type { Model, Warning } from "../../../engine/types.gen.ts";
import { decisionRequest } from "../../../model/problem.ts";
import { usePlan } from "../../../state/decision.ts";
import { showView } from "../../../state/panes.ts";
import { Notice } from "../../../ui/controls.tsx";
import { cautionsIn } from "../../answer/index.ts";
import { countAdvice, Deeds, nextStep, rulesInWords } from "../../findings/index.ts";
import { whyNoPlan } from "../common/OnPlan.tsx";
import { offersView } from "../common/offersView.ts";

interface Props {
  model: Model;
  /** The warnings that the headline has given. */
  given: Warning[];
}

export function Planning({ progress = 0 }: { progress?: number }) {
  return (
    <p class="inline" aria-busy="true">
      <progress aria-label="Finding the plan" value={progress} />
      Planning from the counts…
    </p>
  );
}

function Plan({ model, given }: Props) {
  const { plan: answer, decision, quick, refined } = usePlan(model);
  const { error, busy, progress } = quick.state.value;
  if (!decisionRequest(model)) return <p>{whyNoPlan(model)}</p>;
  if (!answer && error && !busy)
    return (
      <Notice kind="caution">
        There is no plan yet. {error.message}{" "}
        {!error.path && (
          <button type="button" class="link" onClick={quick.retry}>
            Try again
          </button>
        )}
      </Notice>
    );
  if (!answer) return <Planning progress={progress} />;
  const advice = countAdvice(answer);
  const [caution] = cautionsIn(advice.warnings, given);
  // A rule's own sentence already gives this step's amount.
  const { orders = advice.lead } = advice;
  const isTold = orders === rulesInWords(answer.result, advice.model);
  const { plan, words } = nextStep(advice, isTold);
  return (
    <>
      <p>
        <strong>{orders}</strong> {words}
      </p>
      {!isTold && <Deeds unpriced advice={{ ...advice, plan }} />}
      <p aria-busy={!decision && !refined.state.value.error}>{advice.odds || advice.outcome}</p>
      {caution && <Notice kind="caution">{caution.message}</Notice>}
    </>
  );
}

export function WhatNow({ model, given }: Props) {
  return (
    <>
      <Plan model={model} given={given} />
      {offersView("decision") && (
        <button type="button" class="link interactive" onClick={() => showView("decision")}>
          Go to Decision
        </button>
      )}
    </>
  );
}
