/** The recommendation in words. Decision and the brief both show this, so they cannot differ. */
import type { Counts } from "../../charts/programme.ts";
import type { Model, Warning } from "../../engine/types.gen.ts";
import { money, percent, perStep } from "../../ui/format.ts";
import type { Purchases } from "./schedule.ts";

export interface Evidence {
  title: string;
  text: string;
  /** Where more can be seen. A rival is set beside the plan there. */
  more?: { label: string; view: string; part?: string; rival?: { name: string; schedule: number[][] } };
}

export interface Advice {
  model: Model;
  plan: Purchases;
  lead: string;
  /** What it achieves against no action. */
  outcome: string;
  /** It is absent from a first answer, and where nothing is uncertain. */
  odds?: string;
  certain?: boolean;
  /** What became of the first answer, or why there are no odds. It is absent from a first answer. */
  standing?: string;
  counts: Counts;
  warnings: Warning[];
  evidence?: Evidence[];
  /** What to bear in mind above all, if no caution was raised. */
  caveat?: string;
}

export const EVIDENCE = { why: "Why this plan", tips: "What would change the advice", next: "What to measure next" };

export const sentences = (...parts: (string | false | null | undefined)[]) => parts.filter(Boolean).join(" ");

export const toward = ({ goal }: Model) => (goal === "decrease" ? -1 : 1);

/** A share of 2,000 futures is good to a point or so, and never shows that a thing is certain or impossible. */
export const oddsOf = (share: number): string =>
  share > 0.99 ? "over 99%" : share < 0.01 ? "under 1%" : `${Math.round(100 * share)}%`;

/** A sum that is only an estimate, to three figures. */
export const roughMoney = (amount: number, model: Model): string => money(Number(amount.toPrecision(3)), model);

export function discountInWords({ cost, presentCost }: Purchases, model: Model, discount = 0): string {
  const present = money(presentCost, model);
  return money(cost, model) === present
    ? ""
    : `Discounted at ${percent(discount)} ${perStep(model)}, the cost is ${present} today.`;
}
