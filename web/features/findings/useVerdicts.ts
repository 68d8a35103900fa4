import { useEffect, useState } from "preact/hooks";
import { trialRequest } from "../../model/problem.ts";
import type { Answer } from "../../state/analysis.ts";
import { chartEngine } from "../../state/engine.ts";
import { actionVerdicts, type Solo, soloPlans } from "./actionVerdicts.ts";
import { growthVerdicts } from "./growthAdvice.ts";

/** Each action's verdict, once every funded one has been tried on its own. One that cannot be is given with no figures. */
export function useVerdicts(decision?: Answer<"decide">, growth?: Answer<"decideGrowth">) {
  const [tried, setTried] = useState<{ decision: Answer<"decide">; solos: Map<string, Solo> }>();
  useEffect(() => {
    if (!decision) return;
    let wanted = true;
    const solos = new Map<string, Solo>();
    void Promise.allSettled(
      soloPlans(decision).map(async ({ name, ...plan }) =>
        solos.set(name, { ...plan, ...(await chartEngine.forecast(trialRequest(decision.request, plan))) }),
      ),
    ).then(() => wanted && setTried({ decision, solos }));
    return () => {
      wanted = false;
    };
  }, [decision]);
  if (growth) return growthVerdicts(growth);
  return decision && tried?.decision === decision ? actionVerdicts(decision, tried.solos) : undefined;
}
