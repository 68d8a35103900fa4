/** The record of what has been done and counted, and changes to it. */
import type { Action, Entry, Model, Purchase, Target } from "../engine/types.gen.ts";
import { isCut, midpoint } from "./actionEdits.ts";
import { isOnGroup } from "./actionKinds.ts";
import { tidy } from "./numbers.ts";
import { isDose, type Measure, measureOf, takeVaries } from "./purchases.ts";

/** The steps that have happened, which is also the first that has not. */
export const recordedSteps = ({ record }: Model): number => record?.length ?? 0;

/** Each count, with the number of steps from the start at which it was made. */
export const recordedCounts = ({ record = [] }: Model): [step: number, count: number][] =>
  record.flatMap(({ count }, step): [number, number][] => (count === undefined ? [] : [[step + 1, count]]));

export const purchaseIn = (entry: Entry | undefined, name: string): Purchase | undefined =>
  entry?.bought?.find(({ action }) => action === name);

/** The steps in which an action was used. */
export const stepsUsing = ({ record = [] }: Model, name: string): number[] =>
  [...record.keys()].filter((step) => record[step]?.bought?.some((one) => one.action === name && isDone(one)));

export const isDone = ({ units, removed }: Purchase): boolean => units !== 0 || removed !== undefined;

/** Whether a record may say how many it really took. */
export const removesOnce = ({ effects }: Action): boolean =>
  effects.some((effect) => isOnGroup(effect) && isCut(effect.change) && !effect.repeats);

/** Where the price of a head rises, what is known afterwards is the money spent. */
export function recordMeasure(action: Action): Measure {
  const measure = measureOf(action);
  return measure.kind === "heads" && takeVaries(action) ? { kind: "money", perUnit: midpoint(action.cost) } : measure;
}

/** A plan's units as they can be carried out: in whole animals and doses, unless there is less than one. */
export function asDone(action: Action, units: number): number {
  const { kind, perUnit } = recordMeasure(action);
  const amount = units * perUnit;
  const isWhole = amount >= 1 && (kind !== "units" || isDose(action));
  return tidy((isWhole ? Math.round(amount) : Number(amount.toPrecision(3))) / perUnit);
}

/** Adds the next step's entry, or replaces an earlier one. */
export function withEntry(model: Model, step: number, { bought = [], count }: Entry): Model {
  const done = bought.filter(isDone);
  const entry = { bought: done.length > 0 ? done : undefined, count };
  return { ...model, record: (model.record ?? []).toSpliced(step, 1, entry) };
}

/** Only the last can go, since an entry's place is its step. */
export function withoutLastEntry(model: Model): Model {
  return { ...model, record: recordedSteps(model) > 1 ? model.record?.slice(0, -1) : undefined };
}

/** The engine's model for the next programme, with the choices that still apply. A draft was for the years now past. */
export function nextProgramme(model: Model, next: Model): Model {
  const { name = "", notes, source, countError, settings } = model;
  const [, stem = name || "Model", number = "1"] = /^(.*), programme (\d+)$/.exec(name) ?? [];
  const decision = { ...settings?.decision, own: undefined };
  return {
    ...next,
    name: `${stem}, programme ${Number(number) + 1}`,
    notes,
    source,
    countError,
    settings: { ...settings, series: next.settings?.series, decision },
  };
}

/** The step from which a target holds. One that the record has reached gives way to the next count, as in the engine. */
export const dueStep = ({ by }: Target, now: number): number => (now > 0 ? Math.max(by, now + 1) : by);
