/** A plan in sentences and tables, on long-run growth. */

import type { Action, Model, PlanAllocateResult, PlanLeastCostResult } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { allYearly, hasRecurringPrice, overOf } from "../../model/defaults.ts";
import { actionNames } from "../../model/names.ts";
import { rough, sum } from "../../model/numbers.ts";
import { pricedActions } from "../../model/purchases.ts";
import { looksLikeCount } from "../../model/whatIf.ts";
import { asShare, lambda, list, number, percent, perStep, signedPercent } from "../../ui/format.ts";
import { moneyMeaning, outlay, overWords, termOf, unitOutlay } from "../../ui/priceWords.ts";
import { shown } from "../../ui/Table.tsx";
import { roughMoney } from "./schedule.ts";

export type Plan = Omit<PlanAllocateResult, "unspent">;
export type Story = [lead: string, detail: string];

export const OTHER_BUDGETS = "At other budgets on the chart";

/** "$10,000 in all, split as $6,000 on Fence and $4,000 on Bait". */
export function spendInWords(spend: number[], model: Model, over = overOf(model)): string {
  const used = (model.actions ?? [])
    .map((action, a) => ({ action, amount: spend[a] ?? 0 }))
    .filter(({ amount }) => amount > 0)
    .sort((p, q) => q.amount - p.amount);
  const [first] = used;
  if (!first) return "nothing";
  // Unlike prices as quoted share no time, so each sum gives its own.
  const unlike = !over && hasRecurringPrice(model) && !allYearly(model);
  const time = (action: Action) =>
    unlike ? termOf(model, action) || (action.upkeep ? " before upkeep" : " once") : "";
  const named = used
    .slice(0, used.length > 4 ? 3 : 4)
    .map(({ action, amount }) => `${roughMoney(amount, model)}${time(action)} on ${action.name}`);
  const all = list(used.length > 4 ? [...named, `the rest on ${used.length - 3} other actions`] : named);
  if (unlike) return all;
  const total = outlay(rough(sum(spend)), model, over);
  return used.length === 1 ? `${total} on ${first.action.name}` : `${total}, split as ${all}`;
}

function againstElasticity({ byElasticity, spend }: Plan, model: Model): string {
  if (!byElasticity || pricedActions(model).length < 2) return "";
  if (byElasticity.waste < 0.001 * sum(spend)) return "Following elasticity would do as well.";
  return `Following elasticity would reach λ = ${lambda(byElasticity.lambda)} and waste ${unitOutlay(rough(byElasticity.waste), model)}.`;
}

/** A rise in λ is easily read as growth, so a plan that leaves the trend unturned says so. */
function stillAdrift({ lambda: after }: Plan, model: Model): string {
  if (model.goal === "decrease" ? after <= 1.00005 : after >= 0.99995) return "";
  return ` The population would still ${after < 1 ? "decline" : "grow"}, by ${percent(Math.abs(after - 1))} ${perStep(model)}.`;
}

export function allocationStory(plan: PlanAllocateResult, model: Model): Story {
  const { baseline, spend, unspent } = plan;
  const left = unspent > 0.001 * sum(spend) ? ` ${unitOutlay(rough(unspent), model)} is left over.` : "";
  const change = `from ${lambda(baseline)} to ${lambda(plan.lambda)}${baseline > 0 ? ` (${signedPercent(plan.lambda / baseline - 1)})` : ""}`;
  return [
    sum(spend) > 0
      ? `On long-run growth alone, the best buy is ${spendInWords(spend, model)}.`
      : "Nothing that this sum can buy improves long-run growth.",
    sum(spend) > 0
      ? `That takes λ ${change}.${stillAdrift(plan, model)}${left} ${againstElasticity(plan, model)}${moneyMeaning(model)}`
      : `The growth rate λ stays at ${lambda(baseline)}.`,
  ];
}

export function leastCostStory(result: PlanLeastCostResult, model: Model, target: number): Story {
  const { cost, spend, shadowPrice } = result;
  const goal = `λ = ${number(target, 6)}`;
  if (looksLikeCount(target) && target > 3 * result.baseline && !cost)
    return [
      `${number(target, 6)} looks like a head-count, not a growth rate.`,
      `Today's λ is ${lambda(result.baseline)}, and 1 holds numbers steady. Decision plans for a head-count.`,
    ];
  if (cost === null || spend === null)
    return [
      `A growth rate of ${goal} is out of reach.`,
      `The most that these actions can achieve is ${lambda(result.lambda, target)}.`,
    ];
  if (cost === 0) {
    return [
      `The growth rate is already ${model.goal === "decrease" ? "at or below" : "at or above"} ${goal}, with nothing spent.`,
      `Today's λ is ${lambda(result.baseline, target)}, and the goal is to ${model.goal ?? "increase"} it, so only a harder target has a cost.`,
    ];
  }
  const further =
    shadowPrice === null
      ? ""
      : `At this point, each further 0.01 of λ costs about ${unitOutlay(rough(shadowPrice / 100), model)}.`;
  return [
    `Reaching ${goal} costs ${outlay(rough(cost), model)}.`,
    `The cheapest way is ${spendInWords(spend, model)}. ${further} ${againstElasticity({ ...result, spend }, model)}${moneyMeaning(model)}`,
  ];
}

export function planTable(plan: Plan, model: Model): TableData {
  const rivals = [
    ...(plan.byElasticity && pricedActions(model).length > 1 ? [{ title: "By elasticity", ...plan.byElasticity }] : []),
    ...(plan.flip ? [{ title: `If returns were ${plan.flip.returns}`, ...plan.flip }] : []),
  ];
  const amount = (value = 0) => shown(value, (figure) => roughMoney(figure, model));
  const total = sum(plan.spend);
  return {
    columns: ["Action", `Spend${overWords(model)}`, "Share", ...rivals.map(({ title }) => title)],
    rows: [
      ...actionNames(model).map((name, a) => [
        name,
        amount(plan.spend[a]),
        shown(total > 0 ? (plan.spend[a] ?? 0) / total : null, asShare),
        ...rivals.map(({ spend }) => amount(spend[a])),
      ]),
      ["Resulting λ", shown(plan.lambda, lambda), "", ...rivals.map((rival) => shown(rival.lambda, lambda))],
    ],
  };
}

export function ratesTable(rates: Plan["rates"]): TableData {
  const rate = (value: number) => shown(value, (figure) => number(figure, 4));
  return {
    columns: ["Rate", "Before", "After", "Change"],
    rows: rates.map(({ label, before, after }) => [
      label,
      rate(before),
      rate(after),
      shown(before === 0 ? null : (after - before) / Math.abs(before), signedPercent),
    ]),
  };
}
