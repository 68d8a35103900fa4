/** A rule in words that a ranger can follow, with this step's number and what it costs. */
import type { Action, Model, ProgrammeOption, ProgrammeQuota, ProgrammeQuotas, Rule } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { midpoint, unitLimit } from "../../model/actionEdits.ts";
import { settlingShare } from "../../model/actionKinds.ts";
import { sum, tidy } from "../../model/numbers.ts";
import { isLimited, problemOf } from "../../model/problem.ts";
import { headsMoved, isDose, measureOf, takeVaries, treatableShare, unitNoun, verbOf } from "../../model/purchases.ts";
import { recordedSteps } from "../../model/record.ts";
import { duration, headCount, money, number, oddsOf, percent, titleCase } from "../../ui/format.ts";
import { shown } from "../../ui/Table.tsx";
import { stepSpan, stepWord } from "../../ui/timeWords.ts";
import { isRuled, type Purchases, roughMoney, unitsOf } from "./schedule.ts";

/** The individuals that each unit is sure to move, or 0. */
export const headsEach = (action: Action): number => (takeVaries(action) ? 0 : headsMoved(action));

/** So many units in the action's own terms: "40", "3 days" or "$900". */
function quantity(action: Action, units: number, model: Model): string {
  const amount = (count: number) => (count < 10 ? number(count, 2) : headCount(count));
  if (headsEach(action) > 0) return amount(units * headsEach(action));
  if (isDose(action)) return `${amount(units)}${action.covers?.females ? ` female${units === 1 ? "" : "s"}` : ""}`;
  if (measureOf(action).kind !== "units") return roughMoney(units * midpoint(action.cost), model);
  return `${amount(units)} ${unitNoun(action, amount(units) !== "1")}`;
}

/** The same as a thing to do: "remove 40", "use Helicopter for 3 days", or "spend $900 on Baiting". */
function deed(action: Action, units: number, model: Model): string {
  const amount = quantity(action, units, model);
  if (headsEach(action) > 0) return `${verbOf(action)} ${amount}`;
  if (isDose(action)) return `treat ${amount}`;
  if (measureOf(action).kind !== "units") return `spend ${amount} on ${action.name}`;
  if (units === 1 && unitLimit(action) === 1) return `fund ${action.name}`;
  return action.unit && takeVaries(action) ? `use ${action.name} for ${amount}` : `buy ${amount} of ${action.name}`;
}

function response({ above, below = 0, per }: Rule, action: Action, model: Model): string {
  const [verb, level, share] = [verbOf(action), number(above ?? below), per * headsEach(action)];
  const side = above === undefined ? "under" : "over";
  if (above === 0 && share > 0 && share <= 1 && verb === "remove")
    return `remove ${share === 1 ? "all that are" : `${percent(share)} of those`} counted`;
  if (above === 0) return `${deed(action, per, model)} for each one counted`;
  if (share > 0 && share <= 1 && verb === (above === undefined ? "release" : "remove")) {
    if (above === undefined)
      return share === 1 ? `top up to ${level}` : `release ${percent(share)} of the shortfall from ${level}`;
    return `remove ${share === 1 ? "all" : percent(share)} of the excess over ${level}`;
  }
  return per < 1 && per > 0 && action.whole
    ? `${deed(action, 1, model)} for every ${number(1 / per, 2)} counted ${side} ${level}`
    : `${deed(action, per, model)} for each one counted ${side} ${level}`;
}

/** The most units in one step: the lesser of the rule's own cap and the action's. */
function mostAllowed({ most = Infinity }: Rule, action: Action): number | undefined {
  const least = Math.min(most, unitLimit(action) ?? Infinity);
  if (least === Infinity) return undefined;
  return action.whole || (least > 1 && headsEach(action) === 1) ? Math.floor(tidy(least)) : least;
}

