/** Changes to scenarios, each giving a new model. */
import type { Model, Purchases, Scenario } from "../engine/types.gen.ts";
import { actionNames, unusedName } from "./names.ts";

/** The engine takes 30, and the user's draft goes with them. */
export const MAX_SCENARIOS = 29;

const freeName = ({ scenarios = [] }: Model, name: string): string => {
  const taken = scenarios.map((scenario) => scenario.name);
  return taken.includes(name) ? unusedName(name, [...taken, `${name} 1`], " ") : name;
};

/** A name that is taken gets a number. */
export const addScenario = (model: Model, scenario: Scenario): Model => ({
  ...model,
  scenarios: [...(model.scenarios ?? []), { ...scenario, name: freeName(model, scenario.name) }],
});

export const changeScenario = (model: Model, index: number, change: Partial<Scenario>): Model => ({
  ...model,
  scenarios: model.scenarios?.map((scenario, s) => (s === index ? { ...scenario, ...change } : scenario)),
});

export function removeScenario(model: Model, index: number): Model {
  const scenarios = model.scenarios?.toSpliced(index, 1);
  return { ...model, scenarios: scenarios?.length ? scenarios : undefined };
}

/** The units by action and then by step, with a full row for each of the model's actions. */
export const scheduleRows = (model: Model, schedule: Purchases[], years: number): number[][] =>
  actionNames(model).map((name) => {
    const units = schedule.find(({ action }) => action === name)?.units ?? [];
    return Array.from({ length: years }, (_, step) => units[step] ?? 0);
  });

/** The reverse, less the actions that are never bought. */
export const purchasesOf = (model: Model, rows: number[][]): Purchases[] =>
  actionNames(model)
    .map((action, a) => ({ action, units: rows[a] ?? [] }))
    .filter(({ units }) => units.some((bought) => bought !== 0));

/** Buys so many units at each step from the first to the last, and leaves the rest of the schedule as it is. */
export function withUnits(schedule: Purchases[], action: string, first: number, last: number, units: number) {
  const at = schedule.findIndex((entry) => entry.action === action);
  const old = schedule[at]?.units ?? [];
  const row = Array.from({ length: Math.max(old.length, last + 1) }, (_, step) =>
    step >= first && step <= last ? units : (old[step] ?? 0),
  );
  return at < 0 ? [...schedule, { action, units: row }] : schedule.with(at, { action, units: row });
}
