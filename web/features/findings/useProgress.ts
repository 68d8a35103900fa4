/** All that Track and the brief say of the record. */
import { useMemo } from "preact/hooks";
import type { Courses } from "../../charts/progress.ts";
import type { Model, ProgrammeTrackRequest } from "../../engine/types.gen.ts";
import { EVERYONE } from "../../model/groups.ts";
import { futuresOf, problemOf, settingOf, trialRequest } from "../../model/problem.ts";
import { recordedSteps } from "../../model/record.ts";
import { seriesOf } from "../../model/series.ts";
import { type Answer, settled, useAnalysis } from "../../state/analysis.ts";
import { chartEngine } from "../../state/engine.ts";
import { stepWord } from "../../ui/timeWords.ts";

/** On the futures that the recommendation meets. */
export function trackRequest(model: Model): ProgrammeTrackRequest | undefined {
  return recordedSteps(model) > 0 ? { model, under: problemOf(model).under, ...futuresOf(model) } : undefined;
}

/** The whole population's futures, where the recommendation does not already give them. */
function aheadRequest(model: Model, decision?: Answer<"decide">) {
  if (!decision) {
    const { years } = problemOf(model);
    const isIdle = !model.actions?.length && recordedSteps(model) < years;
    return isIdle ? { ...settingOf(model), of: EVERYONE, schedule: [] } : undefined;
  }
  const { request, result } = decision;
  if ((request.of ?? EVERYONE) === EVERYONE) return undefined;
  return { ...trialRequest(request, result), of: EVERYONE, target: undefined };
}

/** With `needsRecord`, nothing is worked out for a model that has none. */
export function useProgress(model: Model, decision?: Answer<"decide">, needsRecord = false) {
  const now = recordedSteps(model);
  const tracked = trackRequest(model);
  const analysis = useAnalysis("track", tracked);
  const spending = now > 0 ? { model, years: now, schedule: [] } : undefined;
  const isDrawn = now > 0 || !needsRecord;
  const series = isDrawn && model.history?.length && stepWord(model) === "year" ? seriesOf(model) : undefined;
  const onward = isDrawn ? aheadRequest(model, decision) : undefined;
  const tracking = settled(tracked, analysis);
  const spent = settled(spending, useAnalysis("forecast", spending, chartEngine));
  const fit = settled(series, useAnalysis("trend", series, chartEngine));
  const forecast = settled(onward, useAnalysis("forecast", onward, chartEngine));
  const fan = onward ? forecast.result?.futures?.fan : decision?.result.futures.fan;
  const name = !decision
    ? "Forecast with no action"
    : now > 0
      ? "New forecast, with the plan"
      : "Forecast with the plan";
  const { of, target: stated } = problemOf(model);
  const target = of === EVERYONE ? stated : undefined;
  const courses = useMemo(
    (): Courses => ({
      past: series && fit.result && { ...series, ...fit.result },
      expected: tracking.result?.expected,
      moved: spent.result,
      ahead: fan && { name, fan },
      target,
    }),
    [fit.result, tracking.result, spent.result, fan, target?.count, target?.limit, target?.by],
  );
  const busy = [tracking, spent, fit, forecast].some((part) => part.busy);
  return { analysis, tracking: tracking.result, spent: spent.result, courses, busy };
}

export type Progress = ReturnType<typeof useProgress>;
