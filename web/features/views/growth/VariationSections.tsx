import { barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import { heatMap } from "../../../charts/heatMap.ts";
import { contributionByElasticity, pairMaps, responses } from "../../../charts/ltre.ts";
import type { Model, ObservedResult } from "../../../engine/types.gen.ts";
import { observationNames, stageNames } from "../../../model/names.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { startObservation } from "../../../state/commands.ts";
import { choose } from "../../../state/document.ts";
import { PairSelect } from "../../../ui/controls.tsx";
import { asShare, fixed, lambda, number, tied } from "../../../ui/format.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Lacking, Method, Numbers, Outcome } from "../../answer/index.ts";
import { sentences, sources } from "../../findings/index.ts";
import { Controls } from "../common/Controls.tsx";

const small = (value: number) => number(value, 3);

const LOOKING_BACK =
  "Past variation does not choose actions: a rate that varied little may still be the best to change.";

const totals = (rows: [string, number | null][]) => ({
  columns: ["Measure", "Value"],
  rows: rows.map(([title, value]) => [title, shown(value, (figure) => number(figure, 4))]),
});

function contributionBars({ entries }: ObservedResult, axis: string) {
  const bars = entries
    .map(({ label, contribution }) => ({ label, value: contribution }))
    .sort((p, q) => q.value - p.value);
  return (
    bars.length > 0 && (
      <Figure chart={barChart({ title: "Contributions", noun: "Cell", axis, format: small, bars, most: 10 })} />
    )
  );
}

function showRandom({ result }: Answer<"ltre">) {
  const [elastic, top] = result.responses;
  const lambdas = result.observations.map((observation) => observation.lambda);
  const spread = `The growth rate λ ranged from ${lambda(Math.min(...lambdas))} to ${lambda(Math.max(...lambdas))}.`;
  const varied = top && elastic && result.approximation;
  const contrast =
    varied &&
    (tied(elastic.elasticity, top.elasticity)
      ? "No cell has a higher elasticity."
      : `The highest elasticity belongs to another cell, ${elastic.label}.`);
  const share = varied ? top.contribution / varied : 0;
  // Negative contributions can take one cell's share past the whole.
  const size =
    share > 1.001 ? ", and other cells partly offset it" : `: about ${asShare(Math.min(share, 1))} of its variance`;
  return (
    <>
      <Headline warnings={result.warnings} detail={sentences(!!varied && `${contrast} ${spread}`, LOOKING_BACK)}>
        {varied ? `${top.label} did most to make λ vary${size}.` : spread}
      </Headline>
      <div class="pair">
        <Figure
          chart={barChart({
            title: "λ in each observation",
            noun: "Observation",
            axis: "Growth rate λ",
            format: (value) => fixed(value, 3),
            bars: result.observations.map(({ name, lambda: value }) => ({ label: name, value })),
          })}
        />
        {contributionBars(result, "Contribution to the variance of λ")}
        {result.entries.length > 1 &&
          [...pairMaps(result), contributionByElasticity(result), responses(result)].map((chart) => (
            <Figure key={chart.title} chart={chart} />
          ))}
      </div>
      <Numbers
        title="The variance of λ"
        data={totals([
          ["Observed", result.variance],
          ["Sum of the contributions", result.approximation],
          ["Left unexplained", result.residual],
          ["If covariances were left out", result.withoutCovariance],
        ])}
      />
      <Method warnings={result.warnings} source={sources.caswell}>
        <p>
          Each pair of cells contributes its covariance times both sensitivities, taken at the mean matrix. A cell's
          contribution is the sum over its pairs, and is negative if it tended to offset the others. Leaving covariances
          out treats cells as varying independently, which they seldom do.
        </p>
      </Method>
    </>
  );
}

function showFixed({ request: { model, reference, treatment }, result }: Answer<"ltre">) {
  const { difference, contributions } = result;
  const sign = Math.sign(difference ?? 0);
  const [top] = result.entries.toSorted((p, q) => sign * (q.contribution - p.contribution));
  return (
    <>
      <Headline
        warnings={result.warnings}
        detail={sentences(
          top && sign !== 0 && `${top.label} did most to make it so, contributing ${small(top.contribution)}.`,
          LOOKING_BACK,
        )}
      >
        {sign === 0
          ? `The growth rate λ was the same in ${treatment} and ${reference}.`
          : `The growth rate λ was ${small(Math.abs(difference ?? 0))} ${sign > 0 ? "higher" : "lower"} in ${treatment} than in ${reference}.`}
      </Headline>
      <div class="pair">
        {contributionBars(result, "Contribution to the difference in λ")}
        {contributions && (
          <Figure
            chart={heatMap({
              title: "Contribution of each cell",
              caption: "Cells that lowered λ have a minus sign and another colour.",
              stages: stageNames(model),
              values: contributions,
              present: (i, j) => contributions[i]?.[j] !== 0,
              format: (value) => fixed(value, 3),
            })}
          />
        )}
      </div>
      <Numbers
        title="The difference in λ"
        data={totals([
          ["Observed", difference],
          ["Sum of the contributions", result.approximation],
          ["Left unexplained", result.residual],
        ])}
      />
      <Method warnings={result.warnings} source={sources.caswell}>
        <p>Each cell contributes its difference times its sensitivity, taken at the matrix midway between the two.</p>
      </Method>
    </>
  );
}

const NeedsObservations = () => (
  <Lacking offer="Add an observation" onAccept={startObservation}>
    This part compares the matrices of different years, sites or treatments. It needs at least two.
  </Lacking>
);

export function RandomSection({ model }: { model: Model }) {
  const count = model.observations?.length ?? 0;
  const analysis = useAnalysis("ltre", count > 1 ? { model, design: "random" } : undefined);
  return count > 1 ? <Outcome analysis={analysis} show={showRandom} /> : <NeedsObservations />;
}

export function FixedSection({ model }: { model: Model }) {
  const names = observationNames(model);
  const chosen = model.settings?.variation?.pair;
  const [reference = "", treatment = ""] = chosen?.every((name) => names.includes(name)) ? chosen : names;
  const analysis = useAnalysis("ltre", names.length > 1 ? { model, design: "fixed", reference, treatment } : undefined);
  if (names.length < 2) return <NeedsObservations />;
  return (
    <>
      <Controls>
        <PairSelect
          labels={["Reference", "Treatment"]}
          pair={[reference, treatment]}
          options={names.map((name) => [name, name])}
          onChange={(pair) => choose("variation", { pair })}
        />
      </Controls>

      <Outcome analysis={analysis} show={showFixed} />
    </>
  );
}
