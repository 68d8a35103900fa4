/** Yearly income, control and damage against the level that is held. */
import type { Model, ProgrammeLevel, ProgrammeReturns } from "../engine/types.gen.ts";
import { isHarvest } from "../model/money.ts";
import { headCount, perStep, signedMoney, stepsWord, titleCase } from "../ui/format.ts";
import { type Chart, ink, series } from "./chart.ts";
import { atX, bands, curve, extent, markers, type Point, xyChart } from "./xy.ts";

const SIDES: [label: string, of: (level: ProgrammeLevel) => number][] = [
  ["Income", ({ income }) => income],
  ["Control", ({ paid }) => paid],
  ["Damage", ({ damage }) => damage],
];

/** A harvest's sum is what is left of its income. A pest's is all that it costs. */
export function levelsChart(
  model: Model,
  returns: ProgrammeReturns,
  today: number,
  floor?: number,
  height?: number,
): Chart {
  const { levels, settled, action } = returns;
  const sign = isHarvest(model) ? 1 : -1;
  const points = (of: (level: ProgrammeLevel) => number) => levels.map((level): Point => [level.count, of(level)]);
  const [, widest] = extent([today, settled.count, ...levels.map(({ count }) => count)]);
  const sides = SIDES.map(
    ([label, of], k) =>
      levels.some((level) => of(level) > 0) && curve(label, points(of), { ...series(k + 1), width: 1.75 }),
  );
  const sums = levels.flatMap((level) => [sign * level.net, ...SIDES.map(([, of]) => of(level))]);
  const [low, high] = extent([0, sign * settled.net, ...sums]);
  return xyChart({
    title: `Money ${perStep(model)}, at each level held`,
    caption: `Each level is held by ${action} alone, in usual ${stepsWord(model)}, and counted before the removals.`,
    x: { label: "Number held", format: headCount, domain: [0, 1.02 * widest] },
    y: {
      label: titleCase(perStep(model).replace(/^a /, "each ")),
      format: (sum) => signedMoney(sum, model),
      domain: [1.05 * low, 1.08 * high || 1],
    },
    height,
    layers: [
      !!floor && bands("Under the floor", [[0, floor]]),
      ...(sides.filter(Boolean).length > 1 ? sides : []), // one side alone is the sum
      curve(
        sign > 0 ? "Net return" : "Cost in all",
        points(({ net }) => sign * net),
        { ...series(0), width: 3 },
      ),
      atX("Today", [today]),
      markers("The plan", [[settled.count, sign * settled.net]], ink, "diamond"),
    ],
  });
}
