/** The level at which a crowded population settles, and the rates that set it. */
import { barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model } from "../../../engine/types.gen.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { fixed } from "../../../ui/format.ts";
import { Headline, Outcome } from "../../answer/index.ts";
import { balance } from "../../editor/index.ts";

/** Cautions that the verdict gives. */
const SAID = ["no-equilibrium", "several-equilibria", "unstable", "not-reached"];

const BASIS = "That allows for crowding, and leaves out good and bad years. Compare gives the count year by year.";

function showEquilibrium({ result }: Answer<"equilibrium">) {
  const bars = result.parameters.flatMap(({ name, label, elasticity }) =>
    elasticity === null ? [] : [{ label: label || name, value: elasticity }],
  );
  return (
    <>
      <Headline warnings={result.warnings.filter(({ code }) => !SAID.includes(code))} detail={BASIS}>
        {balance(result)}
      </Headline>
      {bars.some(({ value }) => Math.abs(value) >= 0.005) && (
        <Figure
          chart={barChart({
            title: "What sets that level",
            caption: "The percentage by which it moves when a rate rises by 1%.",
            noun: "Rate",
            axis: "Elasticity of the level",
            format: (value) => fixed(value, 2),
            bars,
          })}
        />
      )}
    </>
  );
}

export const Equilibrium = ({ model }: { model: Model }) => (
  <Outcome analysis={useAnalysis("equilibrium", { model })} show={showEquilibrium} />
);
