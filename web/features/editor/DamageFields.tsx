/** "Each does $35 of damage a year", on some stages only, or only past a level. */
import type { Damage, Estimate, Model } from "../../engine/types.gen.ts";
import { EVERYONE } from "../../model/groups.ts";
import { withDamage } from "../../model/money.ts";
import { edit } from "../../state/document.ts";
import { errorAt } from "../../state/validation.ts";
import { ErrorNotice, RemoveButton } from "../../ui/controls.tsx";
import { perStep } from "../../ui/format.ts";
import { GroupSelect } from "../../ui/GroupSelect.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { RangeFields, RangeToggle } from "./EstimateField.tsx";
import { Money } from "./Money.tsx";

function DamageRow({ model, index, damage }: { model: Model; index: number; damage?: Damage }) {
  const set = (fields?: Partial<Damage>) =>
    edit((m) => withDamage(m, index, fields), `damage.${index}.${Object.keys(fields ?? {})}`);
  const named = (label: string) => (index > 0 ? `${label} ${index + 1}` : label);
  const field = { label: named("Damage by each"), kind: "money" as const, onChange: (cost: Estimate) => set({ cost }) };
  const cost = damage?.cost;
  // Retyping the sum passes through an empty field, which must not lose the rest of the line.
  const clear = () => set(damage?.of || damage?.above ? { cost: 0 } : undefined);
  return (
    <div class="inline">
      Each does
      <Money model={model}>
        {typeof cost === "object" ? (
          <RangeFields {...field} value={cost} />
        ) : (
          <NumberField {...field} placeholder="none" value={cost} onClear={clear} />
        )}
      </Money>
      of damage {perStep(model)}
      {damage && (
        <>
          {(model.matrix.length > 1 || damage.of) && (
            <span class="inline">
              among
              <GroupSelect
                label={named("Who does the damage")}
                model={model}
                value={damage.of ?? EVERYONE}
                onChange={(group) => set({ of: group === EVERYONE ? undefined : group })}
              />
            </span>
          )}
          <span class="inline">
            past the first
            <NumberField
              label={named("Number that do no damage")}
              kind="money"
              placeholder="0"
              value={damage.above}
              onChange={(above) => set({ above })}
              onClear={() => set({ above: undefined })}
            />
          </span>
          <RangeToggle {...field} value={damage.cost} />
          <RemoveButton label={named("Remove the damage")} onClick={() => set()} />
        </>
      )}
    </div>
  );
}

export function DamageFields({ model }: { model: Model }) {
  const { damage = [] } = model;
  return (
    <div class="damage">
      {(damage.length > 0 ? damage : [undefined]).map((one, index) => (
        <DamageRow key={index} model={model} index={index} damage={one} />
      ))}
      {damage.length > 0 && model.matrix.length > 1 && (
        <button type="button" class="link" onClick={() => edit((m) => withDamage(m, damage.length, {}))}>
          Add damage by other stages
        </button>
      )}
      <ErrorNotice message={errorAt("damage")} />
    </div>
  );
}
