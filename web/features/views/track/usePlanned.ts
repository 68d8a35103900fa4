import { useState } from "preact/hooks";
import type { Model } from "../../../engine/types.gen.ts";
import { decisionRequest, growthRequest } from "../../../model/problem.ts";
import { asDone, recordedSteps } from "../../../model/record.ts";
import { scheduleRows } from "../../../model/scenarioEdits.ts";
import { useDecision } from "../../../state/decision.ts";

const SOURCES = [
  ["plan", "the recommended plan"],
  ["own", "my own plan"],
  ["nothing", "nothing"],
] as const;

type Source = (typeof SOURCES)[number][0];

/** The units of each action that a plan has for the step that is about to be recorded, and the choice of which plan. */
export function usePlanned(model: Model, step: number) {
  const { decision, growth, refined, refinedGrowth } = useDecision(model);
  const own = model.settings?.decision?.own;
  const search = decisionRequest(model) ? refined : growthRequest(model) && refinedGrowth;
  const recommended = decision?.result.bought ?? growth?.result.schedule;
  const isNew = step === recordedSteps(model);
  const offered = {
    plan: isNew && (recommended || (search && !search.state.value.error)),
    own: isNew && own,
    nothing: true,
  };
  const sources = SOURCES.filter(([name]) => offered[name]);
  const [chosen, choose] = useState<Source>("plan");
  const source = offered[chosen] ? chosen : "nothing";
  const schedule = { plan: recommended, own: own && scheduleRows(model, own, step + 1), nothing: [] }[source];
  const units = schedule && model.actions?.map((action, a) => asDone(action, schedule[a]?.[step] ?? 0));
  return { sources, source, choose, units, busy: !schedule };
}
