import { type PlotOptions, plot } from "@observablehq/plot";
import type { TableData } from "../formats/tableText.ts";
import { svgElement } from "./svg.ts";

/** One entry of a legend. */
export interface Key {
  label: string;
  color: string;
  shape: "line" | "area" | "dot" | "diamond";
  dash?: string;
  width?: number;
}

/** Everything about one chart, so that it can be shown, tabled or exported. */
export interface Chart {
  title: string;
  /** How to read it. */
  caption?: string;
  legend?: Key[];
  draw(width: number): Element;
  table(): TableData;
}

export const ink = "var(--ink)";
export const muted = "var(--muted)";
export const paper = "var(--surface)";
export const CHARACTER_WIDTH = 6.6;

const DASHES = [undefined, "7 3", "2 3", "9 3 2 3", "12 4", "4 2"];

/** A colour with its own dash, so that colour never stands alone. */
export const series = (index: number) => ({ color: `var(--series-${index % 7})`, dash: DASHES[index % DASHES.length] });

/** A see-through shade of a colour. */
export const tint = (color: string, percent: number): string => `color-mix(in srgb, ${color} ${percent}%, transparent)`;

/** Plot without its inline style sheet, which a strict content policy would block. */
export function draw(options: PlotOptions): Element {
  const svg = plot(options);
  svg.querySelector("style")?.remove();
  svg.setAttribute("font-size", "12");
  return svg;
}

/** A legend's sample, 26 by 12. */
export function swatch({ color, shape, dash, width = 2.5 }: Key): SVGElement {
  if (shape === "line")
    return svgElement("path", { d: "M0 6h26", stroke: color, "stroke-width": width, "stroke-dasharray": dash });
  const outlines = { area: "M0 0h26v12H0z", dot: "M8 6a5 5 0 1 0 10 0a5 5 0 1 0-10 0", diamond: "M13 0l6 6-6 6-6-6z" };
  return svgElement("path", { d: outlines[shape], fill: color });
}
