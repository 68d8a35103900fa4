/** The level at which a crowded population settles, and the rates that set it. */
import { barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model, OutlookEquilibriumResult } from "../../../engine/types.gen.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { chartEngine } from "../../../state/engine.ts";
import { fixed, headCount, list } from "../../../ui/format.ts";
import { FurtherCautions, Outcome } from "../../answer/index.ts";

/** Cautions that the verdict gives. */
const SAID = ["no-equilibrium", "several-equilibria", "unstable"];

function verdict({ total, stable, others, warnings }: OutlookEquilibriumResult): string {
  if (total === null)
    return warnings.find(({ code }) => code === "no-equilibrium")?.message ?? "There is no equilibrium.";
  const level = stable
    ? `With no action, the population holds steady at ${headCount(total)}, and returns there after a small disturbance.`
    : `With no action, births balance deaths at ${headCount(total)}, but that level is unstable: the population moves away from it, or swings around it.`;
  const more = others.map((other) => `${headCount(other.total)} (${other.stable ? "stable" : "unstable"})`);
  return more.length > 0
    ? `${level} It also balances at ${list(more)}, so where it ends depends on where it starts.`
    : level;
}

function showEquilibrium({ result }: Answer<"equilibrium">) {
  const bars = result.parameters.flatMap(({ name, label, elasticity }) =>
    elasticity === null ? [] : [{ label: label || name, value: elasticity }],
  );
  return (
    <>
      <section class="numbers">
        <h3>Where it settles</h3>
        <p>{verdict(result)}</p>
      </section>
      <FurtherCautions warnings={result.warnings.filter(({ code }) => !SAID.includes(code))} />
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
  <Outcome nested analysis={useAnalysis("equilibrium", { model }, chartEngine)} show={showEquilibrium} />
);
