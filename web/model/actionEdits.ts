/** Changes to actions, each giving a new model. */
import type { Action, Effect, Entry, Estimate, Model, Purchase, Purchases, Rule } from "../engine/types.gen.ts";
import { EVERYONE, groupName } from "./groups.ts";
import { actionNames, unusedName } from "./names.ts";
import { tidy } from "./numbers.ts";
import { defaultRates, hasRate, stageRateName } from "./rates.ts";
import { isReleaseStage } from "./starts.ts";

export const ends = (estimate: Estimate): [number, number] =>
  typeof estimate === "number" ? [estimate, estimate] : estimate;

export const midpoint = (estimate: Estimate): number => (ends(estimate)[0] + ends(estimate)[1]) / 2;

export const negate = (estimate: Estimate): Estimate =>
  typeof estimate === "number" ? -estimate : [-estimate[1], -estimate[0]];

/** −0 counts, so that typing "0.05" does not forget "lowers" on the way. */
export const isCut = (change: Estimate): boolean => midpoint(change) < 0 || Object.is(midpoint(change), -0);

export function widen(estimate: Estimate, fraction: number): [number, number] {
  const middle = midpoint(estimate);
  return [tidy(middle - Math.abs(middle) * fraction), tidy(middle + Math.abs(middle) * fraction)];
}

export const widenCosts = (model: Model, fraction: number): Model => ({
  ...model,
  actions: model.actions?.map((action) => ({ ...action, cost: widen(action.cost, fraction) })),
});

export function hasRanges(model: Model): boolean {
  const estimates = model.actions?.flatMap(({ cost, effects }) => [cost, ...effects.map(({ change }) => change)]) ?? [];
  return estimates.map(ends).some(([low, high]) => low !== high);
}

/** One that does damage is to be held down, even if it has a floor to keep. */
const isUnwanted = ({ goal, damage }: Model) => goal === "decrease" || !!damage?.length;

/** A starting point that serves the goal, on a rate that no action moves yet. */
export function newEffect(model: Model): Effect {
  const moved = model.actions?.flatMap(({ effects }) => effects.flatMap(({ targets }) => targets)) ?? [];
  const rates = defaultRates(model);
  const target = rates.find((name) => !moved.includes(name)) ?? rates[0];
  return { targets: target ? [target] : [], change: isUnwanted(model) ? -0.05 : 0.05, relative: true };
}

export const ALL_SURVIVAL = "[survival]";
export const ALL_FECUNDITY = "[fecundity]";

/** Most work is quoted as a change in survival, so it starts there if survival is known and no action moves it all. */
function newWork(model: Model): Effect {
  const taken = model.actions?.some(({ effects }) => effects.some(({ targets }) => targets.includes(ALL_SURVIVAL)));
  const known = model.matrix.some((_, stage) => hasRate(model, stageRateName("survival", stage)));
  return { ...newEffect(model), ...(known && !taken && { targets: [ALL_SURVIVAL] }) };
}

/** The last stage, which is usually the adults. */
export const oldest = ({ matrix: { length } }: Model): string =>
  length > 1 ? groupName([length - 1, length - 1]) : EVERYONE;

export const newRemoval = (): Effect => ({ targets: [EVERYONE], change: -1 });

export const newShare = (): Effect => ({ targets: [EVERYONE], change: -0.1, share: true });

/** Into the stage that was set apart for releases, or else the youngest. */
export function newRelease({ matrix, stages = [] }: Model): Effect {
  const stage = Math.max(0, stages.findIndex(isReleaseStage));
  return { targets: [matrix.length > 1 ? groupName([stage, stage]) : EVERYONE], change: 1 };
}

/** Among those that the aim counts. */
const newSaving = ({ settings }: Model): Effect => ({
  targets: [settings?.decision?.of || EVERYONE],
  change: 1,
  repeats: true,
});

const sterilises = (model: Model) => isUnwanted(model) && model.fecundity !== undefined;

const newTreatment = (model: Model): Effect =>
  sterilises(model) ? { targets: [ALL_FECUNDITY], change: -0.9, relative: true } : newEffect(model);

export type ActionKind = "ongoing" | "one-off" | "release" | "remove" | "effort" | "treat" | "save";

/** The price of an action until the user gives one. The engine refuses it, so no answer can rest on it. */
export const NO_PRICE = 0;

/** Work is bought at most once until the user says otherwise. By the head, once would be one animal. */
const STARTS: Record<ActionKind, (model: Model) => Omit<Action, "cost">> = {
  ongoing: (model) => ({ name: "Work", maxSpend: NO_PRICE, yearly: true, effects: [newWork(model)] }),
  "one-off": (model) => ({ name: "Project", maxSpend: NO_PRICE, whole: true, effects: [newWork(model)] }),
  release: (model) => ({ name: "Release", effects: [newRelease(model)] }),
  remove: () => ({ name: "Removal", effects: [newRemoval()] }),
  effort: () => ({ name: "Effort", unit: "day", whole: true, effects: [newShare()] }),
  treat: (model) => ({
    name: "Treatment",
    lasts: 1,
    covers: { count: 1, of: oldest(model), females: (sterilises(model) && !!model.sexes) || undefined },
    effects: [newTreatment(model)],
  }),
  save: (model) => ({ name: "Safeguard", whole: true, effects: [newSaving(model)] }),
};

