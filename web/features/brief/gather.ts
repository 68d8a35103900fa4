/** The analyses that a brief reports, with the choices made in the views. */

import { LedgerError } from "../../engine/error.ts";
import type { Model, Warning } from "../../engine/types.gen.ts";
import { hasRanges } from "../../model/actionEdits.ts";
import { budgetOf, roundUp, targetOf } from "../../model/defaults.ts";
import { sum } from "../../model/numbers.ts";
import { pricedActions } from "../../model/purchases.ts";
import { drawsRequest, hasCounts, priced, trialOf, variedOf } from "../../model/requests.ts";
import { chartEngine as engine } from "../../state/engine.ts";
import { about, cautionsIn } from "../answer/index.ts";
import { OTHER_BUDGETS } from "../findings/index.ts";

export async function gather(model: Model, signal: AbortSignal) {
  const cautions: Warning[] = [];
  const heard: Warning[] = [];
  function heed(warnings: Warning[], subject?: string) {
    const fresh = cautionsIn(warnings, heard);
    heard.push(...fresh);
    cautions.push(...(subject ? about(subject, fresh) : fresh));
  }
  /** A part that the model cannot support is left out, and the reason goes among the warnings. */
  async function part<Result extends { warnings: Warning[] }>(
    call: Promise<Result>,
    subject?: string,
  ): Promise<Result | undefined> {
    try {
      const result = await call;
      heed(result.warnings, subject);
      return result;
    } catch (error) {
      if (!(error instanceof LedgerError) || !error.path) throw error;
      heed([{ ...error, message: `Part of this brief is missing. ${error.message}`, severity: "caution" }]);
      return undefined;
    }
  }
  const options = { signal };
  const growth = await engine.eigen({ model }, options);
  const acting = pricedActions(model).length > 0;
  const target = targetOf(model);
  const byTarget = model.settings?.budget?.ask === "target";
  const cheapest = acting && byTarget ? await part(engine.leastCost({ ...priced(model), target }, options)) : undefined;
  const allocation =
    acting && !byTarget
      ? await part(engine.allocate({ ...priced(model), budget: budgetOf(model) }, options))
      : undefined;
  heed(growth.warnings);
  const planCautions = cautions.splice(0);
  const plan = allocation ?? (cheapest?.spend ? { ...cheapest, spend: cheapest.spend } : undefined);
  const budget = allocation ? budgetOf(model) : sum(plan?.spend ?? []);
  const curve =
    budget > 0
      ? await part(engine.budgetCurve({ ...priced(model), budget: roundUp(1.5 * budget) }, options), OTHER_BUDGETS)
      : undefined;
  const value = acting ? await part(engine.efficiency(priced(model), options)) : undefined;
  const draws = { ...drawsRequest(model), budget };
  const uncertain = draws.spread !== undefined || hasRanges(model) || model.parameters?.some(({ range }) => range);
  const odds = plan && uncertain ? await part(engine.robustPlan(draws, options)) : undefined;
  const tolerance = await part(
    engine.robustness({ model, target: targetOf(model, "robustness"), vary: variedOf(model) }, options),
  );
  const trial = trialOf(model);
  const futures =
    hasCounts(model) && model.goal !== "decrease" ? await part(engine.simulate(trial, options)) : undefined;
  return {
    model,
    target,
    budget,
    growth,
    cheapest,
    allocation,
    plan,
    curve,
    value,
    draws,
    odds,
    tolerance,
    trial,
    futures,
    toleranceTarget: targetOf(model, "robustness"),
    planCautions,
    cautions,
  };
}

export type Findings = Awaited<ReturnType<typeof gather>>;
