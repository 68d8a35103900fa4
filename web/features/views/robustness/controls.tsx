/** The controls that the Robustness view's parts share. */

import type { Model } from "../../../engine/types.gen.ts";
import { rateChoices } from "../../../model/rates.ts";
import { familyOf, variedOf } from "../../../model/requests.ts";
import { choose } from "../../../state/document.ts";
import { Checks, Field, Fold } from "../../../ui/controls.tsx";
import { NumberList } from "../../../ui/NumberList.tsx";
import { RateSelect } from "../../../ui/RateSelect.tsx";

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
