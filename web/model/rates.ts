/** The names by which actions and views refer to rates: a parameter, "[row,column]", "[survival,2]" or "[fecundity]". */
import type { Cell, Effect, MapAxis, Model } from "../engine/types.gen.ts";
import { groupLabel, isGroup } from "./groups.ts";
import { parameterNamed, stageNames } from "./names.ts";

const MOST_CELL_CHOICES = 300;
const MOST_DEFAULTS = 24;

type Part = "survival" | "fecundity";

export interface RateChoice {
  name: string;
  label: string;
  group: string;
}

/** A bracketed name, with rows and columns counted from 0. */
export function parseRate(name: string): { part?: Part; row?: number; column?: number } | undefined {
  const [, row, part, column] = /^\s*\[\s*(?:(\d+)|(survival|fecundity))\s*(?:,\s*(\d+)\s*)?\]\s*$/.exec(name) ?? [];
  const index = (digits?: string) => (digits ? Number(digits) - 1 : undefined);
  return row || part ? { part: part as Part | undefined, row: index(row), column: index(column) } : undefined;
}

export const cellName = (row: number, column: number): string => `[${row + 1},${column + 1}]`;
export const stageRateName = (part: Part, column: number): string => `[${part},${column + 1}]`;

/** An empty cell is marked as fecundity by the formula "0", so the mark outlasts the number. */
export const markedAs = (cell: Cell): Cell => (cell === 0 ? "0" : cell);

export function kindOf(model: Model, row: number, column: number): Part | "both" | undefined {
  const part = model.fecundity?.[row]?.[column];
  if (part === undefined) return undefined;
  if (part === 0) return "survival";
  return String(part) === String(model.matrix[row]?.[column]) ? "fecundity" : "both";
}

function hasPart(model: Model, part: Part, column: number): boolean {
  return model.matrix.some((cells, row) => {
    const kind = kindOf(model, row, column);
    return cells[column] !== 0 && (kind === part || kind === "both");
  });
}

export function hasRate(model: Model, name: string): boolean {
  const rate = parseRate(name);
  if (!rate) return model.parameters?.some((parameter) => parameter.name === name) ?? false;
  const { part, row = -1, column = -1 } = rate;
  return part ? hasPart(model, part, column) : model.matrix[row]?.[column] !== undefined;
}

export function rateLabel(model: Model, stages: string[], name: string): string {
  if (isGroup(name)) return groupLabel(stages, name);
  const rate = parseRate(name);
  if (!rate) return parameterNamed(model, name)?.label?.trim() || name;
  const { part, row, column } = rate;
  if (column === undefined) return `All ${part}`;
  return part ? `${stages[column] ?? name} ${part}` : `${stages[column] ?? name} → ${stages[row ?? -1] ?? name}`;
}

const stageRates = (model: Model): string[] =>
  (["survival", "fecundity"] as const).flatMap((part) =>
    model.matrix.flatMap((_, column) => (hasPart(model, part, column) ? [stageRateName(part, column)] : [])),
  );

function cellRates(model: Model): string[] {
  const names: string[] = [];
  for (let column = 0; column < model.matrix.length && names.length < MOST_CELL_CHOICES; column++) {
    model.matrix.forEach((cells, row) => {
      if (cells[column] !== 0) names.push(cellName(row, column));
    });
  }
  return names;
}

const namedRates = (model: Model): string[] => model.parameters?.map(({ name }) => name) ?? [];
const groupOf = (name: string) => (parseRate(name)?.part ? "Stages" : parseRate(name) ? "Single cells" : "Named rates");

/** The rates to offer, with any extra names first. A stage's rate is told apart from a named rate that reads the same. */
export function rateChoices(model: Model, extra: string[] = []): RateChoice[] {
  const stages = stageNames(model);
  const usual = [...namedRates(model), ...stageRates(model), ...cellRates(model)];
  const names = new Set([...extra.filter((name) => !usual.includes(name)), ...usual]);
  const named = new Set(namedRates(model).map((name) => rateLabel(model, stages, name).toLowerCase()));
  return [...names].map((name) => {
    const label = rateLabel(model, stages, name);
    const clashes = parseRate(name) && named.has(label.toLowerCase());
    return { name, label: clashes ? `${label} (by stage)` : label, group: groupOf(name) };
  });
}

export const isAllFormulas = ({ matrix }: Model): boolean =>
  matrix.every((cells) => cells.every((cell) => cell === 0 || typeof cell === "string"));

/** The rates that best describe a model: its named rates if every cell uses them, else its stages, else its cells. */
export function defaultRates(model: Model): string[] {
  const named = model.parameters?.filter(({ value }) => value !== 0).map(({ name }) => name) ?? [];
  const lists = [isAllFormulas(model) ? named : [], stageRates(model), named, cellRates(model)];
  return (lists.find((names) => names.length > 0) ?? []).slice(0, MOST_DEFAULTS);
}

/** Rewrites every reference to a rate or a group. One that maps to undefined is dropped, or left for the user to choose. */
export function mapRates(model: Model, map: (name: string) => string | undefined): Model {
  const all = (names: string[]) => names.flatMap((name) => map(name) ?? []);
  const pair = (names?: [string, string]): [string, string] | undefined => {
    const [x, y] = all(names ?? []);
    return x && y ? [x, y] : undefined;
  };
  const retarget = (effects: Effect[]) => effects.map((effect) => ({ ...effect, targets: all(effect.targets) }));
  const correlations = model.correlations?.flatMap((one) => {
    const ends = pair(one.pair);
    return ends ? [{ ...one, pair: ends }] : [];
  });
  const { robustness, budget, decision } = model.settings ?? {};
  const axis = (given: MapAxis): MapAxis => (given.rate ? { ...given, rate: map(given.rate) } : given);
  return {
    ...model,
    crowding: model.crowding && { ...model.crowding, targets: model.crowding.targets && all(model.crowding.targets) },
    actions: model.actions?.map((action) => ({
      ...action,
      covers: action.covers && { ...action.covers, of: map(action.covers.of) ?? "" },
      effects: retarget(action.effects),
    })),
    ...(model.damage && { damage: model.damage.map((one) => (one.of ? { ...one, of: map(one.of) ?? "gone" } : one)) }),
    catastrophes: model.catastrophes?.map((one) => ({ ...one, effects: retarget(one.effects) })),
    scenarios: model.scenarios?.map((one) => (one.effects ? { ...one, effects: retarget(one.effects) } : one)),
    correlations: correlations?.length ? correlations : undefined,
    settings: model.settings && {
      ...model.settings,
      decision: decision && { ...decision, of: decision.of && map(decision.of) },
      budget: budget && {
        ...budget,
        map: budget.map?.every(({ rate }) => !rate || map(rate))
          ? [axis(budget.map[0]), axis(budget.map[1])]
          : undefined,
      },
      robustness: robustness && {
        ...robustness,
        vary: robustness.vary && all(robustness.vary),
        plane: pair(robustness.plane),
        rate: robustness.rate && map(robustness.rate),
        family:
          robustness.family &&
          all([robustness.family.rate]).map((rate) => ({ rate, values: robustness.family?.values ?? [] }))[0],
      },
    },
  };
}

/** Whether a rate is known to be a chance, so that an amount added to it is in percentage points. */
export function isChance(model: Model, name: string): boolean {
  const rate = parseRate(name);
  if (!rate) return parameterNamed(model, name)?.max === 1;
  return (rate.part ?? kindOf(model, rate.row ?? -1, rate.column ?? -1)) === "survival";
}
