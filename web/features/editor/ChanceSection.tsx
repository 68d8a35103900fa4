import type { Model } from "../../engine/types.gen.ts";
import { addCatastrophe, MAX_CATASTROPHES, varyingRates } from "../../model/chanceEdits.ts";
import { edit } from "../../state/document.ts";
import { reveal } from "../../state/panes.ts";
import { errorAt, modelError } from "../../state/validation.ts";
import { Check, ErrorNotice } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { stepWord } from "../../ui/timeWords.ts";
import { CatastropheCard } from "./CatastropheCard.tsx";
import { CorrelationFields } from "./CorrelationFields.tsx";

function startCatastrophe() {
  edit(addCatastrophe);
  reveal(".catastrophe:last-of-type input");
}

function Runs({ model }: { model: Model }) {
  const { autocorrelation, observations = [] } = model;
  const step = stepWord(model);
  const varies = varyingRates(model).length > 0 || observations.length > 1;
  const fault = errorAt("autocorrelation") && "Give a share from 0% to 95%.";
  const set = (next?: number) => edit((m) => ({ ...m, autocorrelation: next }), "autocorrelation");
  if (!varies && autocorrelation === undefined) return null;
  return (
    <>
      <Check checked={autocorrelation !== undefined} onChange={(on) => set(on ? 0.5 : undefined)}>
        Bad {step}s come in runs
      </Check>
      {autocorrelation !== undefined && (
        <div class="inline">
          A {step} is like the one before
          <NumberField
            label={`Chance that a ${step} is like the one before, %`}
            kind="percent"
            value={autocorrelation}
            invalid={!!fault}
            onChange={set}
          />
          % of the time
        </div>
      )}
      {!varies && <p class="hint">This does nothing while no {step} differs from another.</p>}
      <ErrorNotice message={fault} />
    </>
  );
}

/** What makes one future differ from another, beyond each rate's own variation. */
export function ChanceSection({ model }: { model: Model }) {
  const { catastrophes = [] } = model;
  const step = stepWord(model);
  return (
    <section>
      <header>
        <h2>Good and bad {step}s</h2>
        <button type="button" disabled={catastrophes.length >= MAX_CATASTROPHES} onClick={startCatastrophe}>
          Add catastrophe
        </button>
      </header>
      {catastrophes.length === 0 && (
        <p class="hint">Optional. A catastrophe is such as “fire, 1 {step} in 10, lowers survival by 60%”.</p>
      )}
      {catastrophes.map((catastrophe, index) => (
        <CatastropheCard key={index} model={model} index={index} catastrophe={catastrophe} />
      ))}
      {modelError.value?.path === "model.catastrophes" && <ErrorNotice message={errorAt("catastrophes")} />}
      <CorrelationFields model={model} />
      <Runs model={model} />
    </section>
  );
}
