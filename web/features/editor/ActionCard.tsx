import { useRef } from "preact/hooks";
import type { Action, Estimate, Model } from "../../engine/types.gen.ts";
import { changeAction, removeAction, renameAction, repriced, unitLimit } from "../../model/actionEdits.ts";
import { actionKind, isByTheHead } from "../../model/actionKinds.ts";
import { edit } from "../../state/document.ts";
import { described, errorAt, modelError } from "../../state/validation.ts";
import { ErrorNotice, Fold, RemoveButton, Select } from "../../ui/controls.tsx";
import { currency, isSymbol, perStep } from "../../ui/format.ts";
import { GroupSelect } from "../../ui/GroupSelect.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { ActionDetails } from "./ActionDetails.tsx";
import { ActionTerms } from "./ActionTerms.tsx";
import { KINDS } from "./AddAction.tsx";
import { EffectRow } from "./EffectRow.tsx";
import { EstimateField, RangeToggle } from "./EstimateField.tsx";

/** An action as a sentence with blanks: its price, what that buys, and on what terms. */
export function ActionCard({ model, index, action }: { model: Model; index: number; action: Action }) {
  const { name, effects, covers } = action;
  const kind = actionKind(action);
  const unit = currency(model);
  const error = errorAt(`actions.${index}`);
  const change = (fields: Partial<Action>) =>
    edit((m) => changeAction(m, index, fields), `action.${index}.${Object.keys(fields)}`);

  // A price passes through 0 on the way to 0.5, and no limit can be read from a cap on what is free.
  const limit = useRef<number>(undefined);
  limit.current = unitLimit(action) ?? (action.maxSpend === undefined ? undefined : limit.current);
  const reprice = (prices: Partial<Action>) => change(repriced(action, prices, limit.current));
  const cost = { label: "Cost", value: action.cost, onChange: (next: Estimate) => reprice({ cost: next }) };

  return (
    <fieldset class="action" aria-label={name || `Action ${index + 1}`}>
      <div class="inline">
        <input
          class="grow title"
          aria-label="Name of the action"
          value={name}
          onInput={({ currentTarget: { value } }) => edit((m) => renameAction(m, index, value), `action.${index}.name`)}
        />
        <span class="kind">{KINDS[kind].title}</span>
        <RemoveButton label={`Remove ${name}`} onClick={() => edit((m) => removeAction(m, index))} />
      </div>
      <div class="inline">
        {isSymbol(unit) && unit}
        <EstimateField {...cost} kind="money" />
        {!isSymbol(unit) && <span>{unit}</span>}
        {kind === "ongoing" || kind === "one-off" ? (
          <Select
            label="Paid"
            value={kind}
            options={[
              ["ongoing", perStep(model).replace(/^a /, "every ")],
              ["one-off", "once"],
            ]}
            onChange={(next) => change({ yearly: next === "ongoing" || undefined, lasts: undefined })}
          />
        ) : (
          <span>{!isByTheHead(action) ? "each" : kind === "treat" ? "a dose" : "a head"}</span>
        )}
        <RangeToggle {...cost} />
      </div>
      {covers && (
        <div class="inline">
          treats
          <NumberField
            label="Animals treated"
            value={covers.count}
            onChange={(count) => change({ covers: { ...covers, count } })}
          />
          of
          <GroupSelect
            label="Stage treated"
            model={model}
            value={covers.of}
            onChange={(of) => change({ covers: { ...covers, of } })}
          />
          <span>and for them</span>
        </div>
      )}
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
      <ActionTerms model={model} action={action} change={change} />
      <ErrorNotice
        message={error && covers?.of === "" ? `The stage that “${name}” treated is gone. Choose another.` : error}
      />
      <Fold
        summary="Set-up, upkeep, delay and more"
        open={
          effects.length === 0 || (!!error && /\.(setupCost|upkeep|delay|fade)$/.test(modelError.value?.path ?? ""))
        }
      >
        <ActionDetails model={model} action={action} change={change} reprice={reprice} />
      </Fold>
    </fieldset>
  );
}