/** ", and no more than once in any 4 years". It is empty unless the action's limit spans several steps. */
function spacing(action: Action, model: Model): string {
  const { every = 1 } = action;
  const limit = unitLimit(action);
  if (limit === undefined || every <= 1) return "";
  const most = action.whole && limit === 1 ? "once" : quantity(action, limit, model);
  return `, and no more than ${most} in any ${duration(every, model)}`;
}

/** The first step still to come at which a rule acts. */
const startOf = ({ from = 0 }: Rule, model: Model) => Math.max(from, recordedSteps(model));

const actionOf = (rule: Rule, { actions = [] }: Model) => actions.findIndex(({ name }) => name === rule.action);

/** Whether a rule comes on top of fixed amounts of its action. */
const isExtra = (rule: Rule, { schedule }: Purchases, model: Model) =>
  sum(schedule[actionOf(rule, model)]?.slice(startOf(rule, model)) ?? []) > 0;

/** "Each year, remove 60% of the excess over 260." `isOnTop` says that a fixed amount is bought as well. */
export function ruleInWords(rule: Rule, model: Model, isOnTop = false): string {
  const action = model.actions?.find(({ name }) => name === rule.action);
  if (!action) return "";
  const { above, below, per } = rule;
  const [most, step, start] = [mostAllowed(rule, action), stepWord(model), startOf(rule, model)];
  const also = isOnTop ? "also " : "";
  const from = start > recordedSteps(model) ? ` from ${stepSpan(model, start)} on` : "";
  const isLast = !!from && start === problemOf(model).years - 1;
  const [each, any] = isLast
    ? Array(2).fill(`In ${stepSpan(model, start)}`)
    : [`Each ${step}${from}`, `In any ${step}${from}`];
  // The first individual past the level already calls for all that is allowed.
  if (most !== undefined && per >= most) {
    const passed = `${isLast ? ", if" : " that"} the count is ${above === undefined ? "under" : "over"} ${number(above ?? below)}`;
    const when =
      above === 0 ? `${each}${isLast ? ", if any are left" : `${from && ","} until none are left`}` : any + passed;
    return `${when}, ${also}${deed(action, most, model)}${spacing(action, model)}.`;
  }
  const cap = most === undefined ? "" : `, but at most ${quantity(action, most, model)}`;
  const bound = isDose(action) && rule.most === undefined ? ", or all of them if that is fewer" : "";
  return `${each}, ${also}${response(rule, action, model)}${bound}${cap}${spacing(action, model)}.`;
}

/** Whether a rule calls for more doses than there are individuals to treat, at a count. */
const treatsAll = (action: Action, units: number, count: number, model: Model) =>
  isDose(action) && units > count * treatableShare(action, model, problemOf(model).of);

/** A plan's rules, each with what it calls for at the latest count: "This year: 324." */
export function rulesInWords(plan: ProgrammeOption, model: Model): string {
  const { actions = [], record = [] } = model;
  const acting = plan.rules.filter((rule) => startOf(rule, model) === record.length);
  const isLone = plan.rules.length === 1;
  const today = acting.flatMap((rule) => {
    const [action, units = 0] = [actions[actionOf(rule, model)], unitsOf(plan)[actionOf(rule, model)]?.[record.length]];
    if (!action || units === 0) return [];
    if (treatsAll(action, units, plan.totals[record.length] ?? 0, model)) return "treat all";
    const amount = isLone && headsEach(action) > 0 ? headCount(units * headsEach(action)) : deed(action, units, model);
    return isExtra(rule, plan, model) ? `${amount} in all` : amount;
  });
  const rules = plan.rules
    .toSorted((p, q) => startOf(p, model) - startOf(q, model))
    .map((rule) => ruleInWords(rule, model, isExtra(rule, plan, model)))
    .join(" ");
  const joined = rules.replaceAll(`. Each ${stepWord(model)}, `, ", and ");
  const limited = isLimited(problemOf(model).budget) ? joined.replace(/\.$/, ", as far as the budget allows.") : joined;
  const isToldAlready = acting.length === 0 && plan.schedule.some((units) => units[record.length]);
  return isToldAlready ? limited : `${limited} This ${stepWord(model)}: ${today.join(", and ") || "none"}.`;
}

