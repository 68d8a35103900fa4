/** Changes to stages and cells, each giving a new model. */
import type { Cell, Model } from "../engine/types.gen.ts";
import { mapCounts } from "./formulas.ts";
import { groupName, keptRun, runOf } from "./groups.ts";
import { parameterNamed } from "./names.ts";
import { readNumber } from "./numbers.ts";
import { cellName, kindOf, mapRates, markedAs, parseRate, stageRateName } from "./rates.ts";

/** A blank is 0, as in a spreadsheet. Anything that is not a number is a formula, for the engine to judge. */
export function cellFromText(typed: string): Cell {
  const text = typed.trim().replace(/^=\s*/, "");
  return /^[-–—]?$/.test(text) ? 0 : (readNumber(text) ?? text);
}

const square = (size: number, cell: (row: number, column: number) => Cell): Cell[][] =>
  Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => cell(row, column)));

/**
 * A guess at the fecundity: the first row, but for its first cell, which is more often survival. A stage that adds
 * more than one individual to another is breeding, so all that it sends to earlier stages is taken as births too.
 */
export function proposeFecundity(model: Model): Model {
  const at = (row: number, column: number) => model.matrix[row]?.[column] ?? 0;
  const prolific = model.matrix.map((_, column) =>
    model.matrix.some((cells, row) => row > 0 && Number(cells[column]) > 1),
  );
  const isBirths = (row: number, column: number) =>
    (row === 0 && column > 0) || Number(at(row, column)) > 1 || (prolific[column] && row < column);
  return {
    ...model,
    fecundity: square(model.matrix.length, (row, column) => (isBirths(row, column) ? at(row, column) : 0)),
  };
}

/** The cells that `proposeFecundity` would mark. */
export function likelyBirths(model: Model): [row: number, column: number][] {
  const { fecundity = [] } = proposeFecundity(model);
  return fecundity.flatMap((cells, row) =>
    cells.flatMap((cell, column): [number, number][] => (cell === 0 ? [] : [[row, column]])),
  );
}

/** Marks births where there can be no doubt. A cell of 1 or less could be movement, and one on the diagonal holds survivors. */
export function markSureBirths(model: Model): Model {
  const births = model.fecundity ? [] : likelyBirths(model);
  const isSure = births.every(([row, column]) => row !== column && Number(model.matrix[row]?.[column]) > 1);
  return births.length > 0 && isSure ? proposeFecundity(model) : model;
}

export const blankModel = (): Model => ({ name: "", stages: ["", "", ""], matrix: square(3, () => 0) });

export const isBlank = (model: Model): boolean => model.matrix.every((row) => row.every((cell) => cell === 0));

function overlay(rows: Cell[][], top: number, left: number, block: Cell[][]): Cell[][] {
  return rows.map((cells, row) =>
    block[row - top] ? cells.map((cell, column) => block[row - top]?.[column - left] ?? cell) : cells,
  );
}

/** Writes a block of cells. One that was all fecundity stays so. */
export function setCells(model: Model, top: number, left: number, block: Cell[][]): Model {
  const parts = block.map((cells, r) =>
    cells.map((cell, c) =>
      kindOf(model, top + r, left + c) === "fecundity" ? markedAs(cell) : (model.fecundity?.[top + r]?.[left + c] ?? 0),
    ),
  );
  return {
    ...model,
    matrix: overlay(model.matrix, top, left, block),
    fecundity: model.fecundity && overlay(model.fecundity, top, left, parts),
  };
}

export function setFecundity(model: Model, top: number, left: number, block: Cell[][]): Model {
  return { ...model, fecundity: overlay(model.fecundity ?? square(model.matrix.length, () => 0), top, left, block) };
}

export function renameStage(model: Model, stage: number, name: string): Model {
  return { ...model, stages: model.matrix.map((_, i) => (i === stage ? name : (model.stages?.[i] ?? ""))) };
}

/** A list with no sample in it is left out, as version 1 needs. */
const samples = (sizes: number[]) => (sizes.some(Boolean) ? sizes : undefined);

