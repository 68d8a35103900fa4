/** Invented models of any size. */
import type { Model } from "../engine/types.gen.ts";

/** A life cycle in which each stage stays, grows or breeds. `year` picks one of many such matrices. */
export function lifeCycle(size: number, year = 0): number[][] {
  const wobble = (k: number) => Math.abs((Math.sin(12.9898 * k + 78.233 * year + 1) * 43758.5453) % 1);
  const cell = (row: number, column: number) => {
    if (row === column) return 0.3 + 0.2 * wobble(column);
    if (row === column + 1) return 0.3 + 0.2 * wobble(size + column);
    return row === 0 ? 0.1 + 0.4 * wobble(2 * size + column) : 0;
  };
  return Array.from({ length: size }, (_, row) =>
    Array.from({ length: size }, (_, column) => Number(cell(row, column).toFixed(4))),
  );
}

export function invented({ stages = 6, actions = 0, observations = 0 }): Model {
  return {
    matrix: lifeCycle(stages),
    population: Array.from({ length: stages }, () => 100),
    observations: Array.from({ length: observations }, (_, year) => ({ matrix: lifeCycle(stages, year) })),
    actions: Array.from({ length: actions }, (_, a) => ({
      name: `Action ${a + 1}`,
      cost: 100 + 10 * a,
      returns: "diminishing",
      effects: [{ targets: [`[1,${1 + (a % stages)}]`], change: -0.1, relative: true }],
    })),
    goal: "decrease",
  };
}
