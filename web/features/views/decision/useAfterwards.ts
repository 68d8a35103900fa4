/** What follows when a programme's money stops. */
import { useMemo } from "preact/hooks";
import type { ProgrammeRequest } from "../../../engine/types.gen.ts";
import { settingOf, trialRequest } from "../../../model/problem.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { chartEngine } from "../../../state/engine.ts";
import { type Advice, afterwardsInWords, type Programme } from "../../findings/index.ts";

/** How far to look beyond the step at which the programme is judged. */
const lookAhead = (years: number) => Math.min(20, Math.max(5, Math.ceil(years / 2)));

/** It carries on the advice's own lines: best estimates at first, and medians once those are shown. */
export function useAfterwards(
  request: ProgrammeRequest | undefined,
  advice: (Advice & { plan: Programme }) | undefined,
  decision: Answer<"decide"> | undefined,
) {
  const { years = 0, after = 0 } = request ?? {};
  const steps = lookAhead(years);
  const varied = decision && !decision.result.chance.certain;
  const schedule = advice && advice.plan.cost > 0 ? advice.plan.schedule : undefined;
  const further =
    request &&
    schedule &&
    (varied
      ? trialRequest({ ...decision.request, target: undefined, after: after + steps }, schedule)
      : { ...settingOf(request), after: after + steps, schedule });
  const { answer, error, busy } = useAnalysis("forecast", further, chartEngine).state.value;
  return useMemo(() => {
    if (!advice || !schedule) return undefined;
    const awaited = { steps, plan: [], noAction: [] };
    if (error) return { beyond: awaited, words: `What follows could not be worked out. ${error.message}` };
    if (busy || !answer) return { beyond: awaited, words: "" };
    const { counts, model } = advice;
    const { totals, futures, noAction, noActionFutures } = answer.result;
    const later = (path: number[]) => path.slice(counts.plan.length, counts.plan.length + steps);
    const beyond = {
      steps,
      plan: later(futures?.median ?? totals),
      noAction: later(noActionFutures?.median ?? noAction.totals),
    };
    return { beyond, words: afterwardsInWords(model, years, [...counts.plan, ...beyond.plan], beyond.noAction.at(-1)) };
  }, [advice, answer, error, busy]);
}
