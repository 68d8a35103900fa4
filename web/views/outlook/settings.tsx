/** The Outlook view's choices, with their defaults and their controls. */
import { choose } from "../../app/document.ts";
import { reveal } from "../../app/panes.ts";
import type { Scale } from "../../charts/xy.ts";
import type { Model, OutlookSimulateResult, OutlookTrial } from "../../engine/types.gen.ts";
import { Field, Fold, Select } from "../../ui/controls.tsx";
import { number, stepsWord, sum, titleCase } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { Lacking } from "../Answer.tsx";
import { yearsOf } from "../pricing.tsx";
import { SeedField } from "../SeedField.tsx";

type Chance = Pick<OutlookSimulateResult, "varies" | "demographic">;

export const hasCounts = (model: Model): boolean => sum(model.population ?? []) !== 0;

export const timeScale = (model: Model): Scale => ({
  label: `${titleCase(stepsWord(model))} from now`,
  format: (steps) => number(steps),
});

/** Whether any run differs from another, so that there is a chance to give. */
export const isRandom = ({ varies, demographic }: Chance): boolean => varies || demographic;

/** A threshold of 0 means that none is left. */
export const falling = (threshold: number): string =>
  threshold === 0 ? "dying out" : `falling below ${number(threshold)}`;

export const falls = (threshold: number): string => (threshold === 0 ? "dies out" : `falls below ${number(threshold)}`);

export function trialOf(model: Model): OutlookTrial {
  const {
    runs = 5000,
    threshold = Number((sum(model.population ?? []) / 10).toPrecision(1)),
    seed = 1,
    environment,
    demographic,
    ceiling,
  } = model.settings?.outlook ?? {};
  const demographicIfSteady = demographic === undefined; // otherwise every run would be the same
  return {
    model,
    years: yearsOf(model),
    runs,
    threshold,
    seed,
    environment,
    demographic,
    demographicIfSteady,
    ceiling,
  };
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

/** Until the user chooses, the luck of individuals is shown as the last answer had it. */
export function TrialFields({ model, last }: { model: Model; last?: Chance }) {
  const { threshold, environment = "", demographic = last?.demographic ?? false, ceiling, runs, seed } = trialOf(model);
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
