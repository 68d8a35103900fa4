import { useState } from "preact/hooks";
import { causeOf } from "../../engine/protocol.ts";
import type { Model } from "../../engine/types.gen.ts";
import { hasCounts } from "../../model/actionKinds.ts";
import { hasArrivals } from "../../model/arrivals.ts";
import { stageNames } from "../../model/names.ts";
import { handled, PLANT } from "../../model/noun.ts";
import { sum } from "../../model/numbers.ts";
import { recordedSteps } from "../../model/record.ts";
import { deal } from "../../model/starts.ts";
import { model as current, edit } from "../../state/document.ts";
import { editorEngine } from "../../state/engine.ts";
import { reveal } from "../../state/panes.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice, Field, Fold } from "../../ui/controls.tsx";
import { number } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { SexesSelect } from "../builder/index.ts";
import { ArrivalsFields } from "./ArrivalsFields.tsx";
import { CountDoubt } from "./CountDoubt.tsx";
import { CrowdingFields } from "./CrowdingFields.tsx";
import { DamageFields } from "./DamageFields.tsx";

const MOST_UNFOLDED = 6;

/** For someone who knows only the total. */
function TotalField({ model, onDone }: { model: Model; onDone(): void }) {
  const [total, setTotal] = useState<number>();
  const [fault, setFault] = useState<string>();
  async function share(event: Event) {
    event.preventDefault();
    if (total === undefined || total <= 0) return setFault("Enter a total above 0.");
    try {
      // Crowding cannot be worked out until there are counts, and does not change today's rates.
      const { stableStage } = await editorEngine.eigen({ model: { ...model, crowding: undefined, actions: [] } });
      if (!stableStage) return setFault("This matrix has no stable stages. Enter the count in each stage.");
      if (current.peek() !== model) return;
      edit((m) => ({ ...m, population: deal(total, stableStage) }));
      onDone();
    } catch (cause) {
      setFault(cause instanceof Error ? cause.message : causeOf(cause));
    }
  }
  return (
    <>
      <form class="inline" onSubmit={share}>
        or
        <NumberField label="Total count" kind="count" value={total} onChange={setTotal} />
        in all
        <button type="submit" title="In the proportions that the matrix settles to">
          Share among the stages
        </button>
      </form>
      <ErrorNotice message={fault} />
    </>
  );
}

export function CountsSection({ model }: { model: Model }) {
  const { population = [], matrix } = model;
  const [asked, setAsked] = useState(false);
  const counted = sum(population) !== 0;
  const uncounted = hasCounts(model)
    ? `None: ${hasArrivals(model) ? "arrivals" : "releases"} will found it`
    : "Needed to look ahead";
  const set = (stage: number, count: number) =>
    edit(
      (m) => ({ ...m, population: m.matrix.map((_, i) => (i === stage ? count : (m.population?.[i] ?? 0))) }),
      `count.${stage}`,
    );
  const Fields = (
    <div class="fields">
      {stageNames(model).map((name, i) => (
        <Field key={i} caption={name}>
          <NumberField
            label={`Count of ${name}`}
            placeholder="0"
            value={population[i] || undefined}
            onChange={(count) => set(i, count)}
            onClear={() => set(i, 0)}
          />
        </Field>
      ))}
    </div>
  );
  return (
    <section class="counts">
      <header>
        <h2>{recordedSteps(model) > 0 ? "Counts at the start" : "Today's counts"}</h2>
        <span class="hint">{counted ? `${number(sum(population))} in all` : uncounted}</span>
        {matrix.length > 1 && counted && (
          <button
            type="button"
            aria-expanded={asked}
            onClick={() => {
              setAsked(!asked);
              if (!asked) reveal(".counts form input");
            }}
          >
            From a total
          </button>
        )}
      </header>
      {recordedSteps(model) > 0 && (
        <p class="hint">The programme began with these. Leave them as they were, and record later counts in Track.</p>
      )}
      {matrix.length > MOST_UNFOLDED ? <Fold summary="Count in each stage">{Fields}</Fold> : Fields}
      {matrix.length > 1 && (asked || !counted) && <TotalField model={model} onDone={() => setAsked(false)} />}
      <ErrorNotice message={errorAt("population")} />
      {counted && <CountDoubt model={model} />}
      {(model.sexes || handled(model).many !== PLANT.many) && (
        <div class="inline">
          The model counts
          <SexesSelect value={model.sexes} onChange={(sexes) => edit((m) => ({ ...m, sexes }))} />
        </div>
      )}
      <CrowdingFields model={model} />
      <ArrivalsFields model={model} />
      <DamageFields model={model} />
    </section>
  );
}
