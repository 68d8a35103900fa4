import { Figure } from "../../../charts/Figure.tsx";
import { extinctionChart, fanChart } from "../../../charts/futures.ts";
import { heatMap } from "../../../charts/heatMap.ts";
import type { Model } from "../../../engine/types.gen.ts";
import { stageNames } from "../../../model/names.ts";
import { pricedActions } from "../../../model/purchases.ts";
import { hasCounts, hasDoubtfulRates, trialOf } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { fineSampledChance, fixed, number, percent, titleCase } from "../../../ui/format.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { falls, isRandom, riskVerdict } from "../../findings/index.ts";
import { Controls } from "../common/Controls.tsx";
import { Joined } from "../common/Joined.tsx";
import { NeedsCounts } from "../common/needs.tsx";
import { TrialFields, timeScale } from "./controls.tsx";
import { Relief } from "./Relief.tsx";

/** Below about this many, chance births and deaths add much to the risk. */
const SMALL_POPULATION = 50;

function showSimulation({ request, result }: Answer<"simulate">) {
  const { model, threshold, runs } = request;
  const { extinction, elasticity, logGrowth, logGrowthInterval, demographic } = result;
  const random = isRandom(result);
  const risk = extinction.at(-1) ?? 0;
  const rate = (value: number) => fixed(value, 4);
  const luck =
    !demographic && result.expectedMinimum < SMALL_POPULATION
      ? " That leaves out the luck of individuals, which matters in so few. Add it under “Variation and runs”."
      : "";
  const doubt =
    random && hasDoubtfulRates(model)
      ? " Rates are at best estimates here. Decision and Compare add the doubt over them, so their odds differ."
      : "";
  return (
    <>
      <Headline
        warnings={result.warnings}
        detail={`At its lowest, the population is expected to be ${number(result.expectedMinimum)}.${luck}${doubt}`}
      >
        {riskVerdict(request, result)}
      </Headline>
      <div class={random ? "pair" : undefined}>
        <Figure chart={fanChart(result, timeScale(model), threshold)} />
        {random && <Figure chart={extinctionChart(result, timeScale(model), threshold)} />}
      </div>
      <Numbers
        title={`From ${number(runs)} runs`}
        data={{
          columns: ["Measure", "Value", "Sampling error"],
          rows: [
            random
              ? [
                  threshold === 0 ? "Chance of dying out" : "Chance of falling below the threshold",
                  shown(risk, (value) => fineSampledChance(value, runs)),
                  result.extinctionError > 0 ? `± ${percent(result.extinctionError)}` : "",
                ]
              : [titleCase(falls(threshold)), { value: risk, text: risk > 0 ? "Yes" : "No" }, ""],
            [
              "Expected minimum population",
              shown(result.expectedMinimum, number),
              `± ${number(result.expectedMinimumError, 2)}`,
            ],
            [
              "Stochastic growth rate, log λs",
              shown(logGrowth, rate),
              logGrowthInterval ? `95% interval ${logGrowthInterval.map(rate).join(" to ")}` : "",
            ],
            ["Tuljapurkar's approximation to it", shown(result.tuljapurkar, rate), ""],
          ],
        }}
      />
      {elasticity && elasticity.length > 1 && (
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
      <Method warnings={result.warnings}>
        <p>
          Each step's matrix is drawn afresh: one of the observations, all equally likely, or from each rate's variation
          from year to year. That variation is real change, and is kept apart from a rate's plausible range, which is
          doubt. Any catastrophes, correlations and runs of bad years that the model states are included. The stochastic
          growth rate is negative for a population that declines in the long run, and leaves out the ceiling and the
          luck of individuals.
        </p>
      </Method>
    </>
  );
}

export function SimulationSection({ model }: { model: Model }) {
  const analysis = useAnalysis("simulate", hasCounts(model) ? trialOf(model) : undefined);
  if (!hasCounts(model)) return <NeedsCounts />;
  return (
    <>
      <Controls>
        <TrialFields model={model} last={analysis.state.value.answer?.result} />
      </Controls>

      <Joined
        findings={[
          { id: "simulation", title: "With no action", body: <Outcome analysis={analysis} show={showSimulation} /> },
          { id: "risk", title: "Risk for the money", body: <Relief model={model} /> },
        ].filter(({ id }) => id === "simulation" || pricedActions(model).length > 0)}
      />
    </>
  );
}
