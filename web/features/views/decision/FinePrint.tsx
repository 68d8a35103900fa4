/** The parts of the problem that most people leave as they are. */
import type { Model } from "../../../engine/types.gen.ts";
import { EVERYONE, groupLabel } from "../../../model/groups.ts";
import { stageNames } from "../../../model/names.ts";
import { oneOf } from "../../../model/noun.ts";
import { aimOf, futuresOf, problemOf, USUAL_RUNS, withSaving } from "../../../model/problem.ts";
import { impactsOf } from "../../../model/scenarioEdits.ts";
import { choose, edit } from "../../../state/document.ts";
import { Check, Field, Fold, Select } from "../../../ui/controls.tsx";
import { currency, money, number, percent, perStep, stepsWord, titleCase } from "../../../ui/format.ts";
import { GroupSelect } from "../../../ui/GroupSelect.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { DiscountField } from "../common/PricingFields.tsx";

const FIELDS = ["discount", "of", "after", "confidence", "worth", "target", "runs"];

interface Props {
  model: Model;
  faultAt?: string;
}

/** The scenario that the problem is planned under. One that is named but gone stays listed, so that its fault has a place. */
export function ImpactSelect({ model, faultAt, none }: Props & { none: string }) {
  const { under = "" } = problemOf(model);
  const names = new Set(["", ...impactsOf(model).map(({ name }) => name), under]);
  return (
    <Select
      label="Impact"
      value={under}
      invalid={faultAt === "under"}
      options={[...names].map((name) => [name, name || none])}
      onChange={(name) => choose("decision", { under: name || undefined })}
    />
  );
}

function Counting({ model, faultAt }: Props) {
  const { of, after, confidence, under, budget } = problemOf(model);
  const { needsImpact, isForGood } = aimOf(model);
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
      {!isForGood && (
        <>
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
        </>
      )}
      <Field caption="Futures to test on">
        <NumberField
          label="Futures to test on"
          kind="count"
          value={futuresOf(model).runs}
          invalid={faultAt === "runs"}
          onChange={(runs) => choose("outlook", { runs })}
        />
      </Field>
      {!needsImpact && (under || impactsOf(model).length > 0) && (
        <Field caption="Plan under an impact">
          <ImpactSelect model={model} faultAt={faultAt} none="None" />
        </Field>
      )}
      <Check checked={steady} onChange={(on) => choose("decision", { steady: on || undefined })}>
        Keep the effort steady
      </Check>
      {budget.yearly !== undefined && (
        <Check checked={budget.save} onChange={(on) => edit((m) => withSaving(m, on))}>
          Save what a {stepWord(model)} leaves unspent
        </Check>
      )}
      {model.fecundity && !needsImpact && (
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
  const { discount, of, confidence, under } = problemOf(model);
  const { results, needsImpact } = aimOf(model);
  const hasFault = FIELDS.includes(faultAt ?? "") || (faultAt === "under" && !needsImpact);
  const { worth, steady } = model.settings?.decision ?? {};
  const target = model.settings?.budget?.target ?? 1;
  const { runs } = futuresOf(model);
  const terms = !results
    ? [target !== 1 && `success is λ = ${number(target, 6)}`]
    : [
        `${percent(confidence)} sure`,
        of !== EVERYONE && `counting ${groupLabel(stageNames(model), of)}`,
        under && !needsImpact && `under “${under}”`,
        steady && "steady effort",
        runs !== USUAL_RUNS && `${number(runs)} futures`,
        worth !== undefined && `up to ${money(worth, model)} ${oneOf(model)}`,
      ];
  const summary = [...terms, discount ? `discounted at ${percent(discount)} ${perStep(model)}` : "no discount"];
  return (
    <Fold summary={`More: ${summary.filter(Boolean).join(", ")}`} open={hasFault}>
      <div class="fields">
        <DiscountField model={model} value={discount} onChange={(rate) => choose("decision", { discount: rate })} />
        {!results ? (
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
