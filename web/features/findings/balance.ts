/** Both sides of the ledger: what a plan pays, and what the individuals bring in or cost. */
import { levelsChart } from "../../charts/levels.ts";
import type { Model, ProgrammeBreakEven, ProgrammeOption, ProgrammeReturns } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { midpoint } from "../../model/actionEdits.ts";
import { earns, harms, hasMoney, isHarvest } from "../../model/money.ts";
import { rough } from "../../model/numbers.ts";
import { problemOf } from "../../model/problem.ts";
import { recordedSteps } from "../../model/record.ts";
import type { Answer } from "../../state/analysis.ts";
import {
  headCount,
  isRunaway,
  list,
  money,
  number,
  oddsOf,
  percent,
  perStep,
  signedMoney,
  stepsWord,
  titleCase,
  tolerated,
} from "../../ui/format.ts";
import { sinceStart } from "../../ui/timeWords.ts";
import { sentences, type Tried } from "./advice.ts";
import type { Story } from "./plan.ts";
import { acts, roughMoney } from "./schedule.ts";

/** Sums this large come only from a population that nothing holds back. */
const RUNAWAY_RETURN = 1000;

/** "brings in $7,000", or "costs $7,000". */
export const netInWords = (net: number, model: Model): string =>
  net > 0 ? `brings in ${roughMoney(net, model)}` : `costs ${roughMoney(-net, model)}`;

export const balanceInWords = ({ futures: { meanValue } }: ProgrammeOption, model: Model): string =>
  `${netInWords(meanValue, model)} ${meanValue > 0 ? "net" : "in all"}`;

/** A harvest's net value is told as it is, and a pest's as a cost. */
export function netMeasure(model: Model) {
  const sign = isHarvest(model) ? 1 : -1;
  return {
    label: titleCase(`${problemOf(model).discount ? "discounted " : ""}${sign > 0 ? "net return" : "cost in all"}`),
    of: ({ futures }: ProgrammeOption) => sign * futures.meanValue,
    format: (sum: number) => signedMoney(rough(sum), model),
  };
}

/** The sides that a model has, as columns of present values. */
export function balanceColumns(model: Model) {
  const net = netMeasure(model);
  const side = (label: string, of: typeof net.of) => ({ ...net, label, of });
  return [
    ...(earns(model) ? [side("Income", ({ futures }) => futures.meanIncome)] : []),
    ...(harms(model) ? [side("Damage", ({ futures }) => futures.meanDamage)] : []),
    net,
  ];
}

export type Sides = Partial<Pick<ProgrammeOption, "income" | "damage">>;

/** The same by step. There are none where a plan does not give them. */
export function sidesByStep(model: Model, { income, damage }: Sides = {}): [label: string, sums: number[]][] {
  const sides: [string, number[] | undefined | false][] = [
    ["Income", earns(model) && income],
    ["Damage", harms(model) && damage],
  ];
  return sides.flatMap(([label, sums]) => (sums ? [[label, sums]] : []));
}

/** The money of the whole programme, with its range and its chance of a loss. It is empty if the model has none. */
export function balanceOdds({ request: { model, years, after = 0, discount }, result }: Tried): string {
  if (!hasMoney(model)) return "";
  const { value, loss, meanValue } = result.futures;
  const isGain = meanValue > 0;
  const [low, high] = (isGain ? [value[0], value[2]] : [-value[2], -value[0]]).map((sum) =>
    signedMoney(rough(sum), model),
  );
  const terms = `Over ${sinceStart(years + after, model)}${discount ? ", once discounted," : ""}`;
  const range = low === high ? "" : ` on average (${low} to ${high}, nine times in ten)`;
  const idle = result.noAction.futures.meanValue;
  const [start] = result.totals;
  const against = isRunaway(result.noAction.final, start) ? "costs ever more" : netInWords(idle, model);
  return sentences(
    `${terms} it ${balanceInWords(result, model)}${range}.`,
    acts(result, model) && idle !== 0 && `No action ${against}.`,
    isHarvest(model) && acts(result, model) && low !== high && `The chance of a loss is ${oddsOf(loss)}.`,
  );
}

/** Whole individuals come first, or 92.46 would be told as 93 beside a schedule that says 92. */
const roughCount = (count: number) => headCount(rough(Math.round(count)) || count);

