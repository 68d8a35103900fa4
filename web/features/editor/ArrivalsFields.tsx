/** "About 10 get in each year". */
import { useRef } from "preact/hooks";
import type { Model } from "../../engine/types.gen.ts";
import { type Arrivals, addFence, arrivalsOf, withArrivals, withoutArrivals } from "../../model/arrivals.ts";
import { stageNames } from "../../model/names.ts";
import { edit } from "../../state/document.ts";
import { reveal } from "../../state/panes.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice, Field, RemoveButton, Select } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { stepWord } from "../../ui/timeWords.ts";
import { CellInput } from "./CellInput.tsx";

function OneNumber({ model, arrivals }: { model: Model; arrivals: Arrivals }) {
  const { stage, count, name } = arrivals;
  const set = (fields: Partial<Arrivals>) => edit((m) => withArrivals(m, { ...arrivals, ...fields }), "arrivals");
  const isFenced = model.actions?.some(({ effects }) => effects.some(({ targets }) => name && targets.includes(name)));
  function startFence() {
    edit((m) => addFence(m, arrivals));
    reveal(".action:last-of-type input");
  }
  return (
    <div class="inline">
      About
      <NumberField
        label="Arrivals from outside"
        kind="money"
        placeholder="none"
        ifNegative="Arrivals cannot be negative. For a yearly loss, add an impact in Compare."
        value={count}
        onChange={(next) => set({ count: next })}
        onClear={() => edit((m) => withoutArrivals(m, arrivals), "arrivals")}
      />
      get in from outside each {stepWord(model)}
      {count !== undefined && model.matrix.length > 1 && (
        <span class="inline">
          as
          <Select
            label="Stage of the arrivals"
            value={String(stage)}
            options={stageNames(model).map((one, i) => [String(i), one])}
            onChange={(next) => set({ stage: Number(next) })}
          />
        </span>
      )}
      {!!count && model.goal === "decrease" && !isFenced && (
        <button type="button" class="link" onClick={startFence}>
          Add a fence
        </button>
      )}
    </div>
  );
}

/** For a file whose arrivals are in several stages, or are formulas. */
const ByStage = ({ model }: { model: Model }) => (
  <>
    <div class="inline">
      These get in from outside each {stepWord(model)}
      <RemoveButton label="Remove the arrivals" onClick={() => edit((m) => ({ ...m, arrivals: undefined }))} />
    </div>
    <div class="fields">
      {stageNames(model).map((name, stage) => (
        <Field key={stage} caption={name}>
          <CellInput
            aria-label={`Arrivals in ${name}`}
            aria-invalid={errorAt(`arrivals.${stage}`) !== undefined}
            cell={model.arrivals?.[stage] ?? 0}
            onChange={(cell) =>
              edit(
                (m) => ({ ...m, arrivals: m.matrix.map((_, i) => (i === stage ? cell : (m.arrivals?.[i] ?? 0))) }),
                `arrivals.${stage}`,
              )
            }
          />
        </Field>
      ))}
    </div>
  </>
);

export function ArrivalsFields({ model }: { model: Model }) {
  const arrivals = arrivalsOf(model);
  // A formula that is being retyped may pass through a plain number, and its field must not go.
  const wasByStage = useRef(false);
  wasByStage.current = !arrivals || (wasByStage.current && !!document.activeElement?.closest(".arrivals .fields"));
  return (
    <div class="arrivals">
      {arrivals && !wasByStage.current ? <OneNumber model={model} arrivals={arrivals} /> : <ByStage model={model} />}
      <ErrorNotice message={errorAt("arrivals")} />
    </div>
  );
}
