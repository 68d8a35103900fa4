/** The plan that a brief presents, the options beside it, and where each caution is told. */
import type { Model, ProgrammeOption, Warning } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { problemOf } from "../../model/problem.ts";
import type { Answer } from "../../state/analysis.ts";
import { caution, cautionsIn } from "../answer/index.ts";
import {
  type Advice,
  comparisonTable,
  countAdvice,
  excess,
  growthAdvice,
  growthOptions,
  type Row,
  scenarioAdvice,
  sentences,
  seriesAgreement,
} from "../findings/index.ts";
import { type Findings, MOST_OPTIONS } from "./gather.ts";

export interface Recommended {
  decision?: Answer<"decide">;
  growth?: Answer<"decideGrowth">;
}

export interface Presented {
  advice: Advice;
  /** The scenario's name, if it is not the recommendation. */
  name?: string;
  /** What is recommended instead. */
  instead?: string;
  option?: ProgrammeOption;
  rules: { action: string; data: TableData }[];
  options?: TableData;
  /** Every option, where the first page cannot hold them. */
  allOptions?: TableData;
}

/** The scenarios that can be presented. */
export const choicesIn = ({ comparison }: Findings) =>
  comparison?.rows.filter(({ kind, option, isRival }) => kind === "scenario" && option && !isRival) ?? [];

/** `picked` is a scenario's place in the model. Without one it is the recommendation, or else the first scenario. */
export function present(
  model: Model,
  { decision, growth }: Recommended,
  findings: Findings,
  picked?: number,
): Presented | undefined {
  const recommended = decision ? countAdvice(decision) : growth && growthAdvice(growth);
  const { comparison } = findings;
  const choices = choicesIn(findings);
  const chosen = choices.find(({ index }) => index === picked) ?? (recommended ? undefined : choices[0]);
  if (!comparison || (growth && !chosen))
    return recommended && { advice: recommended, rules: [], options: growth && growthOptions(growth) };

  const { request, result, rows } = comparison;
  const problem = problemOf(model);
  const own = chosen ?? rows.find(({ kind }) => kind === "recommended");
  const isNeeded = (row: Row) => row === own || row.kind !== "scenario" || row.name === problem.under;
  const foremost = [...rows.filter(isNeeded), ...rows.filter((row) => !isNeeded(row))].slice(0, MOST_OPTIONS);
  function table(some: Row[]): TableData {
    const data = comparisonTable(model, problem, some, result.chance.certain ? undefined : result.chance.runs);
    return { ...data, columns: data.columns.with(0, "Option") };
  }
  const beside = {
    option: own?.option,
    rules: own?.tables ?? [],
    options: table(rows.filter((row) => foremost.includes(row))),
    allOptions: rows.length > MOST_OPTIONS ? table(rows) : undefined,
  };
  if (!chosen?.option) return recommended && { ...beside, advice: recommended };

  const over = excess(chosen.option, problem.budget, model);
  const advice = scenarioAdvice(
    { request, result: { ...chosen.option, noAction: result.noAction, chance: result.chance } },
    [...(over ? [caution("over-budget", over)] : []), ...(chosen.warnings ?? []), ...result.warnings],
  );
  const hasImpact = chosen.effects?.length && chosen.name !== problem.under;
  const outcome = sentences(advice.outcome, !!hasImpact && "That includes its own impact, which no action is spared.");
  const [impact] = comparison.impacts.find(({ scenario }) => scenario.effects === chosen.effects)?.story ?? [];
  const told = impact ? { ...advice, lead: impact } : { ...advice, outcome };
  return { ...beside, advice: told, name: chosen.name, instead: recommended?.lead };
}

/** Each caution has one place: the first page, the list that follows it, the past counts, or the appendix. */
export function placeCautions(advice: Advice | undefined, findings: Findings, tracked: Warning[] = []) {
  const { eigen, sampling, value, tolerance, series, missing } = findings;
  const given: Warning[] = [];
  const fresh = (warnings: Warning[]) =>
    cautionsIn(warnings).flatMap((warning) => {
      const unsaid = cautionsIn([warning], given);
      given.push(...unsaid);
      return unsaid.map(({ message }) => message);
    });
  const raised = fresh([
    ...(advice?.warnings ?? []),
    ...tracked.filter(({ path }) => path.startsWith("model.record")),
    ...(series && !series.agrees ? [caution("disagrees", seriesAgreement(series))] : []),
  ]);
  // That caution says what the advice's own caveat would.
  const caveat = given.some(({ code }) => code === "no-variation") ? undefined : advice?.caveat;
  const ofPlan = [...raised, ...(caveat ? [caveat] : [])];
  return {
    main: advice && ofPlan[0],
    others: [...ofPlan.slice(advice ? 1 : 0), ...fresh(missing)],
    ofSeries: fresh(series?.warnings.filter(({ path }) => path.startsWith("model.history")) ?? []),
    ofGrowth: fresh([eigen, sampling, value, tolerance].flatMap((result) => result?.warnings ?? [])),
  };
}
