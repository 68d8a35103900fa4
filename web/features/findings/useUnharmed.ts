import type { Model, ProgrammeOption } from "../../engine/types.gen.ts";
import { problemOf, settingOf, withOnlyScenario } from "../../model/problem.ts";
import { settled, useAnalysis } from "../../state/analysis.ts";
import { chartEngine } from "../../state/engine.ts";

/** Where a problem is planned under an impact, the same futures with neither it nor any action. */
export function unharmedRequest(model: Model) {
  const { under, target } = problemOf(model);
  return under
    ? { ...settingOf(model), model: withOnlyScenario(model, undefined), under: undefined, target }
    : undefined;
}

export function useUnharmed(model: Model): { option?: ProgrammeOption; isAwaited: boolean } {
  const request = unharmedRequest(model);
  const { result, busy } = settled(request, useAnalysis("compare", request, chartEngine, { isAside: true }));
  return { option: result?.noAction, isAwaited: busy };
}
