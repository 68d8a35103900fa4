/** The other analyses that a brief reports, with the choices made in the views. */

import { LedgerError } from "../../engine/error.ts";
import type { Model, Warning } from "../../engine/types.gen.ts";
import { targetOf } from "../../model/defaults.ts";
import { pricedActions } from "../../model/purchases.ts";
import { isSampled, priced, variedOf } from "../../model/requests.ts";
import { chartEngine as engine } from "../../state/engine.ts";
import { cautionsIn } from "../answer/index.ts";

export async function gather(model: Model, signal: AbortSignal) {
  const cautions: Warning[] = [];
  const heed = (warnings: Warning[]) => cautions.push(...cautionsIn(warnings, cautions));
  /** A part that the model cannot support is left out, and the reason goes among the warnings. */
  async function part<Result extends { warnings: Warning[] }>(call: Promise<Result>): Promise<Result | undefined> {
    try {
      const result = await call;
      heed(result.warnings);
      return result;
    } catch (error) {
      if (!(error instanceof LedgerError) || !error.path) throw error;
      heed([{ ...error, message: `Part of this brief is missing. ${error.message}`, severity: "caution" }]);
      return undefined;
    }
  }
  const options = { signal };
  const eigen = await engine.eigen({ model }, options);
  heed(eigen.warnings);
  const sampling = isSampled(model) ? await part(engine.confidence({ model }, options)) : undefined;
  const value = pricedActions(model).length > 1 ? await part(engine.efficiency(priced(model), options)) : undefined;
  const target = targetOf(model, "robustness");
  const tolerance = await part(engine.robustness({ model, target, vary: variedOf(model) }, options));
  return { eigen, sampling, value, tolerance, target, cautions };
}

export type Findings = Awaited<ReturnType<typeof gather>>;
