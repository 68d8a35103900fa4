/** Changes to the document that more than one feature offers. */

import type { Purchases, Rule } from "../engine/types.gen.ts";
import { addObservation } from "../model/observationEdits.ts";
import { restate } from "../model/problem.ts";
import { addScenario, MAX_SCENARIOS, newImpact } from "../model/scenarioEdits.ts";
import { followProblem } from "../model/whatIf.ts";
import { announce } from "../ui/banner.ts";
import { edit, model } from "./document.ts";
import { reveal, showView } from "./panes.ts";

export const backToProblem = (): void => edit(followProblem);

/** An action starts from the choice of its kind. */
export const startAction = (): void => reveal(".add-action button");

export function startObservation(): void {
  edit(addObservation);
  reveal(".observations input.grow");
}

/** Adds an impact to plan under, and goes to where it is described. */
export function startImpact(): void {
  edit((m) => {
    const added = addScenario(m, newImpact());
    return restate(added, { under: added.scenarios?.at(-1)?.name });
  });
  showView("compare");
}

/** Keeps a plan for Compare, and reports whether there was room. A name that is taken gets a number. */
export function keepScenario(name: string, schedule: Purchases[], rules?: Rule[]): boolean {
  const hasRoom = (model.peek().scenarios?.length ?? 0) < MAX_SCENARIOS;
  if (hasRoom) edit((m) => addScenario(m, { name, schedule, rules }));
  else announce(`A model keeps up to ${MAX_SCENARIOS} scenarios. Remove one in Compare first.`, "error");
  return hasRoom;
}
