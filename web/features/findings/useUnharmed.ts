import type { Model, ProgrammeOption } from "../../engine/types.gen.ts";
import { problemOf, settingOf, withOnlyScenario } from "../../model/problem.ts";
import { useAnalysis } from "../../state/analysis.ts";
import { chartEngine } from "../../state/engine.ts";

/** Where a problem is planned under an impact, the same futures with neither it nor any action. */
export function useUnharmed(model: Model): { option?: ProgrammeOption; isAwaited: boolean } {
  const { under, target } = problemOf(model);
  const request = { ...settingOf(model), model: withOnlyScenario(model, undefined), under: undefined, target };
  const { answer, busy, error } = useAnalysis("compare", under ? request : undefined, chartEngine, { isAside: true })
    .state.value;
  return { option: under && !busy && !error ? answer?.result.noAction : undefined, isAwaited: !!under && busy };
}
