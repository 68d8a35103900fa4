/** Scaling a rate so that the model has a known growth. */
import { useState } from "preact/hooks";
import type { Model, TrendScaleResult } from "../../engine/types.gen.ts";
import { settled, useAnalysis } from "../../state/analysis.ts";
import { edit } from "../../state/document.ts";
import { editorEngine } from "../../state/engine.ts";
import { ErrorNotice } from "../../ui/controls.tsx";
import { percent } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { RateSelect } from "../../ui/RateSelect.tsx";

/** The change that would make the model grow as it should, or why there is none. */
export function Match({ result: { match, warnings }, onUsed }: { result: TrendScaleResult; onUsed(): void }) {
  function use(matched: Model) {
    const { parameters, matrix, fecundity } = matched;
    edit((m) => ({ ...m, parameters, matrix, fecundity }));
    onUsed();
  }
  return (
    <>
      {match && (
        <button type="button" onClick={() => use(match.model)}>
          {match.factor < 1 ? "Lower" : "Raise"} it by {percent(Math.abs(match.factor - 1))}
        </button>
      )}
      {warnings.map(({ code, message }) => code.includes("match") && <p key={code}>{message}</p>)}
    </>
  );
}

export function ScaleToLambda({ model, onUsed }: { model: Model; onUsed(): void }) {
  const [lambda, setLambda] = useState<number>();
  const [rate, setRate] = useState("");
  const request = lambda !== undefined && rate ? { model, lambda, rate } : undefined;
  const { result, error } = settled(request, useAnalysis("scaleTo", request, editorEngine));
  return (
    <>
      <div class="inline">
        For λ =
        <NumberField label="Known λ" value={lambda} onChange={setLambda} onClear={() => setLambda(undefined)} />
        scale
        <RateSelect label="Rate to scale to that λ" model={model} value={rate} wholeParts onChange={setRate} />
        {result && <Match result={result} onUsed={onUsed} />}
      </div>
      <ErrorNotice message={request && error?.message} />
    </>
  );
}
