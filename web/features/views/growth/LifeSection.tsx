import { barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model } from "../../../engine/types.gen.ts";
import { likelyBirths, proposeFecundity } from "../../../model/matrixEdits.ts";
import { stageNames } from "../../../model/names.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { edit } from "../../../state/document.ts";
import { inUnits, list, number } from "../../../ui/format.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Lacking, Method, Numbers, Outcome } from "../../answer/index.ts";

function showLife({ request: { model }, result }: Answer<"lifeHistory">) {
  const { netReproductiveRate: r0, generationTime, ageAtFirstBreeding } = result;
  const time = (amount: number) => inUnits(amount, model);
  const bars = stageNames(model).flatMap((label, i) =>
    [result.lifeExpectancy[i] ?? []].flat().map((value) => ({ label, value })),
  );
  return (
    <>
      <Headline
        warnings={result.warnings}
        detail={generationTime !== null && `A generation lasts ${time(generationTime)}.`}
      >
        {r0 === null
          ? "Lifetime offspring are endless in this model."
          : `Each newborn leaves ${number(r0)} offspring over its life, on average.`}
      </Headline>
      {bars.length > 0 && (
        <Figure
          chart={barChart({
            title: "Life expectancy",
            caption: "From each stage, counting the present step.",
            noun: "Stage",
            axis: `Life remaining, in ${model.timeStep?.unit ?? "year"}s`,
            format: (value) => number(value),
            bars,
          })}
        />
      )}
      <Numbers
        title="Life history"
        data={{
          columns: ["Measure", "Value"],
          rows: [
            ["Net reproductive rate R0", shown(r0, (value) => number(value, 4))],
            ["Generation time", shown(generationTime, time)],
            ["Mean age at first breeding", shown(ageAtFirstBreeding, time)],
          ],
        }}
      />
      <Method warnings={result.warnings}>
        <p>
          With U the survival part and F the fecundity part, R0 is the dominant root of F(I − U)⁻¹. Generation time here
          is the time to grow by a factor of R0, log R0 / log λ. The mean age of mothers is a rival definition; the two
          agree when λ is 1. All of these depend on which cells are marked as fecundity.
        </p>
      </Method>
    </>
  );
}

function ProposeFecundity({ model }: { model: Model }) {
  const stages = stageNames(model);
  const cells = likelyBirths(model).map(([row, column]) => `${stages[column]} → ${stages[row]}`);
  return (
    <Lacking offer="Yes, mark these as fecundity" onAccept={() => edit(proposeFecundity)}>
      Life history needs to tell births from survival. It looks as if the births are{" "}
      {list(cells.length > 8 ? [...cells.slice(0, 8), `${cells.length - 8} more`] : cells) || "none of the cells"}. Is
      that right? The first row can hold survival, as in a seed bank, and births can enter later stages. To mark cells
      yourself, select each in the matrix.
    </Lacking>
  );
}

export function LifeSection({ model }: { model: Model }) {
  const analysis = useAnalysis("lifeHistory", model.fecundity && { model });
  return model.fecundity ? <Outcome analysis={analysis} show={showLife} /> : <ProposeFecundity model={model} />;
}
