import type { Action, Estimate, Model } from "../../engine/types.gen.ts";
import { changeAction, midpoint, newEffect, removeAction } from "../../model/actionEdits.ts";
import { startAction } from "../../state/commands.ts";
import { edit } from "../../state/document.ts";
import { described, errorAt, modelError } from "../../state/validation.ts";
import { ErrorNotice, Field, Fold, RemoveButton, Segmented } from "../../ui/controls.tsx";
import { currency, isSymbol, money } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { EffectRow } from "./EffectRow.tsx";
import { DistributionField, EstimateField, RangeToggle } from "./EstimateField.tsx";
import { ResponsePreview } from "./ResponsePreview.tsx";

const MAX_ACTIONS = 50;

function ActionCard({ model, index, action }: { model: Model; index: number; action: Action }) {
  const { name, effects } = action;
  const unit = currency(model);
  const change = (fields: Partial<Action>) =>
    edit((m) => changeAction(m, index, fields), `action.${index}.${Object.keys(fields)}`);
  const cost = { label: "Cost", value: action.cost, onChange: (next: Estimate) => change({ cost: next }) };
  return (
    <fieldset class="action" aria-label={name || `Action ${index + 1}`}>
      <div class="inline">
        <input
          class="grow title"
          aria-label="Name of the action"
          value={name}
          onInput={(event) => change({ name: event.currentTarget.value })}
        />
        <RemoveButton label={`Remove ${name}`} onClick={() => edit((m) => removeAction(m, index))} />
      </div>
      {effects.map((effect, e) => (
        <EffectRow
          key={e}
          model={model}
          effect={effect}
          move={modelError.value ? undefined : described.value?.result.moves[index]?.[e]}
          onChange={(next) => change({ effects: effects.with(e, next) })}
          onRemove={effects.length > 1 ? () => change({ effects: effects.toSpliced(e, 1) }) : undefined}
        />
      ))}
      <div class="inline">
        for {isSymbol(unit) && unit}
        <EstimateField {...cost} kind="money" />
        {!isSymbol(unit) && unit}
        <RangeToggle {...cost} />
      </div>
      <p class="hint">
        {action.maxSpend === undefined ? (
          <>
            Plans may buy this many times over.{" "}
            <button
              type="button"
              class="link"
              onClick={() => change({ maxSpend: midpoint(action.cost) + (action.setupCost ?? 0) })}
            >
              Allow it only once
            </button>
          </>
        ) : (
          `Plans spend at most ${money(action.maxSpend, model)} on this.`
        )}
      </p>
      <ErrorNotice message={errorAt(`actions.${index}`)} />
      <Fold summary="Returns, caps and preview" open={effects.length === 0}>
        <div class="fields">
          <Field caption="Returns on more money">
            <Segmented
              label="Returns"
              value={action.returns ?? "linear"}
              options={[
                ["linear", "Linear"],
                ["diminishing", "Diminishing"],
              ]}
              onChange={(returns) => change({ returns })}
            />
          </Field>
          <Field caption="Set-up cost">
            <NumberField
              label="Set-up cost"
              kind="money"
              placeholder="none"
              value={action.setupCost}
              onChange={(setupCost) => change({ setupCost })}
              onClear={() => change({ setupCost: undefined })}
            />
          </Field>
          <Field caption="Spending cap">
            <NumberField
              label="Spending cap"
              kind="money"
              placeholder="none"
              value={action.maxSpend}
              onChange={(maxSpend) => change({ maxSpend })}
              onClear={() => change({ maxSpend: undefined })}
            />
          </Field>
          {typeof action.cost !== "number" && (
            <DistributionField
              caption="Spread of the cost"
              value={action.distribution}
              onChange={(distribution) => change({ distribution })}
            />
          )}
          {effects.map(
            (effect, e) =>
              typeof effect.change !== "number" && (
                <DistributionField
                  key={e}
                  caption={`Spread of effect ${e + 1}`}
                  value={effect.distribution}
                  onChange={(distribution) => change({ effects: effects.with(e, { ...effect, distribution }) })}
                />
              ),
          )}
          <Field caption="Delay, in steps">
            <NumberField
              label="Delay"
              kind="count"
              placeholder="none"
              value={action.delay}
              onChange={(delay) => change({ delay })}
              onClear={() => change({ delay: undefined })}
            />
          </Field>
          <label class="inline">
            <input
              type="checkbox"
              checked={action.yearly ?? false}
              onChange={({ currentTarget }) => change({ yearly: currentTarget.checked })}
            />
            Paid every step
          </label>
          <Field caption="Notes">
            <input
              aria-label="Notes on the action"
              value={action.notes ?? ""}
              onInput={(event) => change({ notes: event.currentTarget.value })}
            />
          </Field>
          <button type="button" onClick={() => change({ effects: [...effects, newEffect(model)] })}>
            Add another effect
          </button>
        </div>
        <ResponsePreview model={model} action={name} />
      </Fold>
    </fieldset>
  );
}

export function ActionsSection({ model }: { model: Model }) {
  const { actions = [] } = model;
  return (
    <section>
      <header>
        <h2>Actions</h2>
        <button type="button" disabled={actions.length >= MAX_ACTIONS} onClick={startAction}>
          Add action
        </button>
      </header>
      <div class="inline goal">
        The goal is to
        <Segmented
          label="Goal"
          value={model.goal ?? "increase"}
          options={[
            ["increase", "Increase growth"],
            ["decrease", "Decrease growth"],
          ]}
          onChange={(goal) => edit((m) => ({ ...m, goal }))}
        />
      </div>
      {actions.map((action, index) => (
        <ActionCard key={index} model={model} index={index} action={action} />
      ))}
    </section>
  );
}
