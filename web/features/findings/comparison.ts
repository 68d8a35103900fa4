/** A comparison as rows, a table and a headline. It reports, and gives no order. */

import type {
  Budget,
  Effect,
  Model,
  ProgrammeComparison,
  ProgrammeOption,
  Scenario,
  Warning,
} from "../../engine/types.gen.ts";
import type { Shown, TableData } from "../../formats/tableText.ts";
import { riskGauge } from "../../model/aimRisk.ts";
import { hasMoney } from "../../model/money.ts";
import { nounOf } from "../../model/noun.ts";
import { aimOf, drawnOn, isLimited, type Problem, problemOf, settingOf } from "../../model/problem.ts";
import { recordedSteps } from "../../model/record.ts";
import { headCount, isRunaway, laterCount, list, money, number, oddsOf, perStep, titleCase } from "../../ui/format.ts";
import { sinceStart, stepSpan } from "../../ui/timeWords.ts";
import { aimWords, resultWords, sayFor } from "./aimWords.ts";
import { costOf, finalOf } from "./alone.ts";
import { balanceColumns, balanceInWords } from "./balance.ts";
import { isRuled, roughMoney, stretchInWords } from "./schedule.ts";
import { isToldDiscounted, latestInWords } from "./toCome.ts";

/** A limit that is passed by less than this share is met: the rest is a solver's last digits. */
const SLACK = 1e-6;

export const DRAFT = "Your draft";

export interface Row {
  kind: "unharmed" | "idle" | "recommended" | "draft" | "scenario";
  name: string;
  /** Its place among the scenarios that were sent. */
  index?: number;
  /** Absent if it is at fault. */
  option?: ProgrammeOption;
  fault?: string;
  effects?: Effect[];
  warnings?: Warning[];
}

/** The stated problem, with all of a model's scenarios. */
export function comparisonSetting(model: Model) {
  const { target, budget } = problemOf(model);
  return { ...settingOf(model), model, target, budget: isLimited(budget) ? budget : undefined };
}

export const takesNoAction = (scenario?: Scenario): boolean =>
  !scenario?.recommended && !scenario?.schedule?.length && !scenario?.rules?.length;

export const scenarioName = (name: string, index: number): string => name.trim() || `Scenario ${index + 1}`;

/**
 * The model is the one that was sent, whose last scenario is the draft if it has one. Under an impact every row has it,
 * so `unharmed` is set before them, and that impact's own row stands for no action.
 */
export function rowsOf(
  model: Model,
  { noAction, recommended, scenarios }: ProgrammeComparison,
  unharmed?: ProgrammeOption,
): Row[] {
  const rows = scenarios.map(
    ({ name, option, error, warnings }, index): Row => ({
      kind: model.settings?.decision?.own && name === DRAFT && index === scenarios.length - 1 ? "draft" : "scenario",
      name: scenarioName(name, index),
      index,
      option: option ?? undefined,
      fault: error?.message,
      effects: model.scenarios?.[index]?.effects,
      warnings,
    }),
  );
  const { under } = problemOf(model);
  const isIdle = ({ name, index = 0 }: Row) => name === under && takesNoAction(model.scenarios?.[index]);
  return [
    ...(unharmed ? [{ kind: "unharmed", name: "No impact", option: unharmed } as const] : []),
    rows.find(isIdle) ?? { kind: "idle", name: "No action", option: noAction },
    ...(recommended ? [{ kind: "recommended", name: "Recommended plan", option: recommended } as const] : []),
    ...rows.filter(({ kind }) => kind === "draft"),
    ...rows.filter((row) => row.kind === "scenario" && !isIdle(row)),
  ];
}

/** How a schedule passes the budget, if it does. */
export function excess({ payments, presentCost }: ProgrammeOption, budget: Budget, model: Model) {
  const { yearly, total, save } = budget;
  const most = Math.max(...drawnOn(budget, payments).slice(recordedSteps(model)));
  if (yearly !== undefined && most > yearly * (1 + SLACK))
    return `It costs up to ${money(most, model)} ${perStep(model)}${save ? " on average so far" : ""}, over the budget of ${money(yearly, model)}.`;
  if (total !== undefined && presentCost > total * (1 + SLACK))
    return `It is ${money(presentCost - total, model)} over the budget of ${money(total, model)} in all.`;
  return undefined;
}

const cell = (value: number | null, format: (value: number) => string): Shown => ({
  value,
  text: value === null ? "—" : format(value),
});

/** "75% more", "89% fewer" or "4 times as many". */
export function ratioInWords(ratio: number): string {
  if (ratio >= 2) return `${number(ratio, 2)} times as many`;
  if (ratio > 0 && ratio < 0.01) return "over 99% fewer";
  const change = Math.abs(ratio - 1);
  if (change < 0.0005) return "the same";
  return `${number(100 * change, change < 0.01 ? 1 : 2)}% ${ratio > 1 ? "more" : "fewer"}`;
}