export const setBirthSampleSize = (model: Model, stage: number, size: number): Model => ({
  ...model,
  birthSampleSizes: model.matrix.map((_, i) => (i === stage ? size : (model.birthSampleSizes?.[i] ?? 0))),
});

export const setSampleSize = (model: Model, stage: number, size: number): Model => ({
  ...model,
  sampleSizes: samples(model.matrix.map((_, i) => (i === stage ? size : (model.sampleSizes?.[i] ?? 0)))),
});

/** Keeps, in order, the stages with the given indexes; an index past the end makes a new, empty stage. */
function keepStages(model: Model, order: number[]): Model {
  const recount = (cell: Cell) => (typeof cell === "string" ? mapCounts(cell, (run) => keptRun(run, order)) : cell);
  const pick = (rows: Cell[][]) => order.map((row) => order.map((column) => recount(rows[row]?.[column] ?? 0)));
  const moved = mapRates(model, (name) => {
    const run = runOf(name);
    const kept = run && keptRun(run, order);
    if (run) return kept && groupName(kept);
    const { part, row, column } = parseRate(name) ?? {};
    if (column === undefined) return name;
    const [newRow, newColumn] = [order.indexOf(row ?? column), order.indexOf(column)];
    if (newRow < 0 || newColumn < 0) return undefined;
    return part ? stageRateName(part, newColumn) : cellName(newRow, newColumn);
  });
  return {
    ...moved,
    stages: order.map((i) => model.stages?.[i] ?? ""),
    matrix: pick(model.matrix),
    fecundity: model.fecundity && pick(model.fecundity),
    population: model.population && order.map((i) => model.population?.[i] ?? 0),
    ...(model.arrivals && { arrivals: order.map((i) => recount(model.arrivals?.[i] ?? 0)) }),
    sampleSizes: samples(order.map((i) => model.sampleSizes?.[i] ?? 0)),
    birthSampleSizes: model.birthSampleSizes && order.map((i) => model.birthSampleSizes?.[i] ?? 0),
    observations: model.observations?.map((observation) => ({
      ...observation,
      matrix: pick(observation.matrix),
      fecundity: observation.fecundity && pick(observation.fecundity),
    })),
  };
}

export const resize = (model: Model, size: number): Model => keepStages(model, [...Array(size).keys()]);

export const removeStage = (model: Model, stage: number): Model =>
  keepStages(model, [...model.matrix.keys()].toSpliced(stage, 1));

/** Which of a model's stages each of another's is: the one of the same name, or else the one in its place, or else new. */
function matchStages(model: Model, source: Model): number[] {
  const keys = ({ matrix, stages }: Model) => matrix.map((_, i) => stages?.[i]?.trim().toLowerCase() ?? "");
  const [old, incoming] = [keys(model), keys(source)];
  const isOnly = (names: string[], name: string) => names.indexOf(name) === names.lastIndexOf(name);
  const named = incoming.map((name) => (name && isOnly(old, name) && isOnly(incoming, name) ? old.indexOf(name) : -1));
  return named.map((match, i) => (match >= 0 ? match : named.includes(i) ? old.length + incoming.length + i : i));
}

/** Takes another's matrix, and whatever came with it, and keeps the actions and settings. */
export function withMatrixOf(model: Model, source: Model): Model {
  const { name: _, parameters: incoming = [], ...parts } = source;
  const kept = model.parameters?.filter(({ name }) => !incoming.some((other) => other.name === name)) ?? [];
  // A file of formulas seldom says how its rates vary, and correlations rest on that.
  const varied = incoming.map((rate) => {
    const variation = parameterNamed(model, rate.name)?.variation;
    return variation ? { variation, ...rate } : rate;
  });
  const parameters = [...kept, ...varied];
  const order = matchStages(model, source);
  // The old marks say nothing of a new stage's births.
  const marks = order.every((stage) => stage < model.matrix.length) ? {} : { fecundity: undefined };
  return markSureBirths({
    ...setCells(keepStages(model, order), 0, 0, source.matrix),
    ...marks,
    ...parts,
    ...(parameters.length > 0 && { parameters }),
  });
}
