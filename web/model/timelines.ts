/** Numbers that change with the years. */
import type { Model, Waypoint } from "../engine/types.gen.ts";
import { functionsIn } from "./formulas.ts";
import { stageNames } from "./names.ts";
import { readNumber } from "./numbers.ts";
import { changeParameter, nameCell, usedNames } from "./rateEdits.ts";
import { parseRate, rateChoices, rateLabel } from "./rates.ts";

/** A value now, and the points that it then passes through. */
export interface Timeline {
  value: number;
  overTime: Waypoint[];
}

export const changesWithTime = ({ parameters = [], catastrophes = [], matrix }: Model): boolean =>
  [...parameters, ...catastrophes].some(({ overTime }) => overTime?.length) ||
  matrix.some((cells) => cells.some((cell) => typeof cell === "string" && functionsIn(cell).includes("step")));

/** The rates that could be given a change: named ones that are in use and have none, and cells that are plain numbers. */
export function changeable(model: Model): [name: string, label: string][] {
  const used = usedNames(model);
  const named =
    model.parameters?.filter(({ name, overTime }) => used.has(name) && !overTime).map(({ name }) => name) ?? [];
  const cells = rateChoices(model).flatMap(({ name }) => {
    const { row = -1, column = -1 } = parseRate(name) ?? {};
    return typeof model.matrix[row]?.[column] === "number" ? [name] : [];
  });
  return [...named, ...cells].map((name) => [name, rateLabel(model, stageNames(model), name)]);
}

/** Starts a rate's change, as a level line to a step. A cell is first given a name. */
export function addTimeline(model: Model, name: string, step: number): Model {
  const { row, column = 0 } = parseRate(name) ?? {};
  const named = row === undefined ? model : nameCell(model, row, column);
  const { parameters = [] } = named;
  const index = row === undefined ? parameters.findIndex((rate) => rate.name === name) : parameters.length - 1;
  return changeParameter(named, index, { overTime: [{ step, value: parameters[index]?.value ?? 0 }] });
}

/** A column with a value for each step, from this one. It gives the reason if the text is not that. */
export function readColumn(text: string): Timeline | string {
  const items = text.trim().split(/,?[ \t]*\r?\n|\t|,? +|;/);
  const values = items.map((item) => readNumber(item));
  const odd = values.indexOf(undefined);
  if (odd >= 0)
    return `Value ${odd + 1} is ${items[odd] ? `“${items[odd]?.slice(0, 40)}”` : "empty"}. Give only numbers, one for each step.`;
  if (/[^\s,][ \t;,]*[ \t;][^\s,]/.test(text) && /\S\s*\n\s*\S/.test(text))
    return "That is several columns. Paste only the values.";
  const [value = 0, ...later] = values.filter((one) => one !== undefined);
  if (later.length === 0) return "Give at least two values: the present one, and the next.";
  return { value, overTime: later.map((one, k) => ({ step: k + 1, value: one })) };
}

export const isEveryStep = (points: Waypoint[]): boolean => points.every(({ step }, k) => step === k + 1);
