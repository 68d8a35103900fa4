import { useState } from "preact/hooks";
import type { Model } from "../../engine/types.gen.ts";
import { seriesOf, withSeries } from "../../model/series.ts";
import { useAnalysis } from "../../state/analysis.ts";
import { edit } from "../../state/document.ts";
import { editorEngine } from "../../state/engine.ts";
import { errorAt, modelError } from "../../state/validation.ts";
import { ErrorNotice, Notice, RemoveButton } from "../../ui/controls.tsx";
import { RateSelect } from "../../ui/RateSelect.tsx";
import { SeriesFit, showHistory } from "../builder/index.ts";
import { seriesAgreement } from "../findings/index.ts";
import { Match } from "./Scaling.tsx";

function Fitted({ model }: { model: Model }) {
  const [rate, setRate] = useState("");
  const request = { model, countError: seriesOf(model).countError, rate };
  const { answer, error, busy } = useAnalysis("reconcile", request, editorEngine).state.value;
  if (/^model\.(history|settings\.series)/.test(error?.path ?? "") || !answer)
    return <ErrorNotice message={modelError.value ? undefined : error?.message} />;
  const { result } = answer;
  return (
    <>
      <SeriesFit series={seriesOf(answer.request.model)} fit={result} />
      {result.agrees ? (
        <p class="hint">{seriesAgreement(result)}</p>
      ) : (
        <Notice kind="caution">
          {seriesAgreement(result)}
          <div class="inline">
            To match them, scale
            <RateSelect label="Rate to scale" model={model} value={rate} wholeParts onChange={setRate} />
            {!busy && !error && <Match result={result} onUsed={() => setRate("")} />}
            {error?.path === "rate" && error.message}
          </div>
        </Notice>
      )}
    </>
  );
}

export function HistorySection({ model }: { model: Model }) {
  const hasSeries = !!model.history?.length;
  return (
    <section class="history">
      <header>
        <h2>Past counts</h2>
        {!hasSeries && <span class="hint">Optional. They check the rates</span>}
        <button type="button" onClick={() => showHistory()}>
          {hasSeries ? "Change the series" : "Add a series"}
        </button>
        {hasSeries && <RemoveButton label="Remove the series" onClick={() => edit((m) => withSeries(m))} />}
      </header>
      <ErrorNotice message={errorAt("history") ?? errorAt("seen")} />
      {hasSeries && <Fitted model={model} />}
    </section>
  );
}
