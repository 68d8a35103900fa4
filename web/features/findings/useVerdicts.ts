import { useEffect, useState } from "preact/hooks";
import type { ProgrammeForecastResult } from "../../engine/types.gen.ts";
import { trialRequest } from "../../model/problem.ts";
import type { Answer } from "../../state/analysis.ts";
import { chartEngine } from "../../state/engine.ts";
import { actionVerdicts, soloSchedules } from "./actionVerdicts.ts";
import { growthVerdicts } from "./growthAdvice.ts";

/** Each action's verdict, once every funded one has been tried on its own. One that cannot be is given with no figures. */
export function useVerdicts(decision?: Answer<"decide">, growth?: Answer<"decideGrowth">) {
  const [tried, setTried] = useState<{ decision: Answer<"decide">; solos: Map<string, ProgrammeForecastResult> }>();
  useEffect(() => {
    if (!decision) return;
    let wanted = true;
    const solos = new Map<string, ProgrammeForecastResult>();
    void Promise.allSettled(
      soloSchedules(decision).map(async ([name, schedule]) =>
        solos.set(name, await chartEngine.forecast(trialRequest(decision.request, schedule))),
      ),
    ).then(() => wanted && setTried({ decision, solos }));
    return () => {
      wanted = false;
    };
  }, [decision]);
  if (growth) return growthVerdicts(growth);
  return decision && tried?.decision === decision ? actionVerdicts(decision, tried.solos) : undefined;
}