/** "Hold about 490, and take 100 a year. That brings in $7,000 a year." It is empty if nothing is ever done. */
export function levelHeadline({ settled, idle }: ProgrammeReturns, model: Model): string {
  const { count, removed, released, paid, net } = settled;
  if (count < 0.5 && (idle?.count ?? Infinity) >= 0.5) return "Remove them all, which ends the damage.";
  if (removed + released + paid === 0) return "";
  const yearly = (amount: number) => `${roughCount(amount)} ${perStep(model)}`;
  const work = [removed >= 0.5 && `take ${yearly(removed)}`, released >= 0.5 && `release ${yearly(released)}`];
  const tasks = work.filter((task) => typeof task === "string");
  const parts = [
    settled.income > 0 && `${roughMoney(settled.income, model)} of income`,
    settled.damage > 0 && `${roughMoney(settled.damage, model)} of damage`,
    paid > 0 && `${roughMoney(paid, model)} of work`,
  ].filter((part) => typeof part === "string");
  const hold = `Hold about ${roughCount(count)}${tasks.length > 0 ? `, and ${list(tasks)}` : ""}.`;
  return `${hold} That ${netInWords(net, model)} ${perStep(model)}${parts.length > 1 && net < 0 ? `: ${list(parts)}` : ""}.`;
}

const returnInWords = (each: number | null, model: Model) =>
  each === null
    ? "—"
    : each > RUNAWAY_RETURN
      ? `over ${money(RUNAWAY_RETURN, model)}`
      : signedMoney(Number(each.toPrecision(2)), model);

function damageToPay({ damage: multiple }: ProgrammeBreakEven, model: Model): string {
  const [only, other] = model.damage ?? [];
  if (multiple === null) return "It saves none";
  if (multiple < 1 / RUNAWAY_RETURN) return "At almost any damage";
  return only && !other
    ? `Over ${roughMoney(multiple * midpoint(only.cost), model)} each`
    : `Over ${percent(multiple)} of that stated`;
}

function priceToPay({ price }: ProgrammeBreakEven, now: number, model: Model): string {
  if (price === null) return "Not even if free";
  return now > 0 && price > RUNAWAY_RETURN * now ? "At almost any price" : `Under ${roughMoney(price, model)}`;
}

/** Each action's return for its money, and where it begins to pay. */
export function breakEvensTable({ request: { model }, result }: Answer<"decide">): TableData {
  return {
    columns: [
      "Action",
      `Return for ${money(1, model)}`,
      "Price now",
      "It pays at a price",
      ...(harms(model) ? ["It pays at a damage"] : []),
    ],
    rows: (result.returns?.breakEvens ?? []).map((even) => {
      const each = result.alone.find(({ action }) => action === even.action)?.futures.return ?? null;
      const now = midpoint(model.actions?.find(({ name }) => name === even.action)?.cost ?? 0);
      const damage = harms(model) ? [damageToPay(even, model)] : [];
      return [
        even.action,
        { value: each, text: returnInWords(each, model) },
        money(now, model),
        priceToPay(even, now, model),
        ...damage,
      ];
    }),
  };
}

export function returnsStory({ request: { model, years }, result }: Answer<"decide">): Story {
  const [best] = result.alone.filter((option) => acts(option, model));
  if (!best) return ["No action pays for itself.", "The table gives the price and the damage at which each would."];
  const each = best.futures.return;
  return [
    `On its own, ${best.action} ${each === null ? "is free, and does best" : `returns ${returnInWords(each, model)} for each ${money(1, model)} spent`}.`,
    `A return is the income gained and the damage saved over ${sinceStart(years, model)}. With it, the population ${balanceInWords(best, model)}.`,
  ];
}

/** How wrong each number may be before no action would be as good. */
export function marginsInWords({ request: { model }, result }: Answer<"decide">): Story {
  const { returns } = result;
  if (!returns || !acts(result, model)) return ["", ""];
  if (!returns.pays)
    return [
      "In money alone, no action is better than this plan.",
      "The plan is there to keep to the limits on the count.",
    ];
  const { damage, income, price, growth } = returns.margins;
  const told = (name: string, change: number | null) => {
    if (change === null || change > RUNAWAY_RETURN || change < 1 / RUNAWAY_RETURN - 1) return [];
    return [
      change >= 1
        ? `${name} were ${number(1 + change, 2)} times as high`
        : `${name} were ${tolerated(Math.abs(change))} ${change < 0 ? "lower" : "higher"}`,
    ];
  };
  const limits = [
    ...told("the damage", damage),
    ...told("the income", income),
    ...told("the prices", price),
    ...told("the growth factor λ", growth),
  ];
  return [
    limits.length > 0
      ? `The plan beats no action unless ${limits.join(", or ")}.`
      : "The plan beats no action at almost any damage, income or price.",
    sentences(
      `Each is changed alone, with the plan as it stands, for good and in usual ${stepsWord(model)}.`,
      growth === null && "No error in growth was found that undoes it, up to 30% or as far as the model allows.",
    ),
  ];
}

/** The picture of why. There is none without a removal to hold the level. */
export function whyChart({ request: { model, target }, result }: Answer<"decide">, height?: number) {
  const { returns, totals, floor } = result;
  const least = floor ?? (model.goal === "decrease" ? target?.limit : target?.count);
  const today = totals[recordedSteps(model)] ?? 0;
  return returns && returns.levels.length > 1 ? levelsChart(model, returns, today, least, height) : undefined;
}
