import { rectY, ruleX, ruleY, text } from "@observablehq/plot";
import type { ObservedHistogram } from "../engine/types.gen.ts";
import { number } from "../ui/format.ts";
import { shown } from "../ui/Table.tsx";
import { type Chart, draw, ink, series } from "./chart.ts";

const precise = (value: number) => number(value, 6);

/** How many individuals are of each size, with a line at each limit of a class. */
export function sizeHistogram({ edges, counts }: ObservedHistogram, limits: number[]): Chart {
  const bars = counts.map((count, k) => ({ from: edges[k] ?? 0, to: edges[k + 1] ?? 0, count }));
  const [low = 0, high = 1] = [edges[0], edges.at(-1)];
  const inView = limits.filter((limit) => limit >= low && limit <= high);
  return {
    title: "Sizes at the start of a step",
    caption: "Cut where survival or breeding changes, and leave enough individuals in each class.",
    draw(width) {
      const hasRoom = (limit: number, k: number) =>
        ((limit - (inView[k - 1] ?? -Infinity)) / (high - low)) * width > 40;
      return draw({
        width,
        height: 170,
        marginTop: 22,
        marginBottom: 38,
        marginLeft: 52,
        x: { domain: [low, high], label: "Size", labelAnchor: "center", labelArrow: "none", ticks: width / 80 },
        y: { label: "Individuals", labelAnchor: "center", labelArrow: "none", ticks: 3, interval: 1, grid: true },
        marks: [
          rectY(bars, { x1: "from", x2: "to", y: "count", fill: series(0).color, insetLeft: 0.5, insetRight: 0.5 }),
          ruleY([0]),
          ruleX(inView, { stroke: ink, strokeWidth: 1.5, strokeDasharray: "4 3" }),
          text(inView.filter(hasRoom), {
            x: (limit) => limit,
            text: precise,
            frameAnchor: "top",
            dy: -15,
            fontWeight: 600,
          }),
        ],
      });
    },
    table: () => ({
      columns: ["From", "Up to", "Individuals"],
      rows: bars.map(({ from, to, count }) => [from, to, count].map((value) => shown(value, precise))),
    }),
  };
}
