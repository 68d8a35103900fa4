import { useMemo, useState } from "preact/hooks";
import type { Model, Parameter } from "../../engine/types.gen.ts";
import { ends, widen } from "../../model/actionEdits.ts";
import { isName } from "../../model/formulas.ts";
import { addParameter, changeParameter, removeParameter, renameParameter, usedNames } from "../../model/rateEdits.ts";
import { edit } from "../../state/document.ts";
import { errorAt } from "../../state/validation.ts";
import { Check, ErrorNotice, Field, RemoveButton } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { Slider } from "../../ui/Slider.tsx";
import { DistributionField, RangeFields } from "./EstimateField.tsx";
import { showRanges } from "./RangesDialog.tsx";

function NameField({ model, index, name }: { model: Model; index: number; name: string }) {
  const [refused, setRefused] = useState<{ text: string; message: string }>();
  function rename(text: string) {
    const taken = text !== name && model.parameters?.some((other) => other.name === text);
    const message = taken
      ? "Another rate has that name."
      : !isName(text) && "Start with a letter, and use only letters, digits, dots and _.";
    setRefused(message ? { text, message } : undefined);
    if (!message && text !== name) edit((m) => renameParameter(m, index, text));
  }
  return (
    <Field caption="Name in formulas">
      <input
        aria-label={`Name of ${name} in formulas`}
        aria-invalid={refused !== undefined}
        defaultValue={name}
        key={name}
        onChange={(event) => rename(event.currentTarget.value.trim())}
      />
      {refused && <span class="field-fault">{refused.message}</span>}
    </Field>
  );
}

function Rate({ model, index, parameter, used }: { model: Model; index: number; parameter: Parameter; used: boolean }) {
  const [open, setOpen] = useState(false);
  const { name, label, value, min, max, range } = parameter;
  const title = label || name;
  // A fault in its change with the years is shown beside that.
  const error = errorAt(`parameters.${index}.overTime`) ? undefined : errorAt(`parameters.${index}`);
  const change = (fields: Partial<Parameter>) =>
    edit((m) => changeParameter(m, index, fields), `rate.${index}.${Object.keys(fields)}`);
  return (
    <li class="rate-row">
      <div class="inline">
        <button type="button" class="disclose" aria-expanded={open} onClick={() => setOpen(!open)}>
          {label} <code>{name}</code>
          {parameter.guess && <span class="guess"> a guess</span>}
        </button>
        <Slider label={title} value={value} min={min} max={max} onChange={(next) => change({ value: next })} />
        <NumberField
          label={title}
          value={value}
          invalid={error !== undefined}
          onChange={(next) => change({ value: next })}
        />
      </div>
      {!used && <p class="hint">No cell uses {name} yet. Type it into the matrix.</p>}
      {open && (
        <div class="fields">
          <Field caption="Label">
            <input
              aria-label={`Label of ${name}`}
              value={label ?? ""}
              onInput={(event) => change({ label: event.currentTarget.value })}
            />
          </Field>
          <NameField model={model} index={index} name={name} />
          <Field caption="Hard limits">
            <NumberField
              label={`Minimum of ${title}`}
              placeholder="0"
              value={min}
              onChange={(next) => change({ min: next })}
              onClear={() => change({ min: undefined })}
            />
            to
            <NumberField
              label={`Maximum of ${title}`}
              placeholder="none"
              value={max}
              onChange={(next) => change({ max: next })}
              onClear={() => change({ max: undefined })}
            />
          </Field>
          <Field caption="Varies year to year by (SD)">
            <NumberField
              label={`Variation of ${title}`}
              placeholder="none"
              value={parameter.variation}
              onChange={(variation) => change({ variation })}
              onClear={() => change({ variation: undefined })}
            />
          </Field>
          <Field caption="Plausible range">
            {range && (
              <RangeFields
                label={`Plausible ${title}`}
                value={range}
                onChange={(next) => change({ range: ends(next) })}
              />
            )}
            {range ? (
              <RemoveButton label={`Remove the range of ${title}`} onClick={() => change({ range: undefined })} />
            ) : (
              <button type="button" class="link" onClick={() => change({ range: widen(value, 0.1) })}>
                Add a range
              </button>
            )}
          </Field>
          {range && (
            <DistributionField
              caption="Spread over that range"
              value={parameter.distribution}
              onChange={(distribution) => change({ distribution })}
            />
          )}
          <Check checked={parameter.guess} onChange={(guess) => change({ guess: guess || undefined })}>
            It is a guess
          </Check>
          <button type="button" class="link" onClick={() => edit((m) => removeParameter(m, index))}>
            Remove this rate
          </button>
        </div>
      )}
      <ErrorNotice message={error} />
    </li>
  );
}

export function RatesSection({ model }: { model: Model }) {
  const { parameters = [], matrix, arrivals } = model;
  const used = useMemo(() => usedNames({ matrix, arrivals }), [matrix, arrivals]);
  return (
    <section>
      <header>
        <h2>Named rates</h2>
        <button type="button" onClick={() => edit((m) => addParameter(m))}>
          Add rate
        </button>
        <button type="button" onClick={showRanges}>
          Ranges and variation
        </button>
      </header>
      {parameters.length === 0 && (
        <p class="hint">Optional. A named rate has a slider, and cells can use it in formulas such as s*(1-g).</p>
      )}
      <ul>
        {parameters.map((parameter, index) => (
          <Rate key={index} model={model} index={index} parameter={parameter} used={used.has(parameter.name)} />
        ))}
      </ul>
    </section>
  );
}
