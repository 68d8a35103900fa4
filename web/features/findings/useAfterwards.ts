/** What follows when a programme's money stops. */
import { useMemo } from "preact/hooks";
import type { Counts } from "../../charts/programme.ts";
import type { ProgrammeRequest } from "../../engine/types.gen.ts";
import { settingOf, trialRequest } from "../../model/problem.ts";
import { type Answer, useAnalysis } from "../../state/analysis.ts";
import { chartEngine } from "../../state/engine.ts";
import type { Advice } from "./advice.ts";
import { afterwardsInWords } from "./programme.ts";
import type { Programme } from "./schedule.ts";

/** For the chart, and in words. The words are empty until it is known. */
export interface Afterwards {
  beyond: Counts["beyond"];
  words: string;
}

/** How far to look beyond the step at which the programme is judged. */
const lookAhead = (years: number) => Math.min(20, Math.max(5, Math.ceil(years / 2)));

/** It carries on the advice's own lines: best estimates at first, and medians once those are shown. */
export function useAfterwards(
  request: ProgrammeRequest | undefined,
  advice: (Advice & { plan: Programme }) | undefined,
  decision: Answer<"decide"> | undefined,
): Afterwards | undefined {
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
