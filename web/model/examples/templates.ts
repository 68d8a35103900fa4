/** Matrices A–H of Baxter et al. (2006), table 1, with the rates and prices of its figure 2. */
import type { Cell, Model, Parameter } from "../../engine/types.gen.ts";

const RATES: Parameter[] = [
  { name: "f", label: "Fecundity", value: 0.5, max: 3 },
  { name: "s", label: "Survival", value: 0.55, max: 1 },
  { name: "j", label: "Juvenile survival", value: 0.4, max: 1 },
  { name: "α", label: "First survival, relative to s", value: 0.7, max: 1 },
  { name: "β", label: "Second survival, relative to s", value: 0.9, max: 1 },
];

const ACTIONS: Record<string, string> = { f: "Breeding aid", s: "Survival aid", j: "Juvenile care" };

const MATRICES: [title: string, rows: string][] = [
  ["A: breeds once", "0 f; s 0"],
  ["B: one survival rate", "0 f; s s"],
  ["C: young survive in proportion", "0 f; α*s s"],
  ["D: young survive separately", "0 f; j s"],
  ["E: breeds once, late", "0 0 0 f; α*s 0 0 0; 0 β*s 0 0; 0 0 s 0"],
  ["F: matures late", "0 0 f; s 0 0; 0 s s"],
  ["G: breeds twice", "0 f f; s 0 0; 0 s 0"],
  ["H: survival rises with age", "0 f f; α*s 0 0; 0 β*s s"],
];

export const templates = MATRICES.map(([title, rows]): Model => {
  const matrix = rows.split("; ").map((row) => row.split(" ").map((cell): Cell => (cell === "0" ? 0 : cell)));
  const parameters = RATES.filter(({ name }) => rows.includes(name));
  return {
    name: `Matrix ${title}`,
    notes:
      "A template. Its counts, rates, prices and budget are invented: a unit of fecundity costs 0.3 times as much as a unit of survival. The count is taken as just before breeding.",
    source: "Baxter et al. (2006), Conservation Biology 20: 893–905, table 1.",
    stages: matrix.map((_, i) => (i === 0 ? "Young" : matrix.length === 2 ? "Adult" : `Age ${i + 1}`)),
    parameters,
    matrix,
    fecundity: matrix.map((cells, row) => cells.map((cell) => (row === 0 ? cell : 0))),
    census: "before",
    population: matrix.map(() => 100),
    actions: parameters
      .filter(({ name }) => name in ACTIONS)
      .map(({ name }) => ({
        name: ACTIONS[name] ?? name,
        cost: name === "f" ? 3000 : 10000,
        effects: [{ targets: [name], change: 0.1 }],
      })),
    settings: {
      decision: { aim: "growth", budget: { total: 20000 } },
      budget: { map: [{ rate: "f" }, { rate: "s" }] },
    },
  };
});
