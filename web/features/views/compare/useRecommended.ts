import { useMemo, useRef } from "preact/hooks";
import type { Model } from "../../../engine/types.gen.ts";
import { decisionRequest } from "../../../model/problem.ts";
import { sameRequest } from "../../../state/analysis.ts";
import { useDecision } from "../../../state/decision.ts";
import { modelError } from "../../../state/validation.ts";

export const withoutScenarios = <Request extends { model: Model }>(request: Request): Request => ({
  ...request,
  model: { ...request.model, scenarios: undefined },
});

/** Decision's own plan. It does not depend on the scenarios, so editing them neither drops it nor starts a new search. */
export function useRecommended(model: Model) {
  const scenarios = useRef(model.scenarios);
  if (modelError.value) scenarios.current = model.scenarios;
  const { refined } = useDecision(useMemo(() => ({ ...model, scenarios: scenarios.current }), [model]));
  const { answer, error, busy } = refined.state.value;
  const request = decisionRequest(model);
  const stands = request && answer && sameRequest(withoutScenarios(answer.request), withoutScenarios(request));
  const fault = request && !stands && !busy ? error : undefined;
  return {
    search: refined,
    request,
    plan: stands ? answer.result : undefined,
    fault,
    waiting: !!request && !stands && !fault,
  };
}
