/** Invented models of awkward shapes, each with all that the views can use, and the parts that its shape could upset. */

const scaled = (matrix, factor) => matrix.map((row, i) => row.map((value, j) => value * factor(i, j)));

function complete(name, stages, matrix, fecundity) {
  const action = (title, cost, target, change) => ({
    name: title,
    cost,
    effects: [{ targets: [target], change, relative: true }],
  });
  return {
    version: 1,
    name,
    stages,
    matrix,
    fecundity,
    population: stages.map(() => 20),
    actions: [
      action("Nest boxes", [2000, 4000], "[fecundity]", 0.1),
      action("Fence", [5000, 9000], "[survival]", 0.02),
    ],
    settings: { portfolio: { samples: 100 }, outlook: { runs: 100 } },
    observations: [1, 2, 3, 4].map((year) => ({
      name: `${2020 + year}`,
      matrix: scaled(matrix, (i, j) => 1 + 0.08 * Math.sin(2 * year + i + 3 * j)),
    })),
  };
}

const square = (n, entry) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
const births = (i, j) => (i === 0 && j >= 4 ? 0.3 : 0);

const cull = { name: "Cull", cost: 50, effects: [{ targets: ["[count]"], change: -1 }] };
const herd = complete("Crowded, with a cull", ["Adult"], [[1.1]], [[0.3]]);

export const shapes = [
  {
    model: {
      ...herd,
      version: 2,
      crowding: { form: "beverton-holt", capacity: 50, targets: ["[fecundity]"] },
      actions: [cull, ...herd.actions],
    },
    places: ["decision", "growth", "budget", "robustness/aim", "outlook/simulation", "portfolio/robust"],
  },
  {
    model: complete("One stage", ["Adult"], [[0.97]], [[0.27]]),
    places: [
      "growth",
      "budget/switching",
      "budget/map",
      "variation/random",
      "variation/fixed",
      "robustness/aim",
      "outlook/life",
      "robustness/tolerance",
      "robustness/level",
      "portfolio/robust",
      "portfolio/information",
    ],
  },
  {
    model: complete(
      "Thirty stages",
      Array.from({ length: 30 }, (_, age) => `Age ${age}`),
      square(30, (i, j) => (i === j + 1 ? 0.85 : births(i, j))),
      square(30, births),
    ),
    places: ["growth", "variation/random", "robustness/aim", "outlook/life", "robustness/tolerance"],
  },
  {
    model: complete(
      "Reducible",
      ["Calf", "Breeder", "Post-breeding"],
      [
        [0, 0.3, 0],
        [0.6, 0.8, 0],
        [0, 0.08, 0.85],
      ],
      square(3, (i, j) => (i === 0 && j === 1 ? 0.3 : 0)),
    ),
    places: ["growth", "value", "variation/random", "robustness/aim", "outlook/life", "robustness/tolerance"],
  },
];
