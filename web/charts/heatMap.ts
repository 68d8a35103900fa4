import { axisX, axisY, cell, frame, text } from "@observablehq/plot";
import { matrixTable } from "../ui/matrixTable.ts";
import { CHARACTER_WIDTH, type Chart, draw, ink, type Key, muted, series, tint } from "./chart.ts";
import { shorten } from "./labels.ts";

const MOST_CELLS = 2500;

interface Options {
  title: string;
  caption: string;
  /** The titles of the columns and the rows. */
  axes?: [string, string];
  stages: string[];
  values: number[][];
  /** Cells that are not in the life cycle are left unshaded. */
  present(row: number, column: number): boolean;
  format(value: number): string;
  /** Whether to write the values of cells that are not present. */
  showAbsent?: boolean;
}

interface Square {
  row: number;
  column: number;
  value: number;
  present: boolean;
}

/** A matrix shaded by size, with negative values in a second colour. */
export function heatMap({
  title,
  caption,
  axes = ["From stage", "To stage"],
  stages,
  values,
  present,
  format,
  showAbsent,
}: Options): Chart {
  const n = stages.length;
  const all: Square[] = [];
  values.forEach((entries, row) => {
    entries.forEach((value, column) => {
      const isPresent = present(row, column);
      if (isPresent || (showAbsent && n <= 12)) all.push({ row, column, value, present: isPresent });
    });
  });
  const squares = all.sort((a, b) => Math.abs(b.value) - Math.abs(a.value)).slice(0, MOST_CELLS);
  const shaded = squares.filter((square) => square.present);
  const top = Math.abs(shaded[0]?.value ?? 0) || 1;
  const indexes = stages.map((_, i) => i);
  const signed = shaded.some((square) => square.value < 0);
  const key = (label: string, index: number): Key => ({ label, color: tint(series(index).color, 60), shape: "area" });
  const keys = signed
    ? [key(`Strongest shade: ${format(top)}`, 0), key("Negative (−)", 1)]
    : [key(`Strongest shade: ${format(top)}`, 0)];
  return {
    title,
    caption: all.length > MOST_CELLS ? `${caption} The ${MOST_CELLS} largest are drawn.` : caption,
    legend: n > 5 ? keys : undefined,
    draw(width) {
      const longest = Math.min(14, Math.max(...stages.map((stage) => stage.length)));
      const named = (width - longest * CHARACTER_WIDTH - 50) / n >= 38;
      const marginLeft = named ? (longest + 3) * CHARACTER_WIDTH + 30 : 46;
      const side = Math.min(84, (width - marginLeft - 4) / n);
      const height = Math.min(side, 36);
      const ticks = indexes.filter((i) => i % Math.ceil(24 / side) === 0);
      const stage = (i: number) => shorten(stages[i] ?? "", 14);
      const namedAcross = side >= longest * CHARACTER_WIDTH + 4;
      const label = { tickSize: 0, labelArrow: "none", labelAnchor: "center", ticks } as const;
      const figures = Math.max(...squares.map((square) => format(square.value).length));
      const written = side >= 5.2 * figures + 6;
      return draw({
        width: marginLeft + side * n + 4,
        height: height * n + 46,
        marginLeft,
        marginTop: 42,
        marginRight: 4,
        marginBottom: 4,
        padding: 0,
        x: { domain: indexes },
        y: { domain: indexes },
        opacity: { type: "identity" },
        color: { type: "identity" },
        marks: [
          axisX({
            ...label,
            anchor: "top",
            label: axes[0],
            labelOffset: 38,
            tickFormat: (i: number) => (namedAcross ? stage(i) : `${i + 1}`),
          }),
          axisY({
            ...label,
            label: axes[1],
            tickFormat: (i: number) => (namedAcross ? stage(i) : named ? `${i + 1}. ${stage(i)}` : `${i + 1}`),
          }),
          frame({ stroke: "var(--line)" }),
          cell(shaded, {
            x: "column",
            y: "row",
            inset: side > 12 ? 0.5 : 0,
            fill: (square: Square) => series(square.value < 0 ? 1 : 0).color,
            fillOpacity: (square: Square) => 0.08 + (0.52 * Math.abs(square.value)) / top,
            title: (square: Square) => `${stages[square.column]} → ${stages[square.row]}: ${format(square.value)}`,
          }),
          // Where the numbers do not fit, the sign must still not rest on colour alone.
          !written &&
            signed &&
            text(
              shaded.filter((square) => square.value < 0),
              { x: "column", y: "row", text: () => "−", fill: ink, pointerEvents: "none" },
            ),
          written &&
            text(squares, {
              x: "column",
              y: "row",
              text: (square: Square) => format(square.value),
              fill: (square: Square) => (square.present ? ink : muted),
              fontSize: side < Math.max(46, CHARACTER_WIDTH * figures + 6) ? 10 : 12,
              pointerEvents: "none",
            }),
        ].filter((mark) => mark !== false),
      });
    },
    table: () => matrixTable(stages, values, format),
  };
}
