import { useCallback } from "preact/hooks";
import { series } from "../../../charts/chart.ts";
import { Figure } from "../../../charts/Figure.tsx";
import { atY, curve, lambdaScale, markers, type Point, xyChart } from "../../../charts/xy.ts";
import type { Model, RobustnessCurve } from "../../../engine/types.gen.ts";
import { targetOf } from "../../../model/defaults.ts";
import { defaultRates } from "../../../model/rates.ts";
import { variedOf } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose } from "../../../state/document.ts";
import { SegmentedField } from "../../../ui/controls.tsx";
import { lambda, number, signedPercent, tied } from "../../../ui/format.ts";
import { Headline, Method, Outcome } from "../../answer/index.ts";
import { sources } from "../../findings/index.ts";
import { Controls } from "../common/Controls.tsx";

const MOST_CURVES = 8;

const swing = ({ points }: RobustnessCurve): Point => [
  Math.min(...points.map(([, y]) => y)),
  Math.max(...points.map(([, y]) => y)),
];
const width = (rate: RobustnessCurve) => swing(rate)[1] - swing(rate)[0];

function relativeChart(rates: RobustnessCurve[], today: number, target: number) {
  const changes = (rate: RobustnessCurve) =>
    rate.points
      .map(([x, y]): Point => [(x - rate.today) / Math.abs(rate.today), y])
      .filter(([x]) => Math.abs(x) <= 1 + 1e-9);
  return xyChart({
    title: "λ against each rate",
    caption:
      "A line ends where its rate meets a bound. Rates with the same effect share a line. A rate of 0 has no percentage change.",
    x: { label: "Change in the rate", format: signedPercent, domain: [-1, 1] },
    y: lambdaScale,
    layers: [
      atY("Target", target),
      ...rates.map((rate, k) => rate.today !== 0 && curve(rate.label, changes(rate), series(k))),
      markers("Today", [[0, today]]),
    ],
  });
}

function absoluteChart({ label, today: value, points }: RobustnessCurve, today: number, target: number) {
  const layers = [atY("Target", target), curve("", points, series(0)), markers("Today", [[value, today]])];
  return xyChart({
    title: `λ against ${label}`,
    x: { label, format: (x) => number(x, 4) },
    y: lambdaScale,
    height: 220,
    layers,
  });
}

export function RateCurves({ model }: { model: Model }) {
  const target = targetOf(model, "robustness");
  const absolute = model.settings?.robustness?.absolute ?? false;
  const show = useCallback(
    ({ result }: Answer<"rateCurves">) => {
      const rates = result.rates.toSorted((p, q) => width(q) - width(p)).slice(0, MOST_CURVES);
      const [top] = rates;
      const equals = result.rates.filter((rate) => top && rate !== top && tied(width(rate), width(top))).length;
      const detail =
        result.rates.length > MOST_CURVES ? `The ${MOST_CURVES} rates that move λ most are drawn.` : undefined;
      return (
        <>
          <Headline warnings={result.warnings} detail={detail}>
            {top &&
              `Over its whole range, ${top.label} moves λ the most${equals > 0 ? `, level with ${equals} ${equals > 1 ? "others" : "other"}` : ""}: from ${swing(
                top,
              )
                .map((end) => lambda(end))
                .join(" to ")}.`}
          </Headline>
          {absolute ? (
            <div class="pair">
              {rates.map((rate) => (
                <Figure key={rate.name} chart={absoluteChart(rate, result.lambda, target)} />
              ))}
            </div>
          ) : (
            <Figure chart={relativeChart(rates, result.lambda, target)} />
          )}
          <Method warnings={result.warnings} source={sources.deines}>
            <p>
              One rate varies at a time, between its bounds, or up to three times today's value if it has no maximum. A
              line's slope at today's point is the sensitivity; its bend shows where a sensitivity would mislead.
            </p>
          </Method>
        </>
      );
    },
    [absolute, target],
  );
  const vary = [...new Set([...variedOf(model), ...defaultRates(model)])];
  return (
    <>
      <Controls>
        <SegmentedField
          label="Show each rate as"
          value={absolute ? "absolute" : "relative"}
          options={[
            ["relative", "A percentage change"],
            ["absolute", "Its own value"],
          ]}
          onChange={(terms) => choose("robustness", { absolute: terms === "absolute" })}
        />
      </Controls>
      <Outcome analysis={useAnalysis("rateCurves", { model, vary })} show={show} />
    </>
  );
}