export function addAction(model: Model, kind: ActionKind): Model {
  const action = STARTS[kind](model);
  const taken = actionNames(model);
  // "Spend $28,000 on Releases" needs no renaming.
  const plural = ["release", "remove", "save"].includes(kind) && `${action.name}s`;
  const name = plural && !taken.includes(plural) ? plural : unusedName(action.name, taken, " ");
  return { ...model, actions: [...(model.actions ?? []), { ...action, name, cost: NO_PRICE }] };
}

/** A removal that has an income may be free. */
export const lacksPrice = ({ cost, income }: Action): boolean => cost === NO_PRICE && income === undefined;

/** The first action that still needs its price. */
export const awaitingPrice = (model: Model): Action | undefined => model.actions?.find(lacksPrice);

/** The most units that may be held at one time. Undefined if there is no cap, or no price to divide it by. */
export function unitLimit({ maxSpend, setupCost = 0, cost }: Action): number | undefined {
  if (maxSpend === undefined || !(midpoint(cost) > 0)) return undefined;
  return Number(((maxSpend - setupCost) / midpoint(cost)).toPrecision(11));
}

/** The spending cap that allows so many units. */
export const capFor = ({ cost, setupCost = 0 }: Action, units: number): number =>
  tidy(units * midpoint(cost) + setupCost);

/** A change of price that leaves the limit at the same number of units. */
export function repriced(
  action: Action,
  prices: Partial<Pick<Action, "cost" | "setupCost">>,
  units = unitLimit(action),
): Partial<Action> {
  if (action.maxSpend === undefined || units === undefined || units < 0) return prices;
  return { ...prices, maxSpend: capFor({ ...action, ...prices }, units) };
}

/** One item for each action in order, and then any strays. Two actions may share a name while one is being typed. */
function inOrder<Item extends { action: string }>(
  model: Model,
  items: Item[],
  blank: (action: string) => Item,
): Item[] {
  const left = [...items];
  const ordered = actionNames(model).map((action) => {
    const at = left.findIndex((item) => item.action === action);
    return (at < 0 ? undefined : left.splice(at, 1)[0]) ?? blank(action);
  });
  return [...ordered, ...left];
}

type Relist = <Item extends { action: string }>(items: Item[]) => Item[];

/** A blank purchase stays only while it holds the place of one of two actions with the same name. */
function relistEntry(model: Model, entry: Entry, change: Relist): Entry {
  if (!entry.bought) return entry;
  const all = change(inOrder<Purchase>(model, entry.bought, (action) => ({ action, units: 0 })));
  const isShared = (one: Purchase) => all.some((other) => other !== one && other.action === one.action);
  const bought = all.filter((one) => one.units !== 0 || one.removed !== undefined || isShared(one));
  return { ...entry, bought: bought.length > 0 ? bought : undefined };
}

/** Changes whatever lists purchases by action: the user's draft, each scenario's schedule, and the record. */
function changePurchases(model: Model, change: Relist): Model {
  const { settings, scenarios, record } = model;
  const changed = (schedule: Purchases[]) => change(inOrder(model, schedule, (action) => ({ action, units: [] })));
  const own = settings?.decision?.own;
  return {
    ...model,
    ...(own && { settings: { ...settings, decision: { ...settings.decision, own: changed(own) } } }),
    ...(scenarios && {
      scenarios: scenarios.map((one) => (one.schedule ? { ...one, schedule: changed(one.schedule) } : one)),
    }),
    ...(record && { record: record.map((entry) => relistEntry(model, entry, change)) }),
  };
}

export const changeAction = (model: Model, index: number, change: Partial<Action>): Model => ({
  ...model,
  actions: model.actions?.map((action, a) => (a === index ? { ...action, ...change } : action)),
});

/** Gives an action's rules another name for it, or with none removes them. */
function changeRules(model: Model, index: number, name?: string): Model {
  const names = actionNames(model);
  const others = names.toSpliced(index, 1);
  // While a name that is being typed is also another action's, the rules wait under the one before it.
  if (!model.scenarios || (name !== undefined && others.includes(name))) return model;
  const isWaiting = others.includes(names[index] ?? "");
  const isOwn = ({ action }: Rule) => (isWaiting ? !names.includes(action) : action === names[index]);
  const changed = (rule: Rule) => (!isOwn(rule) ? [rule] : name === undefined ? [] : [{ ...rule, action: name }]);
  return {
    ...model,
    scenarios: model.scenarios.map((one) => {
      const rules = one.rules?.flatMap(changed);
      return rules ? { ...one, rules: rules.length > 0 ? rules : undefined } : one;
    }),
  };
}

export function renameAction(model: Model, index: number, name: string): Model {
  const kept = changePurchases(changeRules(model, index, name), (schedule) =>
    schedule.map((entry, a) => (a === index ? { ...entry, action: name } : entry)),
  );
  return changeAction(kept, index, { name });
}

export const removeAction = (model: Model, index: number): Model => ({
  ...changePurchases(changeRules(model, index), (schedule) => schedule.toSpliced(index, 1)),
  actions: model.actions?.toSpliced(index, 1),
});