/** The columns that say what a schedule achieves. Without `runs`, nothing is left to chance, and odds are yes or no. */
export function measures(model: Model, problem: Problem, runs?: number) {
  const { years, after, discount, under } = problem;
  const odds = (chance: number) => (runs ? oddsOf(chance) : chance > 0.5 ? "yes" : "no");
  const price = (amount: number) => roughMoney(amount, model);
  const { gauge } = resultWords(model);
  const gauges = [
    ...(aimOf(model).isForGood ? [] : [riskGauge(problem, sayFor(model))]),
    ...(gauge && aimOf(model).seeksLeastCost ? [gauge] : []),
  ];
  const when = stretchInWords(recordedSteps(model), years - 1, model);
  const perHead = {
    label: `${discount ? "Discounted cost" : "Cost"} per ${model.goal === "decrease" ? `${nounOf(model).one} fewer` : `extra ${nounOf(model).one}`}`,
    of: ({ futures }: ProgrammeOption) => futures.costPerHead,
    format: price,
  };
  const last = hasMoney(model) ? balanceColumns(model) : [perHead];
  const columns = [
    `Count after ${sinceStart(years + after, model)}`,
    under ? "Against no impact" : "Against no action",
    ...gauges.map(({ label, fact }) => (runs ? label : fact)),
    `${isToldDiscounted(model) ? "Discounted cost" : "Cost"} ${when}`,
    ...last.map(({ label }) => label),
  ];
  const cost = (option?: ProgrammeOption) =>
    cell(
      option ? costOf(option, model) : null,
      (sum) => price(sum) + (option && isRuled(option) && runs ? " on average" : ""),
    );
  const cells = (option: ProgrammeOption | undefined): Shown[] => [
    cell(option ? finalOf(option) : null, headCount),
    cell(option?.futures.ratio ?? null, ratioInWords),
    ...gauges.map(({ of }) => cell(option ? of(option.futures) : null, odds)),
    cost(option),
    ...last.map(({ of, format }) => cell(option ? of(option) : null, format)),
  ];
  return { columns, cells };
}

export function comparisonTable(model: Model, problem: Problem, rows: Row[], runs?: number): TableData {
  const { columns, cells } = measures(model, problem, runs);
  const mark = ({ option, effects }: Row) => {
    const marks = option
      ? [excess(option, problem.budget, model) && "over budget", effects?.length && "impact"]
      : ["at fault"];
    return marks.some(Boolean) ? ` (${marks.filter(Boolean).join(", ")})` : "";
  };
  return { columns: ["Scenario", ...columns], rows: rows.map((row) => [row.name + mark(row), ...cells(row.option)]) };
}

const spoken = ({ kind, name }: Row) =>
  ({
    unharmed: "no impact",
    idle: "no action",
    recommended: "the recommended plan",
    draft: "your draft",
    scenario: `“${name}”`,
  })[kind];

export function comparisonStory(model: Model, problem: Problem, rows: Row[], runs?: number): [string, string] {
  const toward = model.goal === "decrease" ? -1 : 1;
  const ends = rows.flatMap((row) => (row.option ? [{ ...row, option: row.option, final: finalOf(row.option) }] : []));
  type End = (typeof ends)[number];
  const rising = ends.toSorted((p, q) => p.final - q.final);
  const [idle, least, most] = [ends[0], rising[0], rising.at(-1)];
  if (!idle || !least || !most) return ["", ""];
  const plan = ends.find(({ kind }) => kind === "recommended");
  const [start] = idle.option.totals;
  const told = (end: End) => `${laterCount(end.final, start)} with ${spoken(end)}`;
  const after = `After ${sinceStart(problem.years + problem.after, model)}`;
  const about = (end: End) => (runs && !isRunaway(end.final, start) ? "about " : "");
  const [, other] = ends;
  const alike = laterCount(least.final, start) === laterCount(most.final, start);
  const lead = !other
    ? `${after} the count is ${about(idle)}${told(idle)}.`
    : ends.length === 2
      ? `${after} the count is ${about(other)}${told(other)}, against ${told(idle)}.`
      : alike
        ? `${after} the count is ${about(idle)}${laterCount(idle.final, start)} in every scenario.`
        : `${after} the count runs from ${about(least)}${told(least)} to ${told(most)}.`;
  const between =
    ends.length > 2 && !alike ? [idle, plan].filter((end) => !!end).filter((end) => end !== least && end !== most) : [];
  const best = toward > 0 ? most : least;
  const reason = excess(best.option, problem.budget, model)
    ? "it is over budget"
    : best.effects?.length
      ? "it assumes other conditions"
      : `the plan is the one that ${aimWords(model, !runs).criterion}`;
  const detail = [
    recordedSteps(model) > 0 &&
      `Every row keeps the record of ${stepSpan(model, 0, recordedSteps(model) - 1)}, so “no action” is no more action.`,
    `It ${recordedSteps(model) > 0 ? "goes on from" : "is"} ${latestInWords(idle.option, model)}${between.length > 0 ? `, and ends at ${list(between.map(told))}` : ""}.`,
    hasMoney(model) &&
      `${titleCase(list(ends.slice(0, 3).map((end) => `${spoken(end)} ${balanceInWords(end.option, model)}`)))}.`,
    plan &&
      !aimOf(model).isForGood &&
      best.kind !== "unharmed" &&
      headCount(best.final) !== headCount(plan.final) &&
      `The count ends ${toward > 0 ? "higher" : "lower"} with ${spoken(best)} than with the recommended plan, but ${reason}.`,
    runs
      ? `Each count is the middle of the same ${number(runs)} futures.`
      : "Nothing in this model is left to chance, so there are no odds.",
  ];
  return [lead, detail.filter(Boolean).join(" ")];
}
