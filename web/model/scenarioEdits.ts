/** Changes to scenarios, each giving a new model. */
import type { Effect, Model, Purchases, Scenario } from "../engine/types.gen.ts";
import { EVERYONE } from "./groups.ts";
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

/** The scenarios that kill individuals or change rates. */
export const impactsOf = ({ scenarios = [] }: Model): Scenario[] => scenarios.filter(({ effects }) => effects?.length);

/** It kills none until the user says how many. */
export const newToll = (): Effect => ({ targets: [EVERYONE], change: 0 });

export const newImpact = (): Scenario => ({ name: "Impact", effects: [newToll()] });

/** Keeps the problem with a scenario that it is planned under, as that takes another name or goes. */
function carryUnder(model: Model, index: number, under: string | undefined): Model {
  const decision = model.settings?.decision;
  if (!decision?.under || model.scenarios?.findIndex(({ name }) => name === decision.under) !== index) return model;
  return { ...model, settings: { ...model.settings, decision: { ...decision, under } } };
}

export const renameScenario = (model: Model, index: number, name: string): Model =>
  changeScenario(carryUnder(model, index, name), index, { name });

export function removeScenario(model: Model, index: number): Model {
  const scenarios = model.scenarios?.toSpliced(index, 1);
  return { ...carryUnder(model, index, undefined), scenarios: scenarios?.length ? scenarios : undefined };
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
