/** What a model's parts are called. */
import type { Cell, Model, Parameter } from "../engine/types.gen.ts";

export const stageNames = (model: Model): string[] =>
  model.matrix.map((_, i) => model.stages?.[i]?.trim() || `Stage ${i + 1}`);

export const observationNames = (model: Model): string[] =>
  model.observations?.map(({ name }, k) => name || `Observation ${k + 1}`) ?? [];

export const actionNames = (model: Model): string[] => model.actions?.map(({ name }) => name) ?? [];

export function unusedName(stem: string, taken: string[], separator = ""): string {
  let count = 1;
  while (taken.includes(stem + separator + count)) count++;
  return stem + separator + count;
}

/** The named rates, and the budget where there are actions. */
export const sliderNames = ({ parameters = [], actions }: Model): string[] => [
  ...new Set([...parameters.map(({ name }) => name), ...(actions?.length ? ["budget"] : [])]),
];

export const parameterNamed = ({ parameters }: Model, name: Cell | undefined): Parameter | undefined =>
  parameters?.find((parameter) => parameter.name === name);

export function sliderLabel(model: Model, name: string): string {
  const rate = parameterNamed(model, name);
  return rate ? rate.label || name : "Budget";
}

/** As much of a name as a row of the matrix has room for. */
const ROOM = 13;
const KEPT_START = 4;

/** Names that would look alike if cut short keep their ends instead: "Suba… age 3". Any other is undefined. */
export function abridged(name: string, names: string[]): string | undefined {
  const alike = names.filter((other) => other !== name && other.startsWith(name.slice(0, ROOM - 3)));
  if (name.length <= ROOM || alike.length === 0) return undefined;
  const shared = alike.map((other) => name.split("").findIndex((letter, i) => letter !== other[i]));
  const parting = Math.max(...shared.map((length) => (length < 0 ? name.length - 1 : length)));
  // The end starts at a word if one is near, and never after the letter that tells it from the likest.
  const earliest = Math.min(parting, name.length - (ROOM - KEPT_START - 1));
  const space = name.indexOf(" ", earliest - 1);
  const start = space >= 0 && space < parting ? space + 1 : earliest;
  return `${name.slice(0, KEPT_START)}… ${name.slice(start)}`;
}

export const titleCase = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
