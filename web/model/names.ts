/** What a model's parts are called. */
import type { Model } from "../engine/types.gen.ts";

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

export function sliderLabel(model: Model, name: string): string {
  const rate = model.parameters?.find((parameter) => parameter.name === name);
  return rate ? rate.label || name : "Budget";
}
