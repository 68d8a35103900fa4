/** The parts of the problem that most people leave as they are. */
import type { Model } from "../../../engine/types.gen.ts";
import { EVERYONE, groupLabel } from "../../../model/groups.ts";
import { stageNames } from "../../../model/names.ts";
import { futuresOf, problemOf } from "../../../model/problem.ts";
import { choose } from "../../../state/document.ts";
import { Check, Field, Fold } from "../../../ui/controls.tsx";
import { currency, money, number, percent, perStep, stepsWord, titleCase } from "../../../ui/format.ts";
import { GroupSelect } from "../../../ui/GroupSelect.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { DiscountField } from "../common/PricingFields.tsx";

const FIELDS = ["discount", "of", "after", "confidence", "worth", "target"];

interface Props {
  model: Model;
  faultAt?: string;
}

function Counting({ model, faultAt }: Props) {
  const { of, after, confidence } = problemOf(model);
  const { worth, steady } = model.settings?.decision ?? {};
  const later = `${titleCase(stepsWord(model))} to wait before judging`;
  const price = `Most to pay for one ${model.goal === "decrease" ? "fewer" : "more"}`;
  const setWorth = (amount?: number) => choose("decision", { worth: amount });
  return (
    <>
      <Field caption="How sure to be">
        <NumberField
          label="How sure to be"
          kind="percent"
          value={confidence}
          invalid={faultAt === "confidence"}
          onChange={(share) => choose("decision", { confidence: share })}
        />
        %
      </Field>
      <Field caption="Who is counted">
        <GroupSelect
          label="Who is counted"
          value={of}
          model={model}
          onChange={(group) => choose("decision", { of: group === EVERYONE ? undefined : group })}
        />
      </Field>
      <Field caption={later}>
        <NumberField
          label={later}
          kind="count"
          value={after}
          invalid={faultAt === "after"}
          onChange={(steps) => choose("decision", { after: steps })}
        />
      </Field>
      <Field caption={`${price}, ${currency(model)}`}>
        <NumberField
          label={price}
          kind="money"
          placeholder="no limit"
          value={worth}
          invalid={faultAt === "worth"}
          onChange={setWorth}
          onClear={setWorth}
        />
      </Field>
      <Check checked={steady} onChange={(on) => choose("decision", { steady: on || undefined })}>
        Keep the effort steady
      </Check>
      {model.fecundity && (
        <Check
          checked={futuresOf(model).demographic}
          onChange={(on) => choose("decision", { demographic: on ? undefined : false })}
        >
          Add the luck of individuals
        </Check>
      )}
    </>
  );
}

export function FinePrint({ model, faultAt }: Props) {
  const { aim, discount, of, confidence } = problemOf(model);
  const { worth, steady } = model.settings?.decision ?? {};
  const target = model.settings?.budget?.target ?? 1;
  const terms =
    aim === "growth"
      ? [target !== 1 && `success is λ = ${number(target, 6)}`]
      : [
          `${percent(confidence)} sure`,
          of !== EVERYONE && `counting ${groupLabel(stageNames(model), of)}`,
          steady && "steady effort",
          worth !== undefined && `up to ${money(worth, model)} an individual`,
        ];
  const summary = [...terms, discount ? `discounted at ${percent(discount)} ${perStep(model)}` : "no discount"];
  return (
    <Fold summary={`More: ${summary.filter(Boolean).join(", ")}`} open={FIELDS.includes(faultAt ?? "")}>
      <div class="fields">
        <DiscountField model={model} value={discount} onChange={(rate) => choose("decision", { discount: rate })} />
        {aim === "growth" ? (
          <Field caption="λ that counts as success">
            <NumberField
              label="λ that counts as success"
              value={target}
              invalid={faultAt === "target"}
              onChange={(lambda) => choose("budget", { target: lambda })}
            />
          </Field>
        ) : (
          <Counting model={model} faultAt={faultAt} />
        )}
      </div>
    </Fold>
  );
}
