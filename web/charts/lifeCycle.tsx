import { render } from "preact";
import { fixed, number } from "../ui/format.ts";
import { shown } from "../ui/Table.tsx";
import { CHARACTER_WIDTH, type Chart, ink, paper, series } from "./chart.ts";
import { wrap } from "./labels.ts";

export const MOST_DRAWN_STAGES = 40;
const RADIUS = 17;

export interface Transition {
  from: number;
  to: number;
  value: number;
  elasticity: number | null;
  isFecundity: boolean;
}

type Point = [number, number];

/** A cubic curve between the rims of two stages on the line y = 0. Returns run above; skips and stasis below. */
function route({ from, to, isFecundity }: Transition, spacing: number, count: number): [Point, Point, Point, Point] {
  const [start, end] = [(from + 0.5) * spacing, (to + 0.5) * spacing];
  const rim = (x: number, angle: number): Point => [
    x + (RADIUS + 2) * Math.sin(angle),
    -(RADIUS + 2) * Math.cos(angle),
  ];
  if (from === to) {
    const side = isFecundity ? -1 : 1;
    return [
      [start - 10, side * 16],
      [start - 34, side * 62],
      [start + 34, side * 62],
      [start + 10, side * 16],
    ];
  }
  if (to === from + 1)
    return [
      [start + RADIUS + 2, 0],
      [start + spacing / 3, 0],
      [end - spacing / 3, 0],
      [end - RADIUS - 2, 0],
    ];
  const reach = Math.abs(to - from) / Math.max(count - 1, 3);
  const lean = 0.9 - 1.1 * reach;
  if (to < from) {
    const [y, a, b] = [-(36 + 140 * reach), rim(start, -0.45), rim(end, lean)];
    return [a, [start - 26, y], [b[0] + 44 * lean, y], b];
  }
  const [y, a, b] = [40 + 100 * reach, rim(start, 2.1), rim(end, -2.1)];
  return [a, [start + 60, y], [end - 60, y], b];
}

const middle = ([a, b, c, d]: ReturnType<typeof route>): Point => [
  (a[0] + 3 * b[0] + 3 * c[0] + d[0]) / 8,
  (a[1] + 3 * b[1] + 3 * c[1] + d[1]) / 8,
];

function Arrow({
  points: [a, b, c, tip],
  width,
  isFecundity,
}: {
  points: ReturnType<typeof route>;
  width: number;
  isFecundity: boolean;
}) {
  const { color } = series(isFecundity ? 1 : 0);
  const length = Math.hypot(tip[0] - c[0], tip[1] - c[1]);
  const head = 6 + width * 1.1;
  const [dx, dy] = [((tip[0] - c[0]) / length) * head, ((tip[1] - c[1]) / length) * head];
  const [x, y] = [tip[0] - dx, tip[1] - dy];
  return (
    <>
      <path
        d={`M${a}C${b} ${c} ${x},${y}`}
        fill="none"
        stroke={color}
        stroke-width={width}
        stroke-dasharray={isFecundity ? "8 3" : undefined}
      />
      <path d={`M${tip}L${x - dy * 0.55},${y + dx * 0.55}L${x + dy * 0.55},${y - dx * 0.55}Z`} fill={color} />
    </>
  );
}

/** Each arrow's own rate, from the weightiest, leaving out any that would cover another. */
function labels(arrows: { points: ReturnType<typeof route>; elasticity: number | null; value: number }[]) {
  const placed: { x: number; y: number; text: string }[] = [];
  for (const { points, value } of arrows.toSorted((p, q) => (q.elasticity ?? 0) - (p.elasticity ?? 0))) {
    const [x, height] = middle(points);
    const y = height > 0 ? height + 17 : height - 9;
    if (placed.every((other) => Math.abs(other.x - x) > 38 || Math.abs(other.y - y) > 12))
      placed.push({ x, y, text: number(value) });
  }
  return placed;
}

function Diagram({ stages, transitions, room }: { stages: string[]; transitions: Transition[]; room: number }) {
  const spacing = Math.min(Math.max(room / stages.length, 66), 210);
  const arrows = transitions.map((transition) => ({
    ...transition,
    points: route(transition, spacing, stages.length),
  }));
  const heights = arrows.map(({ points }) => middle(points)[1]);
  const [top, bottom] = [Math.min(-RADIUS, ...heights) - 24, Math.max(RADIUS - 16, ...heights) + 38];
  const largest = Math.max(...transitions.map(({ elasticity }) => elasticity ?? 0)) || 1;
  // One character is kept clear between neighbours, unless a word needs it.
  const names = stages.map((name) => wrap(name, Math.floor(spacing / CHARACTER_WIDTH) - 1, 1));
  const width = Math.floor(spacing * stages.length);
  const height = bottom - top + 14 * Math.max(...names.map((lines) => lines.length));
  return (
    <svg
      class="centred"
      width={width}
      height={height}
      viewBox={`0 ${top} ${width} ${height}`}
      font-size="12"
      text-anchor="middle"
      fill={ink}
    >
      <title>Life cycle</title>
      {arrows.map(({ points, elasticity, isFecundity }, k) => (
        <Arrow key={k} points={points} width={1 + (6 * (elasticity ?? 0)) / largest} isFecundity={isFecundity} />
      ))}
      {labels(arrows).map(({ x, y, text }, k) => (
        <text key={k} x={x} y={y} stroke={paper} stroke-width="3" paint-order="stroke">
          {text}
        </text>
      ))}
      {names.map((lines, i) => (
        <g key={i} transform={`translate(${(i + 0.5) * spacing})`} font-weight="600">
          <circle r={RADIUS} fill={paper} stroke={ink} stroke-width="1.5" />
          <text y="4">{i + 1}</text>
          {lines.map((line, row) => (
            <text key={row} y={bottom + 14 * row}>
              {line}
            </text>
          ))}
        </g>
      ))}
    </svg>
  );
}

export function lifeCycle(stages: string[], transitions: Transition[]): Chart {
  const weighted = transitions.some(({ elasticity }) => elasticity !== null);
  const marked = transitions.some(({ isFecundity }) => isFecundity);
  return {
    title: "Life cycle",
    caption: weighted
      ? "Each arrow bears its rate. The wider it is, the more it matters to λ."
      : "Each arrow bears its rate. They are of one width, because λ has no elasticities.",
    legend: marked
      ? [
          { label: "Survival", color: series(0).color, shape: "line" },
          { label: "Fecundity", color: series(1).color, shape: "line", dash: "8 3" },
        ]
      : undefined,
    draw(room) {
      const holder = document.createElement("div");
      render(<Diagram stages={stages} transitions={transitions} room={room} />, holder);
      return holder.firstElementChild ?? holder;
    },
    table: () => ({
      columns: ["From", "To", "Rate", "Elasticity"],
      rows: transitions.map(({ from, to, value, elasticity }) => [
        stages[from] ?? "",
        stages[to] ?? "",
        shown(value, (rate) => number(rate, 4)),
        shown(elasticity, (weight) => fixed(weight, 3)),
      ]),
    }),
  };
}
