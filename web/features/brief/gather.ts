/** The analyses that a brief reports beside the decision, asked for as the views ask for them. */
import type { Analyses } from "../../engine/client.ts";
import { LedgerError } from "../../engine/error.ts";
import type { Model, ProgrammeOption, Warning } from "../../engine/types.gen.ts";
import { hasCounts } from "../../model/actionKinds.ts";
import { targetOf } from "../../model/defaults.ts";
import { isOver } from "../../model/problem.ts";
import { pricedActions } from "../../model/purchases.ts";
import { isSampled, priced, variedOf } from "../../model/requests.ts";
import { purchasesOf } from "../../model/scenarioEdits.ts";
import { seriesOf } from "../../model/series.ts";
import type { Answer } from "../../state/analysis.ts";
import {
  bearableInWords,
  bearableRequest,
  comparisonSetting,
  countAdvice,
  impactsIn,
  quotaTables,
  rowsOf,
  unharmedRequest,
} from "../findings/index.ts";

/** The first page has room for so many options. */
export const MOST_OPTIONS = 6;

/** Runs a call. One that the model cannot support is left out, and its reason goes among the cautions. */
type Part = <Result>(call: Promise<Result>) => Promise<Result | undefined>;

interface Means {
  engine: Analyses;
  options: { signal?: AbortSignal };
  part: Part;
}

/** From count to action, for each rule. */
async function ruleTables({ engine, options, part }: Means, model: Model, { schedule, rules }: ProgrammeOption) {
  const setting = comparisonSetting(model);
  const tables = [];
  for (const { action } of rules) {
    const quotas = await part(engine.quotas({ ...setting, schedule, rules, action }, options));
    const data = quotas && quotaTables(quotas, model).byCount;
    if (data) tables.push({ action, data });
  }
  return tables;
}

/** Decision's runner-up joins the scenarios, if there is room and it is not one already. */
function withRival(model: Model, decision?: Answer<"decide">): Model {
  const { scenarios = [] } = model;
  const rival = decision && countAdvice(decision).evidence?.[0]?.more?.rival;
  if (!rival || scenarios.length >= MOST_OPTIONS || scenarios.some(({ name }) => name === rival.name)) return model;
  return {
    ...model,
    scenarios: [...scenarios, { name: rival.name, schedule: purchasesOf(model, rival.schedule), rules: rival.rules }],
  };
}

/** Compare's rows, with what each impact does and each rule's table. */
async function compared(means: Means, model: Model, decision?: Answer<"decide">) {
  const plan = decision?.result;
  const { engine, options, part } = means;
  const request = { ...comparisonSetting(withRival(model, decision)), schedule: plan?.schedule, rules: plan?.rules };
  const result = await part(engine.compare(request, options));
  if (!result) return undefined;
  const { certain } = result.chance;
  const unharming = unharmedRequest(model);
  const unharmed = unharming && (await part(engine.compare(unharming, options)))?.noAction;
  const rows = [];
  for (const row of rowsOf(model, result, unharmed))
    rows.push({
      ...row,
      isRival: row.index === (model.scenarios?.length ?? 0),
      tables: row.option ? await ruleTables(means, model, row.option) : [],
    });
  const impacts = [];
  for (const impact of impactsIn(model, rows, certain)) {
    const asked = bearableRequest(model, impact.scenario.name);
    const largest = model.goal === "decrease" ? undefined : await part(engine.largestImpact(asked, options));
    impacts.push({ ...impact, bearable: largest && bearableInWords(largest, model, certain) });
  }
  return { request, result, unharmed, rows, impacts };
}

export async function gather(engine: Analyses, model: Model, decision?: Answer<"decide">, signal?: AbortSignal) {
  const missing: Warning[] = [];
  const part: Part = (call) =>
    call.catch((error) => {
      if (!(error instanceof LedgerError) || !error.path) throw error;
      missing.push({ ...error, message: `Part of this brief is missing. ${error.message}`, severity: "caution" });
      return undefined;
    });
  const options = { signal };
  const eigen = await engine.eigen({ model }, options);
  const sampling = isSampled(model) ? await part(engine.confidence({ model }, options)) : undefined;
  const value = pricedActions(model).length > 1 ? await part(engine.efficiency(priced(model), options)) : undefined;
  const target = targetOf(model, "robustness");
  const tolerance = await part(engine.robustness({ model, target, vary: variedOf(model) }, options));
  const fitting = { model, countError: seriesOf(model).countError };
  const series = model.history?.length ? await part(engine.reconcile(fitting, options)) : undefined;
  const hasOptions = hasCounts(model) && !isOver(model) && (decision || model.scenarios?.length);
  const comparison = hasOptions ? await compared({ engine, options, part }, model, decision) : undefined;
  return { eigen, sampling, value, tolerance, target, series, comparison, missing };
}

export type Findings = Awaited<ReturnType<typeof gather>>;
