/** Charts with two measured axes, built from layers that each bring their marks, legend key and data. */
import { areaY, dot, frame, geo, line, type Markish, rectX, ruleX, ruleY, text } from "@observablehq/plot";
import { number } from "../ui/format.ts";
import { shown } from "../ui/Table.tsx";
import { CHARACTER_WIDTH, type Chart, draw, ink, type Key, paper } from "./chart.ts";
import { shorten } from "./labels.ts";

export type Point = [x: number, y: number];
export type Style = Pick<Key, "color" | "dash" | "width">;

export interface Layer {
  marks: Markish;
  key?: Key;
  rows: [label: string, x: number | null, y: number | null][];
}

export interface Scale {
  label: string;
  format(value: number): string;
  domain?: [number, number];
  log?: boolean;
}

export const rateScale = ({ label, from, to }: { label: string; from: number; to: number }): Scale => ({
  label,
  format: (value) => number(value, 4),
  domain: [from, to],
});

export const lambdaScale: Scale = { label: "Growth rate λ", format: (lambda) => number(lambda, 5) };

/** Digits are wider than the usual character. */
const DIGIT_WIDTH = 7.4;

export const WASH = "var(--wash)";
export const guide: Style = { color: ink, dash: "2 3", width: 1.25 };

const stroke = ({ color, dash, width = 2.25 }: Style) => ({ stroke: color, strokeDasharray: dash, strokeWidth: width });
const rowsOf = (label: string, points: Point[]): Layer["rows"] => points.map(([x, y]) => [label, x, y]);
const keyOf = (label: string, shape: Key["shape"], { color, dash, width }: Style) =>
  label ? { label, shape, color, dash, width } : undefined;

export const curves = (label: string, pieces: Point[][], style: Style): Layer => ({
  marks: pieces.map((points) => line(points, stroke(style))),
  key: keyOf(label, "line", style),
  rows: rowsOf(label, pieces.flat()),
});

export const curve = (label: string, points: Point[], style: Style): Layer => curves(label, [points], style);

export const markers = (label: string, points: Point[], color = ink, symbol: "dot" | "diamond" = "dot"): Layer => ({
  marks: dot(points, { r: 5.5, fill: color, stroke: paper, symbol: symbol === "dot" ? "circle" : "diamond2" }),
  key: points.length > 0 ? keyOf(label, symbol, { color }) : undefined,
  rows: rowsOf(label, points),
});

export const atX = (label: string, xs: number[], style = guide): Layer => ({
  marks: ruleX(xs, stroke(style)),
  key: xs.length > 0 ? keyOf(label, "line", style) : undefined,
  rows: label ? xs.map((x) => [label, x, null]) : [],
});

export const atY = (label: string, y: number, style = guide): Layer => ({
  marks: ruleY([y], stroke(style)),
  key: keyOf(label, "line", style),
  rows: label ? [[label, null, y]] : [],
});

/** Shades stretches of the x axis. */
export const bands = (label: string, stretches: [number, number][], color = WASH): Layer => ({
  marks: rectX(stretches, { x1: "0", x2: "1", fill: color }),
  key: stretches.length > 0 ? keyOf(label, "area", { color }) : undefined,
  rows: stretches.flat().map((x) => [label, x, null]),
});

export const ribbon = (label: string, points: [x: number, low: number, high: number][], color = WASH): Layer => ({
  // A wash alone is too faint to show where the band ends.
  marks: areaY(points, { x: "0", y1: "1", y2: "2", fill: color, stroke: "var(--edge)", strokeWidth: 0.75 }),
  key: keyOf(label, "area", { color }),
  rows: points.flatMap(([x, low, high]): Layer["rows"] =>
    low < high
      ? [
          [`${label}: from`, x, low],
          [`${label}: to`, x, high],
        ]
      : [],
  ),
});

