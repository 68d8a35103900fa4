import { geo } from "@observablehq/plot";

export type Point = [number, number];

/** Fills closed outlines by the even-odd rule, in the chart's own x and y scales. */
export function region(outlines: Point[][], fill: string) {
  const coordinates = outlines.map((outline) => [...outline, ...outline.slice(0, 1)]);
  return geo([{ type: "Polygon", coordinates }], {
    fill,
    render(index, scales, values, dimensions, context, next) {
      const group = next?.(index, scales, values, dimensions, context) ?? null;
      group?.setAttribute("fill-rule", "evenodd");
      return group;
    },
  });
}
