import { series } from "../../../charts/chart.ts";
import { Figure } from "../../../charts/Figure.tsx";
import { overTime } from "../../../charts/futures.ts";
import { atY, curve, ribbon, xyChart } from "../../../charts/xy.ts";
import type { Model } from "../../../engine/types.gen.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { number, percent, stepsWord, titleCase } from "../../../ui/format.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";

function showTransient({ request: { model }, result }: Answer<"transient">) {
  const { reactivityBounds: first, inertiaBounds: lasting, extremeBounds: extreme, inertia, path } = result;
  if (!first || !extreme)
    return <Headline warnings={result.warnings}>There are no swings to measure, because λ is 0.</Headline>;
  if (model.matrix.length === 1)
    return (
      <Headline warnings={result.warnings}>
        With one stage there are no swings: numbers change by λ from the first step.
      </Headline>
    );
  const bounds = `Depending on its mix of stages, a population can swing to between ${number(extreme[0])} and ${number(extreme[1])} times what λ alone predicts.`;
  const own =
    inertia !== null &&
    (Math.abs(inertia - 1) < 0.0005
      ? "Today's mix of stages leaves the population where λ predicts."
      : `Today's mix of stages leaves the population ${percent(Math.abs(inertia - 1))} ${inertia > 1 ? "larger" : "smaller"} than λ alone predicts.`);
  const row = (title: string, ...values: (number | null | undefined)[]) => [
    title,
    ...values.map((value) => shown(value ?? null, (ratio) => number(ratio, 4))),
  ];
  return (
    <>
      <Headline warnings={result.warnings} detail={own && bounds}>
        {own || bounds}
      </Headline>
      <Figure
        chart={xyChart({
          title: "Short-term swings",
          x: { label: `${titleCase(stepsWord(model))} from now`, format: (steps) => number(steps) },
          y: { label: "Times what λ predicts", format: (ratio) => number(ratio) },
          layers: [
            ribbon(
              "Any mix of stages",
              result.envelope.map(([low, high], step) => [step, low, high]),
            ),
            atY("Stable stages", 1),
            path && curve("Today's counts", overTime(path), series(0)),
          ],
        })}
      />
      <Numbers
        title="Times what λ predicts"
        data={{
          columns: ["Measure", "Least possible", "Today's counts", "Most possible"],
          rows: [
            row("After one step (reactivity)", first[0], result.reactivity, first[1]),
            row("In the long run (inertia)", lasting?.[0], inertia, lasting?.[1]),
            row("At the lowest (attenuation)", extreme[0], result.attenuation, null),
            row("At the highest (amplification)", null, result.amplification, extreme[1]),
          ],
        }}
      />
      <Method warnings={result.warnings}>
        <p>
          λ describes a population at its stable stages. One with more breeders than that surges at first, and one with
          more young lags. These figures come from the powers of the matrix divided by λ. The bounds are reached by a
          population that starts wholly in one stage, as a release or an invasion may.
        </p>
      </Method>
    </>
  );
}

export function Swings({ model }: { model: Model }) {
  return <Outcome analysis={useAnalysis("transient", { model })} show={showTransient} />;
}
