/** The recommendation in words. Decision and the brief both show this, so they cannot differ. */

import type { Chart } from "../../charts/chart.ts";
import type { Counts } from "../../charts/programme.ts";
import type {
  Model,
  ProgrammeDecision,
  ProgrammeDecisionRequest,
  ProgrammeOption,
  Rule,
  Warning,
} from "../../engine/types.gen.ts";
import { recordedSteps } from "../../model/record.ts";
import { percent, perStep } from "../../ui/format.ts";
import { type Purchases, roughMoney, withSpent } from "./schedule.ts";

export interface Evidence {
  title: string;
  text: string;
  /** Where more can be seen. A rival is set beside the plan there. */
  more?: { label: string; view: string; part?: string; rival?: { name: string; schedule: number[][]; rules?: Rule[] } };
}

/** A plan beside no action, on the same futures. A decision is one. */
export interface Tried {
  request: ProgrammeDecisionRequest;
  result: ProgrammeOption & Pick<ProgrammeDecision, "noAction" | "chance"> & Partial<Pick<ProgrammeDecision, "fixed">>;
}

export interface Advice {
  model: Model;
  plan: Purchases;
  lead: string;
  /** What is to be done now, where the lead gives the level that is held for good. The outcome starts with it. */
  orders?: string;
  /** Draws why that level is best. */
  why?(height?: number): Chart | undefined;
  /** What it achieves against no action. */
  outcome: string;
  /** It is absent where nothing is uncertain. */
  odds?: string;
  certain?: boolean;
  /** How far the cost may stray, and what counting saves. */
  money?: string;
  /** What the odds rest on, or why there are none. It is absent until they are known. */
  standing?: string;
  counts: Counts;
  warnings: Warning[];
  /** It is absent until the rivals have been tried. */
  evidence?: Evidence[];
  /** How few arrivals from outside would undo it. */
  undoing?: string;
  /** What to bear in mind above all, if no caution was raised. */
  caveat?: string;
}

export const EVIDENCE = { why: "Why this plan", tips: "What would change the advice", next: "What to measure next" };

export const sentences = (...parts: (string | false | null | undefined)[]) => parts.filter(Boolean).join(" ");

export const toward = ({ goal }: Model) => (goal === "decrease" ? -1 : 1);

export function discountInWords({ cost, presentCost }: Purchases, model: Model, discount = 0): string {
  const present = roughMoney(presentCost, model);
  return roughMoney(cost, model) === present
    ? ""
    : `Discounted at ${percent(discount)} ${perStep(model)}, the cost is ${present} ${recordedSteps(model) > 0 ? "at the start" : "today"}${withSpent(model)}.`;
}
