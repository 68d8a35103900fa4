/** The papers' questions, put to the stated problem and its plan. */
import type { Calls, ProgrammeDecisionRequest, ProgrammeOption } from "../engine/types.gen.ts";
import { EVERYONE } from "./groups.ts";
import { sum } from "./numbers.ts";
import { aimOf, problemOf, settingOf } from "./problem.ts";
import { variedOf } from "./requests.ts";

type Request = ProgrammeDecisionRequest;

/** From as likely as not, to nineteen times in twenty. */
const CONFIDENCES = [0.5, 0.65, 0.8, 0.9, 0.95];

/** The problem at each confidence but its own. */
export const surenessRequests = (request: Request): Request[] =>
  CONFIDENCES.filter((confidence) => Math.abs(confidence - (request.confidence ?? 0)) > 0.005).map((confidence) => ({
    ...request,
    confidence,
    planOnly: true,
  }));

export const isEffect = (name: string): boolean => name.startsWith("[effect,");

/** It varies the chosen rates, the effect of each action in the plan, and today's count. With no plan, nothing is done. */
export function toleranceRequest(
  whole: Request["model"],
  plan?: Pick<ProgrammeOption, "schedule" | "rules">,
  budget?: Request["budget"],
): Calls["tolerance"]["request"] {
  const { model, years, discount, of, after, under } = settingOf(whole);
  const { schedule = [], rules = [] } = plan ?? {};
  const effects = (model.actions ?? []).flatMap(({ name }, a) =>
    sum(schedule[a] ?? []) > 0 || rules.some(({ action }) => action === name) ? [`[effect,${a + 1}]`] : [],
  );
  const aim = aimOf(whole);
  const problem = problemOf(whole);
  const mark = { target: aim.mark?.(problem) ?? problem.target, offset: aim.needsImpact };
  const vary = [...variedOf(whole), ...effects, EVERYONE];
  return { model, years, discount, of, after, under, schedule, rules, budget, ...mark, vary };
}
