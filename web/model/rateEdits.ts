/** Changes to named rates, each giving a new model. */
import type { Cell, Effect, Model, Parameter } from "../engine/types.gen.ts";
import { widen } from "./actionEdits.ts";
import { mapNames, namesIn } from "./formulas.ts";
import { setCells } from "./matrixEdits.ts";
import { stageNames, unusedName } from "./names.ts";
import { kindOf, mapRates } from "./rates.ts";

export function usedNames(model: Model): Set<string> {
  const names = new Set<string>();
  for (const cells of [...model.matrix, model.arrivals ?? []])
    for (const cell of cells) if (typeof cell === "string") for (const name of namesIn(cell)) names.add(name);
  return names;
}

/** The named rates that some effects change but no cell uses, as after a new matrix is pasted. */
export function idleTargets(model: Model, effects: Effect[] = []): string[] {
  const named = effects.flatMap(({ targets }) => targets).filter((name) => parameterNames(model).includes(name));
  if (named.length === 0) return [];
  const matrices = [model, ...(model.observations ?? [])];
  const used = matrices.flatMap((one) => [...usedNames(one)]);
  return [...new Set(named)].filter((name) => !used.includes(name));
}

const parameterNames = (model: Model) => model.parameters?.map(({ name }) => name) ?? [];

export function addParameter(model: Model, parameter: Partial<Parameter> = {}): Model {
  return {
    ...model,
    parameters: [
      ...(model.parameters ?? []),
      { name: unusedName("r", parameterNames(model)), value: 0.5, ...parameter },
    ],
  };
}

export const changeParameter = (model: Model, index: number, change: Partial<Parameter>): Model => ({
  ...model,
  parameters: model.parameters?.map((parameter, i) => (i === index ? { ...parameter, ...change } : parameter)),
});

/** Puts text in place of a name in every formula. */
function substitute(model: Model, name: string, text: string): Model {
  const inCell = (cell: Cell): Cell => {
    if (typeof cell === "number") return cell;
    const formula = mapNames(cell, (found) => (found === name ? text : found));
    return formula === text && Number(text) > 0 ? Number(text) : formula;
  };
  const inMatrix = (rows: Cell[][]) => rows.map((cells) => cells.map(inCell));
  return {
    ...model,
    matrix: inMatrix(model.matrix),
    ...(model.arrivals && { arrivals: model.arrivals.map(inCell) }),
    fecundity: model.fecundity && inMatrix(model.fecundity),
    observations: model.observations?.map((observation) => ({
      ...observation,
      matrix: inMatrix(observation.matrix),
      fecundity: observation.fecundity && inMatrix(observation.fecundity),
    })),
  };
}

export function renameParameter(model: Model, index: number, name: string): Model {
  const old = model.parameters?.[index]?.name ?? "";
  const renamed = changeParameter(model, index, { name });
  if (parameterNames(renamed).includes(old)) return renamed; // a duplicate from a file keeps the formulas
  return mapRates(substitute(renamed, old, name), (target) => (target === old ? name : target));
}

/** The formulas keep the rate's value as a number, so λ is unchanged. */
export function removeParameter(model: Model, index: number): Model {
  const { name = "", value = 0 } = model.parameters?.[index] ?? {};
  const without = { ...model, parameters: model.parameters?.toSpliced(index, 1) };
  return mapRates(substitute(without, name, value < 0 ? `(${value})` : String(value)), (target) =>
    target === name ? undefined : target,
  );
}

/** Turns a numeric cell into a named rate, which has a slider. */
export function nameCell(model: Model, row: number, column: number): Model {
  const stages = stageNames(model);
  const isSurvival = kindOf(model, row, column) === "survival";
  const value = Number(model.matrix[row]?.[column]);
  const name = unusedName(isSurvival ? "s" : model.fecundity ? "f" : "a", parameterNames(model));
  const parameter = {
    name,
    value,
    label: `${stages[column]} to ${stages[row]}`,
    max: isSurvival && value <= 1 ? 1 : undefined,
  };
  return setCells(addParameter(model, parameter), row, column, [[name]]);
}

/** A rate's range as a fraction of its value, on the side where that is wider. */
export function giveOrTake({ value, range }: Parameter): number | undefined {
  if (!range || value === 0) return undefined;
  return Number((Math.max(value - range[0], range[1] - value) / Math.abs(value)).toPrecision(9));
}

/** The range that lies within a fraction of a rate's value, cut to its bounds. */
export function rangeWithin({ value, min = 0, max = Infinity }: Parameter, fraction: number): [number, number] {
  const [low, high] = widen(value, Math.abs(fraction));
  return [Math.max(min, low), Math.min(max, high)];
}
