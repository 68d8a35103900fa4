import type { Model, Noun, TimeStep } from "../../engine/types.gen.ts";
import { handled } from "../../model/noun.ts";
import { edit } from "../../state/document.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice, Field, Fold, Select } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";

const UNITS = (["day", "week", "month", "year"] as const).map((unit) => [unit, `${unit}s`] as const);

export function AboutSection({ model }: { model: Model }) {
  const step: TimeStep = model.timeStep ?? { length: 1, unit: "year" };
  const change = (fields: Partial<Model>) => edit((m) => ({ ...m, ...fields }), String(Object.keys(fields)));
  const text = (field: "name" | "notes" | "source" | "currency") => ({
    value: model[field] ?? "",
    onInput: (event: { currentTarget: { value: string } }) => change({ [field]: event.currentTarget.value }),
  });
  const noun = (form: keyof Noun) => ({
    value: model.noun?.[form] ?? "",
    placeholder: handled(model)[form],
    onInput(event: { currentTarget: { value: string } }) {
      const next = { ...model.noun, [form]: event.currentTarget.value || undefined };
      change({ noun: next.one || next.many ? next : undefined });
    },
  });
  return (
    <section class="about">
      <input class="model-name" aria-label="Name of the model" placeholder="Name this model" {...text("name")} />
      {model.notes && <p class="story">{model.notes}</p>}
      <Fold summary="Notes, source and units">
        <div class="fields">
          <textarea aria-label="Notes" placeholder="Notes" rows={9} {...text("notes")} />
          <textarea aria-label="Source" placeholder="Source" rows={3} {...text("source")} />
          <Field caption="What one is called, and several">
            <input class="noun" aria-label="What one is called" {...noun("one")} />
            <input class="noun" aria-label="What several are called" {...noun("many")} />
          </Field>
          <Field caption="Currency or unit of cost">
            <input aria-label="Currency" placeholder="$" {...text("currency")} />
          </Field>
          <Field caption="One time step">
            <NumberField
              label="Length of a time step"
              value={step.length}
              onChange={(length) => change({ timeStep: { ...step, length } })}
            />
            <Select
              label="Unit of time"
              value={step.unit}
              options={UNITS}
              onChange={(unit) => change({ timeStep: { ...step, unit } })}
            />
          </Field>
        </div>
      </Fold>
      <ErrorNotice message={errorAt("timeStep")} />
    </section>
  );
}
