import { barX, ruleX, ruleY, text, tickX } from "@observablehq/plot";
import { shown } from "../ui/Table.tsx";
import { CHARACTER_WIDTH, type Chart, draw, ink, series } from "./chart.ts";
import { shorten, wrap } from "./labels.ts";

export interface Bar {
  label: string;
  value: number;
  range?: [number, number] | null;
  /** Drawn paler, beside a bar that stands out. */
  quiet?: boolean;
}

interface Options {
  title: string;
  caption?: string;
  /** What the bars are, such as "Stage". */
  noun: string;
  axis: string;
  format(value: number): string;
  bars: Bar[];
  /** Only this many of the largest are drawn. The table has them all. */
  most?: number;
}

/** Horizontal bars in the order given, each with its value written beside it. */
export function barChart({ title, caption = "", noun, axis, format, bars: all, most = 40 }: Options): Chart {
  const cut = all.length > most;
  const largest = new Set(all.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value)).slice(0, most));
  const bars = all.filter((bar) => largest.has(bar)).map((bar, row) => ({ ...bar, row }));
  const ranged = bars.flatMap(({ range, row }) =>
    range && range[0] < range[1] ? [{ row, low: range[0], high: range[1] }] : [],
  );
  const end = (bar: Bar) => Math.max(0, bar.value, bar.range?.[1] ?? 0);
  const longest = (texts: string[]) => Math.max(...texts.map((item) => item.length)) * CHARACTER_WIDTH + 14;
  return {
    title,
    caption: cut ? `${caption} The ${most} largest are drawn.` : caption,
    draw(width) {
      const labels = bars.map(({ label }) => wrap(label, Math.round((width * 0.45 - 14) / CHARACTER_WIDTH)).join("\n"));
      const lines = labels.flatMap((label) => label.split("\n"));
      // Capitals and letters such as “m” are wider than the usual character.
      const marginLeft = longest(lines) + 10;
      const compact = bars.length > 8 && lines.length === bars.length;
      // The values are bold, and “%” and signs are wide.
      const marginRight = longest(bars.map((bar) => format(bar.value))) * 1.25;
      const low = Math.min(0, ...bars.map((bar) => Math.min(bar.value, bar.range?.[0] ?? 0)));
      const high = Math.max(...bars.map(end));
      // Plot may give half as many ticks again as it is asked for.
      const tickRoom = Math.max(70, 1.5 * longest([format(high)]));
      return draw({
        width,
        height: bars.length * (ranged.length > 0 ? 44 : compact ? 22 : 32) + 48,
        marginLeft,
        marginRight,
        marginTop: 4,
        marginBottom: 44,
        x: {
          domain: [low, high > low ? high : 1],
          label: shorten(axis, Math.floor(width / 6)),
          labelArrow: "none",
          labelOffset: 36,
          grid: true,
          tickSize: 3,
          ticks: Math.max(1, Math.floor((width - marginLeft - marginRight) / tickRoom)),
          tickFormat: format,
        },
        y: {
          type: "band",
          label: null,
          tickSize: 0,
          padding: ranged.length > 0 ? 0.45 : 0.28,
          tickFormat: (row: number) => labels[row],
        },
        marks: [
          barX(bars, {
            x: "value",
            y: "row",
            fill: series(0).color,
            fillOpacity: (bar: Bar) => (bar.quiet ? 0.45 : 1),
            title: "label",
          }),
          ruleX([0]),
          ruleY(ranged, { y: "row", x1: "low", x2: "high", dy: 16, stroke: ink, strokeWidth: 1.5 }),
          ["low", "high"].map((x) => tickX(ranged, { x, y: "row", stroke: ink, strokeWidth: 1.5, inset: 7, dy: 16 })),
          text(bars, {
            x: (bar: Bar) => Math.max(0, bar.value),
            y: "row",
            text: (bar: Bar) => format(bar.value),
            textAnchor: "start",
            dx: 6,
            fontWeight: 600,
          }),
        ],
      });
    },
    table: () => ({
      columns: [noun, axis, ...(ranged.length > 0 ? ["Low", "High"] : [])],
      rows: all.map(({ label, value, range }) => [
        label,
        ...[value, ...(ranged.length > 0 ? (range ?? [value, value]) : [])].map((figure) => shown(figure, format)),
      ]),
    }),
  };
}
