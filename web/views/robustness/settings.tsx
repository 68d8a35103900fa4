/** The Robustness view's choices, with their defaults and their controls. */
import { choose } from "../../app/document.ts";
import { RateSelect } from "../../editor/RateSelect.tsx";
import { defaultRates, hasRate, rateChoices } from "../../editor/rates.ts";
import type { Family, Model } from "../../engine/types.gen.ts";
import { Checks, Field, Fold } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { NumberList } from "../../ui/NumberList.tsx";

export const targetOf = (model: Model): number => model.settings?.robustness?.target ?? 1;

export function variedOf(model: Model): string[] {
  const kept = model.settings?.robustness?.vary?.filter((name) => hasRate(model, name)) ?? [];
  return kept.length > 0 ? kept : defaultRates(model);
}

export function familyOf(model: Model): Family | undefined {
  const family = model.settings?.robustness?.family;
  return family && hasRate(model, family.rate) ? family : undefined;
}

export function TargetField({ model }: { model: Model }) {
  return (
    <Field caption="Target λ">
      <NumberField label="Target λ" value={targetOf(model)} onChange={(target) => choose("robustness", { target })} />
    </Field>
  );
}

export function VariedField({ model }: { model: Model }) {
  const vary = variedOf(model);
  const toggle = (name: string) =>
    choose("robustness", { vary: vary.includes(name) ? vary.filter((other) => other !== name) : [...vary, name] });
  return (
    <Fold summary={`Rates that may be wrong (${vary.length})`}>
      <Checks
        options={rateChoices(model, vary).map(({ name, label }) => [name, label])}
        chosen={vary}
        keepOne
        onToggle={toggle}
      />
    </Fold>
  );
}

export function FamilyFields({ model, caption }: { model: Model; caption: string }) {
  const family = familyOf(model);
  return (
    <>
      <Field caption={caption}>
        <RateSelect
          label={caption}
          model={model}
          value={family?.rate}
          none="None"
          onChange={(rate) => choose("robustness", { family: rate ? { rate, values: [] } : undefined })}
        />
      </Field>
      {family && (
        <Field caption="At these values">
          <NumberList
            key={family.rate}
            label="At these values"
            placeholder="such as 0.05, 0.1"
            values={family.values}
            onChange={(values) => choose("robustness", { family: { ...family, values } })}
          />
        </Field>
      )}
    </>
  );
}
