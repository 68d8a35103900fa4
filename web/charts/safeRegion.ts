/** After figures 2 and 3 of Deines et al. (2007). */
import type { Model, RobustnessRegionResult } from "../engine/types.gen.ts";
import { number } from "../ui/format.ts";
import { type Chart, series } from "./chart.ts";
import { curves, guide, type Layer, markers, rateScale, region, xyChart } from "./xy.ts";

function plane(
  { x, y }: RobustnessRegionResult,
  title: string,
  caption: string,
  layers: (Layer | false | undefined)[],
): Chart {
  return xyChart({
    title,
    caption,
    x: rateScale(x),
    y: rateScale(y),
    height: 290,
    layers: [...layers, markers("Today", [[x.today, y.today]])],
  });
}

export function safeRegion(result: RobustnessRegionResult, model: Model): Chart {
  const [main] = result.targets;
  return plane(result, "The safe region", "Two rates vary together, and the others stay at today's values.", [
    main && region(`Safe: λ ${model.goal === "decrease" ? "at most" : "at least"} ${number(main.value, 6)}`, main.safe),
    ...result.targets.map(
      (contour, k) => contour.curves.length > 0 && curves(`λ = ${number(contour.value, 6)}`, contour.curves, series(k)),
    ),
    result.linear.length > 0 && curves("As sensitivities predict", result.linear, guide),
  ]);
}

export function boundaryFamily(result: RobustnessRegionResult): Chart {
  const target = number(result.targets[0]?.value, 6);
  const layers = result.family.map(
    (contour, k) => contour.curves.length > 0 && curves(`At ${number(contour.value, 6)}`, contour.curves, series(k)),
  );
  return plane(result, `The boundary as ${result.familyLabel} changes`, `Each line is where λ = ${target}.`, layers);
}
