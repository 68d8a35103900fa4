/** Where a crowded population settles, its curve, and the most that it can spare. */
import { useMemo } from "preact/hooks";
import { Figure } from "../../charts/Figure.tsx";
import { regrowthChart } from "../../charts/regrowth.ts";
import type { Model, OutlookEquilibriumResult } from "../../engine/types.gen.ts";
import { useAnalysis } from "../../state/analysis.ts";
import { editorEngine } from "../../state/engine.ts";
import { modelError } from "../../state/validation.ts";
import { headCount, list } from "../../ui/format.ts";
import { regrowthInWords } from "../findings/index.ts";

const CHART_HEIGHT = 190;

export function balance({ total, stable, others, warnings }: OutlookEquilibriumResult): string {
  if (total === null)
    return (
      warnings.find(({ code }) => code === "no-equilibrium")?.message ??
      "With no action, there is no level at which numbers stay."
    );
  const level = stable
    ? `With no action, numbers are stable at about ${headCount(total)}.`
    : `With no action, numbers balance at about ${headCount(total)}, but that is unstable: they move away or swing about it.`;
  const rest = others.map((other) => `${headCount(other.total)} (${other.stable ? "stable" : "unstable"})`);
  const unreached = warnings.find(({ code }) => code === "not-reached")?.message;
  return [level, rest.length > 0 && `They also balance at ${list(rest)}.`, unreached].filter(Boolean).join(" ");
}

/** An action that awaits its price does not hide the curve. */
export function CrowdingCurve({ model }: { model: Model }) {
  const request = { model: { ...model, actions: undefined, scenarios: undefined, record: undefined } };
  const level = useAnalysis("equilibrium", request, editorEngine).state.value;
  const { answer, error, busy } = useAnalysis("regrowth", request, editorEngine).state.value;
  const chart = useMemo(() => answer && regrowthChart(answer.request.model, answer.result, CHART_HEIGHT), [answer]);
  const fault = level.error ?? error;
  if (fault) return modelError.value ? null : <p class="hint">{fault.message}</p>;
  return (
    <>
      <p class="hint" aria-busy={level.busy || busy}>
        {level.answer && balance(level.answer.result)} {answer && regrowthInWords(model, answer.result)}
      </p>
      {chart && model.crowding?.form !== "ceiling" && <Figure chart={chart} />}
    </>
  );
}
