/** Invented problems to time. */
import type { Action, Effect, Model, Parameter } from "../engine/types.gen.ts";
import { lifeCycle } from "./models.ts";

/** The life cycle with its first row, bar staying, marked as births. */
function marked(stages: number): Model {
  const matrix = lifeCycle(stages);
  return {
    matrix,
    fecundity: matrix.map((cells, row) => cells.map((cell, column) => (row === 0 && column > 0 ? cell : 0))),
    census: "before",
  };
}

/** Five actions whose prices and effects are uncertain. */
export function uncertain(stages: number): Model {
  const targets = ["[fecundity]", "[survival,1]", "[survival,2]", "[survival,4]", "[2,1]"];
  const actions = targets.map(
    (target, a): Action => ({
      name: `Action ${a + 1}`,
      cost: [
        [180, 420],
        [100, 300],
        [80, 160],
        [20, 110],
        [90, 130],
      ][a] as [number, number],
      effects: [{ targets: [target], change: [0.005, 0.035], relative: true }],
    }),
  );
  return { ...marked(stages), actions };
}

/** Nine stages, and five yearly actions with diminishing returns, each on the advance from one stage. */
export function yearly() {
  const [matrix, costs] = [lifeCycle(9), [100, 110, 120, 130, 140]];
  const model: Model = {
    matrix: matrix.map((cells, row) =>
      cells.map((cell, column) => (row === column + 1 && column < 5 ? `g${row}` : cell)),
    ),
    parameters: costs.map((_, a) => ({ name: `g${a + 1}`, value: matrix[a + 1]?.[a] ?? 0, max: 0.6 })),
    population: matrix.map(() => 100),
    actions: costs.map((cost, a) => ({
      name: `Action ${a + 1}`,
      cost,
      yearly: true,
      returns: "diminishing",
      effects: [{ targets: [`g${a + 1}`], change: 0.05 }],
    })),
  };
  return { matrix, costs, request: { model, years: 20, budget: { total: 10_000 } } };
}

/** Park and Miller's generator. */
function seeded(seed: number) {
  let state = 1 + ((seed * 1_000_003 + 12_345) % 2_147_483_646);
  return (low = 0, high = 1) => {
    state = (state * 48_271) % 2_147_483_647;
    return low + ((high - low) * state) / 2_147_483_647;
  };
}

/** Up to 12 stages and 10 actions, with set-up costs, caps and side effects, for either goal. `reach` places a target. */
export function tangled(seed: number): { model: Model; budget: number; reach: number } {
  const draw = seeded(seed);
  const [stages, count, sign] = [Math.floor(draw(2, 13)), Math.floor(draw(2, 11)), draw() < 0.5 ? 1 : -1];
  const parameters: Parameter[] = [];
  const rate = (name: string, low: number, high: number, max: number) => {
    parameters.push({ name, value: draw(low, high), max });
    return name;
  };
  const columns = Array.from({ length: stages }, (_, j) => ({
    s: rate(`s${j}`, 0.3, 0.9, 1),
    g: j + 1 < stages ? rate(`g${j}`, 0.2, 0.8, 1) : "0",
    f: j > 0 ? rate(`f${j}`, 0.1, 2, 6) : 0,
  }));
  const matrix = columns.map((_, i) =>
    columns.map(({ s, g, f }, j) => (i === j ? `${s}*(1-${g})` : i === j + 1 ? `${s}*${g}` : i === 0 ? f : 0)),
  );
  const effect = (size: number): Effect => ({
    targets: [parameters[Math.floor(draw(0, parameters.length))]?.name ?? ""],
    change: size * draw(0.05, 0.3),
    relative: true,
  });
  const actions = Array.from({ length: count }, (_, a): Action => {
    const setupCost = draw() < 1 / 3 ? draw(0, 500) : 0;
    return {
      name: `Action ${a + 1}`,
      cost: 100 * 20 ** draw(),
      returns: draw() < 0.5 ? "linear" : "diminishing",
      setupCost,
      maxSpend: draw() < 1 / 3 ? setupCost + draw(0, 1500) : undefined,
      effects: draw() < 1 / 3 ? [effect(sign), effect(sign * draw(-0.6, 0.4))] : [effect(sign)],
    };
  });
  return {
    model: { matrix, parameters, actions, goal: sign > 0 ? "increase" : "decrease" },
    budget: 300 * 100 ** draw(),
    reach: draw(0.3, 1.2),
  };
}
