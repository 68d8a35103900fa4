import type { Ledger } from "../entries/library.ts";
import { invented } from "./models.ts";
import { fastest, round, row, table } from "./timing.ts";

/** A fresh engine, and the size of its memory in MB. That never shrinks, so it is also the peak. */
export type Start = () => Promise<{ ledger: Ledger; megabytes(): number }>;

const TASKS: [title: string, usual: number, work: (ledger: Ledger, size: number) => () => Promise<unknown>][] = [
  ["`eigen`: stages", 50, (ledger, stages) => ledger.eigen.bind(null, { model: invented({ stages }) })],
  [
    "`allocate`: actions",
    5,
    (ledger, actions) => ledger.allocate.bind(null, { model: invented({ stages: 9, actions }), budget: 1000 }),
  ],
  [
    "`simulate`: runs",
    10_000,
    (ledger, runs) =>
      ledger.simulate.bind(null, { model: invented({ observations: 10 }), years: 50, runs, threshold: 10 }),
  ],
  [
    "`ltre`: observations",
    20,
    (ledger, observations) =>
      ledger.ltre.bind(null, { model: invented({ stages: 9, observations }), design: "random" }),
  ],
];

export async function scaling(start: Start): Promise<void> {
  table("Ten times the size", "Sizes", "Time (ms)", "Engine memory (MB)");
  for (const [title, usual, work] of TASKS) {
    const { ledger, megabytes } = await start();
    const [times, memories]: [string[], string[]] = [[], []];
    for (const size of [usual, 10 * usual]) {
      times.push(round((await fastest(work(ledger, size))).ms));
      memories.push(round(megabytes()));
    }
    row(title, `${usual} → ${10 * usual}`, times.join(" → "), memories.join(" → "));
  }
  const { ledger, megabytes } = await start();
  const model = invented({ stages: 9 });
  const memories: string[] = [];
  for (let call = 1; call <= 10_000; call++) {
    await ledger.eigen({ model });
    if (call === 1000 || call === 10_000) memories.push(round(megabytes()));
  }
  row("`eigen`: calls", "1000 → 10000", "", memories.join(" → "));
}
