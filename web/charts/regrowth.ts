/** Growth against numbers: the curve of crowding. */
import type { Model, OutlookHeld, OutlookRegrowthResult } from "../engine/types.gen.ts";
import { number, signedPercent } from "../ui/format.ts";
import { stepWord } from "../ui/timeWords.ts";
import { type Chart, ink, series } from "./chart.ts";
import { atY, curve, markers, type Point, xyChart } from "./xy.ts";

const pointOf = ({ left, growth }: OutlookHeld): Point => [left, growth - 1];

export const regrowthChart = (model: Model, result: OutlookRegrowthResult, height: number): Chart =>
  xyChart({
    title: "Growth against numbers",
    x: { label: "Number left to breed", format: (count) => number(count), domain: [0, result.curve.at(-1)?.left ?? 1] },
    y: { label: `Growth in a ${stepWord(model)}`, format: (share) => signedPercent(Number(share.toFixed(4))) },
    height,
    layers: [
      atY("", 0),
      curve("", result.curve.map(pointOf), series(0)),
      markers("Today", [pointOf(result.today)], ink),
      result.largestTake && markers("Largest take", [pointOf(result.largestTake)], series(1).color, "diamond"),
    ],
  });
