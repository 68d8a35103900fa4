/** The Outlook view's choices, with their defaults and their controls. */
import { choose } from "../../app/document.ts";
import { reveal } from "../../app/panes.ts";
import type { Scale } from "../../charts/xy.ts";
import type { Model, OutlookTrial } from "../../engine/types.gen.ts";
import { Field, Fold, Select } from "../../ui/controls.tsx";
import { number, sum, titleCase } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { Lacking } from "../Answer.tsx";
import { SeedField } from "../SeedField.tsx";

export const hasCounts = (model: Model): boolean => sum(model.population ?? []) !== 0;

export const yearsOf = (model: Model): number => model.settings?.outlook?.years ?? 50;

/** A length of time that is already in the model's unit. */
export function inUnits(amount: number, { timeStep }: Model): string {
  return `${number(amount)} ${timeStep?.unit ?? "year"}${number(amount) === "1" ? "" : "s"}`;
}

export const duration = (steps: number, model: Model): string => inUnits(steps * (model.timeStep?.length ?? 1), model);

const stepsWord = ({ timeStep }: Model) =>
  !timeStep || timeStep.length === 1 ? `${timeStep?.unit ?? "year"}s` : `steps of ${timeStep.length} ${timeStep.unit}s`;

export const timeScale = (model: Model): Scale => ({
  label: `${titleCase(stepsWord(model))} from now`,
  format: (steps) => number(steps),
});

export function hasVariation({ observations = [], parameters = [], settings }: Model): boolean {
  const source = settings?.outlook?.environment;
  if (source === "constant") return false;
  const observed = source === "observations" || (!source && observations.length > 0);
  return observed ? observations.length > 1 : parameters.some(({ variation }) => variation);
}

export function trialOf(model: Model): OutlookTrial {
  const {
    runs = 5000,
    threshold = Number((sum(model.population ?? []) / 10).toPrecision(1)),
    seed = 1,
    environment,
    demographic = !!model.fecundity && !hasVariation(model), // otherwise every run would be the same
    ceiling,
  } = model.settings?.outlook ?? {};
  return { model, years: yearsOf(model), runs, threshold, seed, environment, demographic, ceiling };
}

export function NeedsCounts() {
  return (
    <Lacking offer="Enter the counts" onAccept={() => reveal(".counts :is(input, summary)")}>
      Looking ahead starts from today's count in each stage, and the model has none.
    </Lacking>
  );
}

export function YearsField({ model }: { model: Model }) {
  const label = `${titleCase(stepsWord(model))} ahead`;
  return (
    <Field caption={label}>
      <NumberField
        label={label}
        kind="count"
        value={yearsOf(model)}
        onChange={(years) => choose("outlook", { years })}
      />
    </Field>
  );
}

export function TrialFields({ model }: { model: Model }) {
  const { threshold, environment = "", demographic = false, ceiling, runs, seed } = trialOf(model);
  const environments = [
    ["", "What the model has"],
    ["observations", "The observations"],
    ["rates", "Variation in the rates"],
    ["constant", "No variation"],
  ] as const;
  return (
    <>
      <YearsField model={model} />
      <Field caption="Lost below a total of">
        <NumberField
          label="Lost below a total of"
          value={threshold}
          onChange={(value) => choose("outlook", { threshold: value })}
        />
      </Field>
      <Fold summary="Variation, ceiling and runs">
        <div class="fields">
          <Field caption="Draw each step from">
            <Select
              label="Draw each step from"
              value={environment}
              options={environments}
              onChange={(source) => choose("outlook", { environment: source || undefined })}
            />
          </Field>
          <Field caption="Ceiling">
            <NumberField
              label="Ceiling"
              placeholder="none"
              value={ceiling}
              onChange={(value) => choose("outlook", { ceiling: value })}
              onClear={() => choose("outlook", { ceiling: undefined })}
            />
          </Field>
          <Field caption="Runs">
            <NumberField
              label="Runs"
              kind="count"
              value={runs}
              onChange={(value) => choose("outlook", { runs: value })}
            />
          </Field>
          <SeedField value={seed} onChange={(value) => choose("outlook", { seed: value })} />
          <label class="inline">
            <input
              type="checkbox"
              checked={demographic}
              onChange={({ currentTarget }) => choose("outlook", { demographic: currentTarget.checked })}
            />
            Add the luck of individuals
          </label>
        </div>
      </Fold>
    </>
  );
}
