/** The problem, as a sentence with blanks. */

import { useState } from "preact/hooks";
import type { Model } from "../../../engine/types.gen.ts";
import { hasCounts } from "../../../model/actionKinds.ts";
import { type AimName, type Blank, IMPACT, type Phrase } from "../../../model/aim.ts";
import { AIMS } from "../../../model/aims.ts";
import {
  aimOf,
  isBudgetGuessed,
  isLimited,
  isPossible,
  type LimitKind,
  problemOf,
  restate,
  withCounting,
  withLimit,
} from "../../../model/problem.ts";
import { recordedSteps } from "../../../model/record.ts";
import { edit } from "../../../state/document.ts";
import { errorAt, usualGrowth } from "../../../state/validation.ts";
import { Check, Select } from "../../../ui/controls.tsx";
import { currency, isSymbol, perStep } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Slider } from "../../../ui/Slider.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { sayFor } from "../../findings/index.ts";
import { problemBudget } from "../common/problemBudget.ts";
import { FinePrint, ImpactSelect } from "./FinePrint.tsx";

const CHOICES = Object.entries(AIMS).flatMap(([name, aim]) =>
  aim.choices.map((choice) => ({ ...choice, aim, name: name as AimName })),
);

interface Props {
  model: Model;
  /** The field of the request that the engine refused. */
  faultAt?: string;
}

function Limit({ model, faultAt, kind, label }: Props & { kind: LimitKind; label: string }) {
  const { budget } = problemOf(model);
  const set = (amount?: number) => edit((m) => withLimit(m, kind, amount), "decision.budget");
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

function Counting({ model }: Props) {
  const counts = model.settings?.decision?.adapt;
  return (
    <span class="counting">
      <Check checked={counts} onChange={(on) => edit((m) => withCounting(m, on))}>
        I count every {stepWord(model)}
        {counts && ","}
      </Check>
      {counts && (
        <>
          give or take
          <NumberField
            label="Each count, give or take, %"
            kind="percent"
            value={model.countError ?? 0}
            invalid={!!errorAt("countError")}
            onChange={(countError) => edit((m) => ({ ...m, countError }), "countError")}
          />
          %
        </>
      )}
    </span>
  );
}

export function ProblemFields({ model, faultAt }: Props) {
  const problem = problemOf(model);
  // A count of 0 reads as none left, but its field must not go while "300" is being made into "400".
  const [typingIn, setTypingIn] = useState<string>();
  const offered = CHOICES.filter(({ aim, suits }) => isPossible(aim, model) && (suits?.(model) ?? true));
  const fitting = offered.filter(
    ({ name, isStated }) => name === problem.aim && isStated(problem, model.goal === "decrease"),
  );
  const stated = fitting.find(({ label }) => label === typingIn) ?? fitting.at(-1);
  const [first = [], ...rest] = stated?.sentence(problem, sayFor(model)) ?? [];

  /** With no counts there is no aim to choose, but only its direction. */
  function start(label: string) {
    const choice = offered.find((one) => one.label === label);
    const aim = hasCounts(model) ? choice?.name : undefined;
    if (choice) edit((m) => restate(m, { ...choice.start(m, problem, usualGrowth()), aim }));
  }
  const blank = ({ label, value, paths, isTime, optional, set }: Blank) => (
    <NumberField
      key={label}
      label={label}
      kind={isTime ? "count" : "money"}
      value={value}
      invalid={paths.includes(faultAt ?? "")}
      placeholder={optional?.placeholder}
      onClear={optional && (() => edit((m) => restate(m, optional.clear()), `decision.${label}`))}
      onChange={(next) => {
        setTypingIn(stated?.label);
        edit((m) => restate(m, set(next, usualGrowth())), `decision.${label}`);
      }}
    />
  );
  const written = (phrase: Phrase) =>
    phrase.map((part) => {
      if (part === IMPACT) return <ImpactSelect key="impact" model={model} faultAt={faultAt} none="an impact…" />;
      return typeof part === "string" ? part : blank(part);
    });
  return (
    <div class="controls problem">
      <div class="blanks" onFocusOut={() => setTypingIn(undefined)}>
        <span class="aim">
          I want
          <Select
            label="Aim"
            value={stated?.label}
            options={offered.map(({ label }) => [label, label])}
            onChange={start}
          />
          {written(first)}
        </span>
        {rest.map((phrase, p) => (
          <span key={p} class={phrase.some((part) => typeof part === "object" && !part.isTime) ? undefined : "steps"}>
            {written(phrase)}
          </span>
        ))}
        <span>
          spending up to <Limit model={model} faultAt={faultAt} kind="yearly" label={`Budget ${perStep(model)}`} />
          {perStep(model)}
          {problem.budget.save && problem.budget.yearly !== undefined && ", saving what is left,"}
        </span>
        <span>
          and <Limit model={model} faultAt={faultAt} kind="total" label="Budget in all" />
          in all{problem.discount ? ", once discounted" : ""}.
        </span>
        {isBudgetGuessed(model) && <span class="hint">That budget is a guess: put in your own.</span>}
        {recordedSteps(model) > 0 && <span class="hint">Time and money count from the start.</span>}
      </div>
      {aimOf(model).results && <Counting model={model} />}
      <BudgetSlider model={model} />
      <FinePrint model={model} faultAt={faultAt} />
    </div>
  );
}