/** Fills closed outlines by the even-odd rule. */
export function region(label: string, outlines: Point[][], color = WASH): Layer {
  const coordinates = outlines.map((outline) => [...outline, ...outline.slice(0, 1)]);
  const marks = geo([{ type: "Polygon", coordinates }], {
    fill: color,
    render(index, scales, values, dimensions, context, next) {
      const group = next?.(index, scales, values, dimensions, context) ?? null;
      group?.setAttribute("fill-rule", "evenodd");
      return group;
    },
  });
  return { marks, key: keyOf(label, "area", { color }), rows: [] };
}

export const words = (label: string, [x, y]: Point, textAnchor: "start" | "middle" | "end" = "middle"): Layer => ({
  marks: text([[x, y]], {
    text: () => shorten(label, 24),
    textAnchor,
    dx: { start: 6, middle: 0, end: -6 }[textAnchor],
    fontWeight: 600,
    fill: ink,
  }),
  rows: [],
});

/** The room that the ticks of an upright scale need. */
export const marginFor = ({ domain = [0, 0], format }: Scale): number =>
  Math.max(52, ...domain.map((end) => format(end).length * DIGIT_WIDTH + 10));

interface Options {
  title: string;
  caption?: string;
  x: Scale;
  y: Scale;
  height?: number;
  /** Charts that are stacked share this, so that their x axes line up. */
  marginLeft?: number;
  layers: (Layer | false | null | undefined)[];
}

export function xyChart({ title, caption, x, y, height = 300, marginLeft, layers: given }: Options): Chart {
  const layers = given.filter((layer) => !!layer);
  const keys = new Map(layers.flatMap(({ key }) => (key ? [[key.label, key] as const] : [])));
  return {
    title,
    caption,
    legend: keys.size > 0 ? [...keys.values()] : undefined,
    draw(width) {
      const scale = ({ label, format, domain, log }: Scale, ticks: number) =>
        ({
          label: shorten(label, Math.floor(width / 6)),
          labelArrow: "none",
          tickSize: 3,
          tickFormat: (value: number) => format(value),
          domain,
          type: log ? "log" : "linear",
          ticks: log && domain ? logTicks(domain, ticks) : ticks,
        }) as const;
      const farthest = x.domain ? x.format(Number(x.domain[1].toPrecision(2))).length : 0;
      return draw({
        width,
        height,
        marginLeft: marginLeft ?? marginFor(y),
        marginRight: Math.max(30, (farthest * CHARACTER_WIDTH) / 2 + 2),
        marginTop: 28,
        marginBottom: 42,
        x: {
          ...scale(x, x.log && width < 400 ? 1 : Math.max(x.log ? 2 : 3, Math.floor(width / 120))),
          labelAnchor: "center",
          labelOffset: 36,
        },
        y: { ...scale(y, height < 220 ? 3 : 5), grid: true, inset: y.domain ? 0 : 8 },
        marks: [frame({ stroke: "var(--line)" }), ...layers.map(({ marks }) => marks)],
      });
    },
    table: () => ({
      columns: ["Series", x.label, y.label],
      rows: layers.flatMap(({ rows }) =>
        rows.map(([label, across, up]) => [label || title, shown(across, x.format), shown(up, y.format)]),
      ),
    }),
  };
}

/** The densest of 1-2-5, 1-3 and powers of ten that fits. */
function logTicks([low, high]: [number, number], room: number): number[] {
  const first = Math.floor(Math.log10(low));
  const powers = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, k) => first + k);
  const within = (steps: number[]) =>
    powers
      .flatMap((power) => steps.map((step) => Number(`${step}e${power}`)))
      .filter((tick) => tick >= low && tick <= high);
  const decades = within([1]);
  return (
    [within([1, 2, 5]), within([1, 3])].find((ticks) => ticks.length <= room + 2) ??
    decades.filter((_, k) => k % Math.ceil(decades.length / (room + 2)) === 0)
  );
}

/** The least and greatest of some values. */
export const extent = (values: number[]): [number, number] =>
  values.reduce<[number, number]>(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity],
  );