/** A rule's level is what is left before the step's births and deaths, so it may lie outside the band that it keeps. */
export function levelInWords({ rules: [rule, second] }: ProgrammeOption, model: Model): string {
  const { target } = problemOf(model);
  if (!rule || second || target?.limit === undefined) return "";
  const isUnder = rule.above !== undefined && rule.above < Math.min(target.count, target.limit);
  return isUnder
    ? `Its level of ${number(rule.above)} is under the band because numbers grow again before the next count.`
    : "";
}

/** The columns that say what is done at a count. */
function quotaColumns(action: Action, model: Model) {
  const isInUnits = headsEach(action) === 0 && (isDose(action) || measureOf(action).kind === "units");
  const columns = {
    [isDose(action) ? "Treat" : titleCase(unitNoun(action, true))]:
      isInUnits &&
      (({ units, count }: ProgrammeQuota) =>
        shown(units, treatsAll(action, units, count, model) ? () => "all" : headCount)),
    [`${titleCase(verbOf(action))}${takeVaries(action) ? " about" : ""}`]:
      (headsMoved(action) > 0 || takeVaries(action)) &&
      (({ moved }: ProgrammeQuota) => shown(moved / settlingShare(action), headCount)),
    [action.upkeep ? "Cost, before upkeep" : "Cost"]: ({ cost }: ProgrammeQuota) =>
      shown(cost, (amount) => (amount > 0 ? roughMoney(amount, model) : money(0, model))),
  };
  return Object.entries(columns).flatMap(([title, cell]) => (cell ? [{ title, cell }] : []));
}

/** A table is for the first step at which its rule acts. That matters where money, or an earlier purchase, can hold a rule back. */
export function quotaScope(plan: Purchases, model: Model): string {
  const isSpaced = model.actions?.some((action) => isRuled(plan, action) && (action.every ?? 1) > 1);
  const starts = [...new Set(plan.rules?.map((rule) => startOf(rule, model)))];
  const when =
    starts.length > 1 ? `each rule's first ${stepWord(model)}` : stepSpan(model, starts[0] ?? recordedSteps(model));
  const isOnTop = plan.rules?.some((rule) => isExtra(rule, plan, model));
  if (!isSpaced && !isOnTop && !isLimited(problemOf(model).budget))
    return starts.some((start) => start > recordedSteps(model)) ? `These numbers hold from ${when} on.` : "";
  const step = stepWord(model);
  return `These numbers are for ${when}, ${isOnTop ? "with its fixed amount and " : ""}within what its money and limits leave. In a later ${step}, go by the rule's words, or record each ${step} to get a new table.`;
}

/** From count to action, and for a band the odds of other sizes. Neither is given where it would hold only zeros. */
export function quotaTables({ action: name, table, choices }: ProgrammeQuotas, model: Model) {
  const action = model.actions?.find((one) => one.name === name);
  const columns = action ? quotaColumns(action, model) : [];
  const titles = columns.map(({ title }) => title);
  const cells = (quota: ProgrammeQuota) => columns.map(({ cell }) => cell(quota));
  const byCount: TableData = {
    columns: ["If you count", ...titles],
    rows: table.map((quota) => [shown(quota.count, number), ...cells(quota)]),
  };
  const bySize: TableData = {
    columns: [...titles, "Below", "Within", "Above", "Note"],
    rows: choices.map((choice) => [
      ...cells(choice),
      ...[choice.below, choice.within, choice.above].map((share) => shown(share, oddsOf)),
      choice.planned ? "the plan" : choice.affordable ? "" : "over a limit",
    ]),
  };
  return {
    byCount: table.some(({ units }) => units > 0) ? byCount : undefined,
    bySize: choices.some(({ within }) => within > 0) ? bySize : undefined,
  };
}
