/** The problem, as a sentence with blanks. */

import type { Budget, Model } from "../../../engine/types.gen.ts";
import { EVERYONE, groupLabel } from "../../../model/groups.ts";
import { stageNames } from "../../../model/names.ts";
import { problemOf } from "../../../model/problem.ts";
import { choose, edit } from "../../../state/document.ts";
import { Field, Fold, Select } from "../../../ui/controls.tsx";
import { currency, duration, isSymbol, percent, perStep, stepsWord, titleCase } from "../../../ui/format.ts";
import { GroupSelect } from "../../../ui/GroupSelect.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { DiscountField } from "../common/PricingFields.tsx";

const AIMS = [
  ["count increase", "as many as possible"],
  ["count decrease", "as few as possible"],
  ["target increase", "at least"],
  ["target decrease", "at most"],
] as const;

/** The direction is the model's goal, so that no view works toward another. */
function setAim(choice: (typeof AIMS)[number][0]): void {
  const aim = choice.startsWith("count") ? "count" : "target";
  const goal = choice.endsWith("decrease") ? "decrease" : "increase";
  edit((m) => ({ ...m, goal, settings: { ...m.settings, decision: { ...m.settings?.decision, aim } } }));
}

interface Props {
  model: Model;
  /** The field of the request that the engine refused. */
  faultAt?: string;
}

function Limit({ model, faultAt, kind, label }: Props & { kind: keyof Budget; label: string }) {
  const { budget } = problemOf(model);
  const set = (amount?: number) => choose("decision", { budget: { ...budget, [kind]: amount } });
  const unit = currency(model);
  return (
    <>
      {isSymbol(unit) && unit}
      <NumberField
        label={label}
        kind="money"
        placeholder="no limit"
        value={budget[kind]}
        invalid={faultAt === `budget.${kind}`}
        onChange={set}
        onClear={set}
      />
      {!isSymbol(unit) && `${unit} `}
    </>
  );
}

function Counting({ model, faultAt }: Props) {
  const { discount, of, after } = problemOf(model);
  const later = `${titleCase(stepsWord(model))} to wait before judging`;
  const summary = [
    `Counting ${of === EVERYONE ? "everyone" : groupLabel(stageNames(model), of)}`,
    after > 0 ? `judged ${duration(after, model)} after the money stops` : "judged when the money stops",
    discount ? `discounted at ${percent(discount)} ${perStep(model)}` : "no discount",
  ];
  return (
    <Fold summary={summary.join(", ")} open={["discount", "of", "after"].includes(faultAt ?? "")}>
      <div class="fields">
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
        <DiscountField model={model} value={discount} onChange={(rate) => choose("decision", { discount: rate })} />
      </div>
    </Fold>
  );
}

export function ProblemFields({ model, faultAt }: Props) {
  const { years, target, discount, after } = problemOf(model);
  const steps = stepsWord(model);
  const wait = after > 0 && `${after} more with no money`;
  const length = (
    <NumberField
      label={`${titleCase(steps)} of the programme`}
      kind="count"
      value={years}
      invalid={faultAt === "years"}
      onChange={(value) => choose("decision", { years: value })}
    />
  );
  return (
    <div class="controls problem">
      <div class="blanks">
        <span>
          I want
          <Select
            label="Aim"
            value={`${target ? "target" : "count"} ${model.goal ?? "increase"}`}
            options={AIMS}
            onChange={setAim}
          />
          {target && (
            <NumberField
              label="Target count"
              kind="money"
              value={target.count}
              invalid={faultAt === "target.count"}
              onChange={(count) => choose("decision", { target: { ...target, count } })}
            />
          )}
        </span>
        {target ? (
          <>
            <span class="steps">
              within
              <NumberField
                label={`${titleCase(steps)} to reach the target`}
                kind="count"
                value={target.by}
                invalid={faultAt === "target.by"}
                onChange={(by) => choose("decision", { target: { ...target, by } })}
              />
              {steps},
            </span>
            <span class="steps">
              held until {stepWord(model)} {length}
              {wait && ` and ${wait}`}
            </span>
            <span>at the least cost,</span>
          </>
        ) : (
          <span class="steps">
            after {length} {steps}
            {wait && ` and ${wait}`},
          </span>
        )}
        <span>
          spending up to <Limit model={model} faultAt={faultAt} kind="yearly" label={`Budget ${perStep(model)}`} />
          {perStep(model)}
        </span>
        <span>
          and <Limit model={model} faultAt={faultAt} kind="total" label="Budget in all" />
          in all{discount ? ", once discounted" : ""}.
        </span>
      </div>
      <Counting model={model} faultAt={faultAt} />
    </div>
  );
}
