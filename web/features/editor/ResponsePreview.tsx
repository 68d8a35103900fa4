import { series } from "../../charts/chart.ts";
import { Figure } from "../../charts/Figure.tsx";
import { curve, xyChart } from "../../charts/xy.ts";
import type { Model } from "../../engine/types.gen.ts";
import { type Answer, useAnalysis } from "../../state/analysis.ts";
import { editorEngine } from "../../state/engine.ts";
import { money, number, perStep } from "../../ui/format.ts";
import { FurtherCautions, Outcome } from "../answer/index.ts";

function showResponse({ request: { model, action }, result }: Answer<"response">) {
  const index = model.actions?.findIndex(({ name }) => name === action) ?? -1;
  const yearly = model.actions?.[index]?.yearly;
  // Cautions about λ, or about other actions, have no bearing on these curves.
  const own = result.warnings.filter(({ path }) => `${path}.`.startsWith(`model.actions.${index}.`));
  const figures = result.rates.map(({ label, values }, k) => (
    <Figure
      key={k}
      chart={xyChart({
        title: `What money does to ${label}`,
        x: { label: yearly ? `Spending ${perStep(model)}` : "Spending", format: (amount) => money(amount, model) },
        y: { label, format: (value) => number(value, 4) },
        height: 170,
        layers: [
          curve(
            "",
            values.map((value, i) => [result.spend[i] ?? 0, value]),
            series(0),
          ),
        ],
      })}
    />
  ));
  return (
    <>
      {figures}
      <FurtherCautions warnings={own} />
    </>
  );
}

export function ResponsePreview({ model, action }: { model: Model; action: string }) {
  return <Outcome nested analysis={useAnalysis("response", { model, action }, editorEngine)} show={showResponse} />;
}
