/** After figures 2–4 of Caswell (2000). */
import type { ObservedResult } from "../engine/types.gen.ts";
import { fixed, number, signedPercent } from "../ui/format.ts";
import { matrixTable } from "../ui/matrixTable.ts";
import { type Chart, series } from "./chart.ts";
import { heatMap } from "./heatMap.ts";
import { curve, extent, lambdaScale, markers, xyChart } from "./xy.ts";

const MOST_PAIRED = 6;

export function pairMaps({ entries, covariances, pairContributions }: ObservedResult): Chart[] {
  const names = entries.map(({ name }) => name);
  const size = (k: number) => Math.abs(entries[k]?.contribution ?? 0);
  const drawn = [...entries.keys()]
    .sort((p, q) => size(q) - size(p))
    .slice(0, MOST_PAIRED)
    .sort((p, q) => p - q);
  const cut = entries.length > MOST_PAIRED ? ` The ${MOST_PAIRED} that count most are drawn.` : "";
  const format = (value: number) => number(value, 2);
  const map = (title: string, all: number[][] | null): Chart => {
    const values = drawn.map((p) => drawn.map((q) => all?.[p]?.[q] ?? 0));
    // Leading zeros would fill the cells, so the largest is written with three digits.
    const largest = Math.max(...values.flat().map(Math.abs));
    const unit = largest > 0 ? 10 ** (Math.floor(Math.log10(largest)) - 2) : 1;
    const chart = heatMap({
      title,
      caption: `In units of ${number(unit)}. Cells are named [row,column] of the matrix.${cut}`,
      axes: ["Cell", "Cell"],
      stages: drawn.map((k) => names[k] ?? ""),
      values,
      present: (p, q) => values[p]?.[q] !== 0,
      format: (value) => fixed(value / unit, 0),
    });
    return { ...chart, table: () => matrixTable(names, all ?? [], format) };
  };
  return [map("Covariance of each pair of cells", covariances), map("What each pair contributes", pairContributions)];
}

export function contributionByElasticity({ entries, responses: [elastic, top] }: ObservedResult): Chart {
  const all = [...entries, ...(elastic ? [elastic] : [])].filter(({ elasticity }) => elasticity > 0);
  const [low, high] = extent(all.map(({ elasticity }) => elasticity));
  const others = markers(
    "Other cells",
    all.map(({ elasticity, contribution }) => [elasticity, contribution]),
    series(6).color,
  );
  return xyChart({
    title: "Contribution against elasticity",
    caption: "What did matter is often not what would.",
    x: { label: "Elasticity", format: (value) => number(value, 2), domain: [low / 1.3, high * 1.3], log: true },
    y: { label: "Contribution", format: (value) => number(value, 3) },
    height: 260,
    marginLeft: 76,
    layers: [
      { ...others, rows: all.map(({ label, elasticity, contribution }) => [label, elasticity, contribution]) },
      elastic &&
        markers(
          `Top elasticity: ${elastic.label}`,
          [[elastic.elasticity, elastic.contribution]],
          series(0).color,
          "diamond",
        ),
      top && markers(`Top contribution: ${top.label}`, [[top.elasticity, top.contribution]], series(1).color),
    ],
  });
}

export function responses(result: ObservedResult): Chart {
  return xyChart({
    title: "What changing each would do",
    caption: "The exact λ of the mean matrix.",
    x: { label: "Change in the cell", format: signedPercent },
    y: lambdaScale,
    height: 260,
    layers: result.responses.map(({ label, points }, k) =>
      curve(`Top ${k === 0 ? "elasticity" : "contribution"}: ${label}`, points, series(k)),
    ),
  });
}
