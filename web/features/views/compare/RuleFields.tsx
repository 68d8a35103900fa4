/** The user's own rule, as a sentence with blanks. */
import type { Model, Rule } from "../../../engine/types.gen.ts";
import { actionNames } from "../../../model/names.ts";
import { tidy } from "../../../model/numbers.ts";
import type { Problem } from "../../../model/problem.ts";
import { measureOf } from "../../../model/purchases.ts";
import { RemoveButton, Select } from "../../../ui/controls.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { headsEach, ruleInWords, unitWords } from "../../findings/index.ts";

/** It starts by bringing the count back to the target, or else to today's. */
export function newRule(model: Model, { target, today }: Problem): Rule {
  const { actions = [] } = model;
  const action = actions.find((one) => headsEach(one) > 0) ?? actions[0];
  const side = model.goal === "decrease" ? "above" : "below";
  return {
    action: action?.name ?? "",
    [side]: target?.count ?? Math.round(today),
    per: 1 / ((action && headsEach(action)) || 1),
  };
}

interface Props {
  model: Model;
  rule: Rule;
  /** The field at fault. */
  faultAt?: string;
  onChange(rule: Rule): void;
  onRemove(): void;
}

export function RuleFields({ model, rule, faultAt, onChange, onRemove }: Props) {
  const { above, below, per, most } = rule;
  const action = model.actions?.find(({ name }) => name === rule.action);
  const side = above === undefined ? "below" : "above";
  const isByShare = !!action && headsEach(action) > 0;
  const perUnit = action ? measureOf(action).perUnit : 1;
  const [scale, unit] = [isByShare ? headsEach(action) : perUnit, action ? `(${unitWords(action, model)})` : ""];
  const setMost = (amount?: number) => onChange({ ...rule, most: amount && tidy(amount / perUnit) });
  return (
    <>
      <div class="inline toll">
        When the count is
        <Select
          label="Side of the level"
          value={side}
          options={[
            ["above", "over"],
            ["below", "under"],
          ]}
          onChange={(next) => onChange({ ...rule, above: undefined, below: undefined, [next]: above ?? below })}
        />
        <NumberField
          label="Level of the rule"
          kind="money"
          value={above ?? below}
          invalid={faultAt === side}
          onChange={(level) => onChange({ ...rule, [side]: level })}
        />
        use
        <Select
          label="Action of the rule"
          value={rule.action}
          invalid={faultAt === "action"}
          options={[...new Set([...actionNames(model), rule.action])].map((name) => [name, name])}
          onChange={(name) => onChange({ ...rule, action: name })}
        />
        <RemoveButton label="Remove this rule" onClick={onRemove} />
      </div>
      <div class="inline toll">
        for
        <NumberField
          label="Strength of the rule"
          kind={isByShare ? "percent" : "money"}
          value={tidy(per * scale)}
          invalid={faultAt === "per"}
          onChange={(amount) => onChange({ ...rule, per: tidy(amount / scale) })}
        />
        {isByShare ? "% of the gap" : `${unit} for each one past it`}, and at most
        <NumberField
          label="Limit of the rule"
          kind="money"
          placeholder="no limit"
          value={most && tidy(most * perUnit)}
          invalid={faultAt === "most"}
          onChange={setMost}
          onClear={setMost}
        />
      </div>
      <div class="inline toll">
        from {stepWord(model)}
        <NumberField
          label={`First ${stepWord(model)} of the rule`}
          kind="count"
          value={(rule.from ?? 0) + 1}
          invalid={faultAt === "from"}
          onChange={(first) => onChange({ ...rule, from: first - 1 || undefined })}
        />
      </div>
      <p class="hint">
        {ruleInWords(rule, model)} It keeps within the budget in Decision, and counts are taken as{" "}
        {model.countError ? `right to ${tidy(100 * model.countError)}% or so` : "exact"}.
      </p>
    </>
  );
}
