import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import type { Ledger } from "../entries/library.ts";
import { examplesByName } from "../model/examples/index.ts";
import { invented, lifeCycle } from "./models.ts";
import { uncertain, yearly } from "./problems.ts";
import { fastest, round, row, table } from "./timing.ts";

const SIZES = [9, 50, 200];
const rMatrix = (rows: (number | string)[][]) => `matrix(c(${rows.flat().join(",\n")}), ${rows.length}, byrow = TRUE)`;

/** Times the same work in both, and stops if their answers differ. */
export async function againstR(ledger: Ledger): Promise<void> {
  const koala = examplesByName.get("koala") ?? { matrix: [] };
  const x = { name: "f", from: 0.001, to: 0.019, steps: 201 };
  const y = { name: "s", from: 0.3, to: 0.61, steps: 201 };
  const varying = invented({ observations: 10 });
  const drawn = await Promise.all(
    [30, 100].map(async (stages) => {
      const model = uncertain(stages);
      return { stages, model, budget: 500, target: (await ledger.eigen({ model })).lambda + 0.02, spread: 0.1 };
    }),
  );
  const herd = yearly();
  const inputs = [
    `drawn <- list(${drawn.map(({ stages, model, target }) => `robust${stages} = list(matrix = ${rMatrix(model.matrix)}, target = ${target})`)})`,
    `herd <- ${rMatrix(herd.matrix)}; costs <- c(${herd.costs}); budget <- ${herd.request.budget.total}`,
    `koala <- function(f, s) ${rMatrix(koala.matrix)}`,
    `xs <- seq(${x.from}, ${x.to}, length.out = ${x.steps})`,
    `ys <- seq(${y.from}, ${y.to}, length.out = ${y.steps})`,
    `start <- c(${varying.population})`,
    `years <- list(${varying.observations?.map(({ matrix }) => rMatrix(matrix))})`,
    `matrices <- list(${SIZES.map((size) => `eigen${size} = ${rMatrix(lifeCycle(size))}`)})`,
  ];
  writeFileSync(".cache/inputs.R", inputs.join("\n"));
  const lines = execFileSync("Rscript", ["web/bench/plain.R", ".cache/inputs.R"], { encoding: "utf8" }).split("\n");

  /** The tolerance is relative, or a test of our answer against R's. */
  async function compare(
    name: string,
    title: string,
    tolerance: number | ((ours: number, theirs: number) => boolean),
    work: () => Promise<number>,
    repeats = 1,
  ) {
    const [, ms = NaN, answer = NaN] =
      lines
        .find((line) => line.startsWith(`${name} `))
        ?.split(" ")
        .map(Number) ?? [];
    const ours = await fastest(work, repeats);
    if (
      !(typeof tolerance === "number"
        ? Math.abs(ours.result / answer - 1) <= tolerance
        : tolerance(ours.result, answer))
    )
      throw new Error(`${name}: R gives ${answer}, and we give ${ours.result}.`);
    row(title, round(ours.ms), round(ms), `${round(ms / ours.ms)}×`);
  }

  table("Work", "Ours (ms)", "R (ms)", "Ours is faster by");
  await compare("sweep", "`sweep`, 201×201 on the koala", 1e-9, async () => {
    const values = (await ledger.sweep({ model: koala, x, y })).lambda.flat();
    return values.reduce((total: number, value) => total + (value ?? NaN), 0) / values.length;
  });
  // The two draw different years, so they are allowed four standard errors of their difference.
  const simulate = () => ledger.simulate({ model: varying, years: 50, runs: 10_000, threshold: 10 });
  const { expectedMinimum, expectedMinimumError } = await simulate();
  await compare(
    "simulate",
    "`simulate`, 10,000 runs × 50 years, 6 stages",
    (4 * Math.SQRT2 * expectedMinimumError) / expectedMinimum,
    async () => (await simulate()).expectedMinimum,
  );
  // R scores no action on 1,000 draws, so the chances may differ by four of its standard errors.
  const alike = (ours: number, theirs: number) => Math.abs(ours - theirs) <= 4 * Math.sqrt((ours * (1 - ours)) / 1000);
  for (const { stages, ...request } of drawn) {
    const robust = async () => (await ledger.robustPlan(request)).noAction.probability;
    await compare(`robust${stages}`, `\`robustPlan\`, 10,000 draws, 5 actions, ${stages} stages`, alike, robust);
    const informed = async () => (await ledger.information(request)).probability;
    await compare(`robust${stages}`, "`information`, the same", (ours, theirs) => ours > theirs, informed);
  }
  await compare(
    "programme",
    "`programme`, 9 stages, 5 yearly actions, 20 years",
    (ours, theirs) => ours >= theirs * (1 - 1e-6),
    async () => (await ledger.programme(herd.request)).final,
  );
  // The two draw different futures, whose percentiles are within a few birds of each other.
  const plover = { model: examplesByName.get("plover") ?? koala, years: 10, doubt: true, demographic: true };
  const schedule = [1, 0, 8].map((units) => Array(10).fill(units));
  await compare("forecast", "`forecast`, 20,000 futures of the plover, with a plan and without", 0.02, async () => {
    const { futures } = await ledger.forecast({ ...plover, schedule, runs: 20_000 });
    return futures?.median[10] ?? NaN;
  });
  for (const planOnly of [false, true]) {
    const title = planOnly ? "The same, as far as the plan and its odds" : "`decide`, whole, on the plover";
    const decide = () => ledger.decide({ ...plover, budget: { yearly: 40_000 }, planOnly });
    await compare("decide", title, 0.04, async () => (await decide()).futures.assured);
  }
  for (const size of SIZES) {
    const model = { matrix: lifeCycle(size) };
    await compare(
      `eigen${size}`,
      `\`eigen\` in full, ${size} stages`,
      1e-9,
      async () => (await ledger.eigen({ model })).lambda,
      Math.ceil(1e5 / size ** 2),
    );
  }
}
