/** What follows when a programme's money stops. */
import { useMemo } from "preact/hooks";
import type { Counts } from "../../charts/programme.ts";
import { trialRequest } from "../../model/problem.ts";
import { type Answer, useAnalysis } from "../../state/analysis.ts";
import { chartEngine } from "../../state/engine.ts";
import { afterwardsInWords } from "./programme.ts";
import { acts } from "./schedule.ts";

/** For the chart, and in words. The words are empty until it is known. */
export interface Afterwards {
  beyond: Counts["beyond"];
  words: string;
}

/** How far to look beyond the step at which the programme is judged. */
const lookAhead = (years: number) => Math.min(20, Math.max(5, Math.ceil(years / 2)));

/** It carries on the decision's own lines, on the same futures. */
export function useAfterwards(decision: Answer<"decide"> | undefined): Afterwards | undefined {
  const { years = 0, after = 0 } = decision?.request ?? {};
  const steps = lookAhead(years);
  const further =
    decision && !decision.result.returns && acts(decision.result, decision.request.model)
      ? trialRequest({ ...decision.request, target: undefined, after: after + steps }, decision.result)
      : undefined;
  const { answer, error, busy } = useAnalysis("forecast", further, chartEngine).state.value;
  return useMemo(() => {
    if (!decision || !further) return undefined;
    const awaited = { steps, plan: [], noAction: [] };
    if (error) return { beyond: awaited, words: `What follows could not be worked out. ${error.message}` };
    if (busy || !answer) return { beyond: awaited, words: "" };
    const { median } = decision.result.futures;
    const { futures, noActionFutures } = answer.result;
    const later = (path: number[] = []) => path.slice(median.length, median.length + steps);
    const beyond = { steps, plan: later(futures?.median), noAction: later(noActionFutures?.median) };
    return {
      beyond,
      words: afterwardsInWords(further.model, years, [...median, ...beyond.plan], beyond.noAction.at(-1)),
    };
  }, [decision, answer, error, busy]);
}
