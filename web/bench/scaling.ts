import type { Model } from "../engine/types.gen.ts";
import type { Ledger } from "../entries/library.ts";
import { examplesByName } from "../model/examples/index.ts";
import { invented } from "./models.ts";
import { uncertain, yearly } from "./problems.ts";
import { fastest, round, row, table } from "./timing.ts";

/** A fresh engine, and the size of its memory in MB. That never shrinks, so it is also the peak. */
export type Start = () => Promise<{ ledger: Ledger; megabytes(): number }>;

const plover = examplesByName.get("plover") as Model;
const programme = { model: plover, years: 10, budget: { yearly: 40_000 }, doubt: true, demographic: true };

/** An invented series that wavers about 120. */
const counts = (years: number) =>
  Array.from({ length: years }, (_, year) => ({ year, count: Math.round(120 + 15 * Math.sin(year)) }));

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
    "`simulate`: years",
    50,
    (ledger, years) =>
      ledger.simulate.bind(null, { model: invented({ observations: 10 }), years, runs: 10_000, threshold: 10 }),
  ],
  [
    "`forecast`: stages, with 1,000 futures",
    20,
    (ledger, stages) =>
      ledger.forecast.bind(null, { model: invented({ stages, observations: 3 }), years: 50, schedule: [], runs: 1000 }),
  ],
  [
    "`programme`: years",
    20,
    (ledger, years) => ledger.programme.bind(null, { ...yearly().request, years, budget: { yearly: 500 } }),
  ],
  ["`decide`: years", 10, (ledger, years) => ledger.decide.bind(null, { ...programme, years })],
  ["`decide`: runs", 2000, (ledger, runs) => ledger.decide.bind(null, { ...programme, runs })],
  ["`trend`: rows", 50, (ledger, rows) => ledger.trend.bind(null, { rows: counts(rows) })],
  [
    "`track`: recorded years",
    20,
    (ledger, years) =>
      ledger.track.bind(null, {
        model: { ...plover, countError: 0.1, record: counts(years).map(({ count }) => ({ count })) },
        doubt: true,
        demographic: true,
      }),
  ],
  [
    "`robustPlan`: stages",
    10,
    (ledger, stages) =>
      ledger.robustPlan.bind(null, { model: uncertain(stages), budget: 500, target: 1.05, spread: 0.1 }),
  ],
  [
    "`sweep`: stages, on 101×101",
    50,
    (ledger, stages) =>
      ledger.sweep.bind(null, {
        model: invented({ stages }),
        x: { name: "[1,2]", from: 0.1, to: 1, steps: 101 },
        y: { name: "[2,1]", from: 0.1, to: 0.5, steps: 101 },
      }),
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
