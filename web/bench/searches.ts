/** How much slower the hardest budget problems are than the usual. */
import type { Ledger } from "../entries/library.ts";
import { tangled } from "./problems.ts";
import { round, row, table } from "./timing.ts";

const PROBLEMS = 200;

/** The lesser time of two tries, so that a pause for garbage is not taken for a hard problem. */
async function timed<T>(times: number[], work: () => Promise<T>): Promise<T> {
  const start = performance.now();
  await work();
  const middle = performance.now();
  const result = await work();
  times.push(Math.min(middle - start, performance.now() - middle));
  return result;
}

export async function searches(ledger: Ledger): Promise<void> {
  const times: Record<"allocate" | "leastCost", number[]> = { allocate: [], leastCost: [] };
  for (let seed = 0; seed < PROBLEMS; seed++) {
    const { model, budget, reach } = tangled(seed);
    const { baseline, lambda } = await timed(times.allocate, () => ledger.allocate({ model, budget }));
    const target = Math.max(0.01, baseline + reach * (lambda - baseline));
    await timed(times.leastCost, () => ledger.leastCost({ model, target }));
  }
  table(`${PROBLEMS} seeded problems`, "Median (ms)", "Slowest (ms)", "Ratio");
  for (const [name, all] of Object.entries(times)) {
    const [median = NaN, slowest] = [all.sort((p, q) => p - q)[PROBLEMS / 2], Math.max(...all)];
    row(`\`${name}\``, round(median), round(slowest), `${round(slowest / median)}×`);
  }
}
