/** The problem, as a sentence with blanks. */

import type { Budget, Model } from "../../../engine/types.gen.ts";
import { type Aim, isBudgetGuessed, isLimited, problemOf } from "../../../model/problem.ts";
import { pricedActions } from "../../../model/purchases.ts";
import { hasCounts } from "../../../model/requests.ts";
import { choose, edit } from "../../../state/document.ts";
import { Select } from "../../../ui/controls.tsx";
import { currency, isSymbol, perStep, stepsWord, titleCase } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Slider } from "../../../ui/Slider.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { problemBudget } from "../common/problemBudget.ts";
import { FinePrint } from "./FinePrint.tsx";

const AIMS = [
  ["count increase", "as many as possible"],
  ["count decrease", "as few as possible"],
  ["target increase", "at least"],
  ["target decrease", "at most"],
  ["risk increase", "the least risk of falling below"],
  ["risk decrease", "the least risk of rising above"],
  ["growth increase", "the fastest long-run growth"],
  ["growth decrease", "the fastest long-run decline"],
] as const;

const isPossible = (model: Model, choice: string) =>
  choice.startsWith("growth") ? !hasCounts(model) || pricedActions(model).length > 0 : hasCounts(model);

/** The direction is the model's goal, so that no view works toward another. With no counts there is no aim to choose. */
function setAim(choice: (typeof AIMS)[number][0], counted: boolean): void {
  const aim = counted ? (choice.split(" ")[0] as Aim) : undefined;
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
  const sign = <span class={budget[kind] === undefined ? "unlimited" : undefined}>{unit}</span>;
  return (
    <>
      {isSymbol(unit) && sign}
      <NumberField
        label={label}
        kind="money"
        placeholder="any sum"
        value={budget[kind]}
        invalid={faultAt === `budget.${kind}`}
        onChange={set}
        onClear={set}
      />
      {!isSymbol(unit) && sign}
    </>
  );
}

function BudgetSlider({ model }: Props) {
  const { value, onChange } = problemBudget(model);
  return (
    <div class="budget-slider">
      {isLimited(problemOf(model).budget) ? "Try another budget" : "Try a limit"}
      <Slider label="Spending limit" value={value} onChange={onChange} />
    </div>
  );
}

export function ProblemFields({ model, faultAt }: Props) {
  const { aim, years, target, threshold, discount, after } = problemOf(model);
  const steps = stepsWord(model);
  const wait = after > 0 && aim !== "growth" && `${after} more with no money`;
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
            value={`${aim} ${model.goal ?? "increase"}`}
            options={AIMS.filter(([choice]) => isPossible(model, choice))}
            onChange={(choice) => setAim(choice, hasCounts(model))}
          />
          {aim === "risk" && (
            <NumberField
              label="Threshold count"
              kind="money"
              value={threshold}
              invalid={faultAt === "threshold"}
              onChange={(count) => choose("decision", { threshold: count })}
            />
          )}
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
            {aim === "count" ? "after" : "over"} {length} {steps}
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
        {isBudgetGuessed(model) && <span class="hint">That budget is a guess: put in your own.</span>}
      </div>
      <BudgetSlider model={model} />
      <FinePrint model={model} faultAt={faultAt} />
    </div>
  );
}
