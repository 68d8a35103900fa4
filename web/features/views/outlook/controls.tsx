/** The controls that the Outlook view's parts share. */

import type { Scale } from "../../../charts/xy.ts";
import type { Model } from "../../../engine/types.gen.ts";
import { yearsOf } from "../../../model/defaults.ts";
import { problemOf } from "../../../model/problem.ts";
import { trialOf } from "../../../model/requests.ts";
import { chooseOutlook } from "../../../state/commands.ts";
import { choose } from "../../../state/document.ts";
import { Field, Fold, Select } from "../../../ui/controls.tsx";
import { number, stepsWord, titleCase } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import type { Chance } from "../../findings/index.ts";
import { SeedField } from "../common/SeedField.tsx";

export const timeScale = (model: Model): Scale => ({
  label: `${titleCase(stepsWord(model))} from now`,
  format: (steps) => number(steps),
});

export function YearsField({ model }: { model: Model }) {
  const label = `${titleCase(stepsWord(model))} ahead`;
  const { years: stated } = problemOf(model);
  const hasOwnSum = model.settings?.outlook?.budget !== undefined;
  return (
    <Field caption={`${label} (${yearsOf(model) === stated ? "as in Decision" : `Decision has ${stated}`})`}>
      <NumberField
        label={label}
        kind="count"
        value={yearsOf(model)}
        onChange={(years) => chooseOutlook({ years: years === stated && !hasOwnSum ? undefined : years })}
      />
    </Field>
  );
}

/** Until the user chooses, the luck of individuals is shown as the last answer had it. */
export function TrialFields({ model, last }: { model: Model; last?: Chance }) {
  const { threshold, environment = "", demographic = last?.demographic ?? false, runs, seed } = trialOf(model);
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
          onChange={(value) => chooseOutlook({ threshold: value })}
        />
      </Field>
      <Fold summary="Variation and runs">
        <div class="fields">
          <Field caption="Draw each step from">
            <Select
              label="Draw each step from"
              value={environment}
              options={environments}
              onChange={(source) => choose("outlook", { environment: source || undefined })}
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
