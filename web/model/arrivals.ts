/** Those that come in from outside (immigration). The page keeps their number as a named rate, so that an action can lower it. */
import type { Model } from "../engine/types.gen.ts";
import { addAction, changeAction } from "./actionEdits.ts";
import { actionNames, parameterNamed, unusedName } from "./names.ts";
import { addParameter, changeParameter, usedNames } from "./rateEdits.ts";
import { mapRates } from "./rates.ts";

/** The share that a fence is taken to keep out, until the user says. */
const USUAL_FENCE = 0.9;

export interface Arrivals {
  stage: number;
  count?: number;
  /** The named rate that holds the count. */
  name?: string;
}

export const hasArrivals = ({ arrivals = [] }: Model): boolean => arrivals.some((cell) => cell !== 0);

/** Undefined if they cannot be told as one number in one stage. With none, the stage is the last. */
export function arrivalsOf(model: Model): Arrivals | undefined {
  const [first, other] = [...(model.arrivals ?? []).entries()].filter(([, cell]) => cell !== 0);
  if (other || (model.arrivals && model.arrivals.length !== model.matrix.length)) return undefined;
  if (!first) return { stage: model.matrix.length - 1 };
  const [stage, cell] = first;
  if (typeof cell === "number") return { stage, count: cell };
  const rate = parameterNamed(model, cell);
  return rate && !usedNames({ matrix: model.matrix }).has(cell) ? { stage, count: rate.value, name: cell } : undefined;
}

const freeName = (name: string, taken: string[], separator?: string) =>
  taken.includes(name) ? unusedName(name, taken, separator) : name;

const placeOf = ({ parameters = [] }: Model, name?: string) => parameters.findIndex((rate) => rate.name === name);

export function withArrivals(model: Model, { stage, count = 0, name }: Arrivals): Model {
  const own = name ?? freeName("arrivals", model.parameters?.map((rate) => rate.name) ?? []);
  const named = name
    ? changeParameter(model, placeOf(model, name), { value: count })
    : addParameter(model, { name: own, label: "Arrivals from outside", value: count });
  return { ...named, arrivals: model.matrix.map((_, i) => (i === stage ? own : 0)) };
}

/** A rate that an action changes, or that changes with the years, stays at 0. Nothing is then lost on the way to another number. */
export function withoutArrivals(model: Model, arrivals: Arrivals): Model {
  const place = placeOf(model, arrivals.name);
  let isNeeded = !!model.parameters?.[place]?.overTime;
  mapRates(model, (target) => {
    isNeeded ||= target === arrivals.name;
    return target;
  });
  if (isNeeded) return withArrivals(model, { ...arrivals, count: 0 });
  return {
    ...model,
    arrivals: undefined,
    parameters: place < 0 ? model.parameters : model.parameters?.toSpliced(place, 1),
  };
}

/** Adds one-off work that keeps most of them out. */
export function addFence(model: Model, arrivals: Arrivals): Model {
  const named = withArrivals(model, arrivals);
  const effect = { targets: [String(named.arrivals?.[arrivals.stage])], change: -USUAL_FENCE, relative: true };
  const taken = actionNames(model);
  const name = freeName("Fence", taken, " ");
  return changeAction(addAction(named, "one-off"), taken.length, { name, effects: [effect] });
}
