/** Long-run growth over good and bad years. Counts and risks are the futures' to give, in Decision and Compare. */
import { Figure } from "../../../charts/Figure.tsx";
import { heatMap } from "../../../charts/heatMap.ts";
import type { Model } from "../../../engine/types.gen.ts";
import { hasCounts } from "../../../model/actionKinds.ts";
import { stageNames } from "../../../model/names.ts";
import { trialOf } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose } from "../../../state/document.ts";
import { Field, Select } from "../../../ui/controls.tsx";
import { duration, fixed, headCount } from "../../../ui/format.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { stochasticTrend } from "../../findings/index.ts";
import { Controls } from "../common/Controls.tsx";
import { NeedsCounts } from "../common/needs.tsx";
import { SeedField } from "../common/SeedField.tsx";

const ENVIRONMENTS = [
  ["", "What the model has"],
  ["observations", "The observations"],
  ["rates", "Variation in the rates"],
  ["constant", "No variation"],
] as const;

function showStochastic({ request: { model, years }, result }: Answer<"simulate">) {
  const { elasticity, logGrowth, logGrowthInterval } = result;
  const rate = (value: number | null = null) => shown(value, (figure) => fixed(figure, 4));
  // No risk is shown here, so the cautions about it are left to Compare.
  return (
    <>
      <Headline
        warnings={result.warnings.filter(({ code, path }) => path !== "threshold" && code !== "no-variation")}
        detail="Compare gives the count with no action, and its risk."
      >
        {stochasticTrend(result, model)}
      </Headline>
      {result.varies && elasticity && elasticity.length > 1 && (
        <Figure
          chart={heatMap({
            title: "Stochastic elasticity of each cell",
            caption: "Response of λs to a proportional change in every year.",
            stages: stageNames(model),
            values: elasticity,
            present: (i, j) => elasticity[i]?.[j] !== 0,
            format: (value) => fixed(value, 3),
          })}
        />
      )}
      <Numbers
        title="Stochastic growth"
        data={{
          columns: ["Measure", "Value"],
          rows: [
            ["Stochastic growth rate, log λs", rate(logGrowth)],
            ["Its 95% interval, from", rate(logGrowthInterval?.[0])],
            ["to", rate(logGrowthInterval?.[1])],
            ["Tuljapurkar's approximation to it", rate(result.tuljapurkar)],
            [`Expected minimum population in ${duration(years, model)}`, shown(result.expectedMinimum, headCount)],
          ],
        }}
      />
      <Method warnings={result.warnings}>
        <p>
          Each step's matrix is drawn afresh: one of the observations, or from each rate's variation from year to year,
          with any catastrophes, correlations and runs of bad years. Rates are at their best estimates, with no action.
          The growth rate leaves out the ceiling and the luck of individuals. Both settings also hold in Decision.
        </p>
      </Method>
    </>
  );
}

export function StochasticSection({ model }: { model: Model }) {
  const trial = trialOf(model);
  const analysis = useAnalysis("simulate", hasCounts(model) ? trial : undefined);
  if (!hasCounts(model)) return <NeedsCounts />;
  return (
    <>
      <Controls>
        <Field caption="Draw each step from">
          <Select
            label="Draw each step from"
            value={trial.environment ?? ""}
            options={ENVIRONMENTS}
            onChange={(source) => choose("outlook", { environment: source || undefined })}
          />
        </Field>
        <SeedField value={trial.seed} onChange={(seed) => choose("outlook", { seed })} />
      </Controls>
      <Outcome analysis={analysis} show={showStochastic} />
    </>
  );
}
