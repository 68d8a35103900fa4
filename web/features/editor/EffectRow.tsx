import type { Effect, Estimate, Model, ValidateMove } from "../../engine/types.gen.ts";
import { isCut, negate } from "../../model/actionEdits.ts";
import { reveal } from "../../state/panes.ts";
import { RemoveButton, Select } from "../../ui/controls.tsx";
import { number } from "../../ui/format.ts";
import { RateSelect } from "../../ui/RateSelect.tsx";
import { EstimateField, RangeToggle } from "./EstimateField.tsx";

interface Props {
  model: Model;
  effect: Effect;
  /** What the change comes to, for the first target. */
  move?: ValidateMove;
  onChange(effect: Effect): void;
  onRemove?(): void;
}

/** One effect as a sentence: "raises Adult survival by 5 % of today's". */
export function EffectRow({ model, effect, move, onChange, onRemove }: Props) {
  const { targets, change, relative } = effect;
  const cuts = isCut(change);
  const size = {
    label: "Change",
    value: cuts ? negate(change) : change,
    onChange: (next: Estimate) => onChange({ ...effect, change: cuts ? negate(next) : next }),
  };
  return (
    <div class="effect">
      {(targets.length > 0 ? targets : [undefined]).map((target, t) => (
        <div class="inline" key={t}>
          {t === 0 ? (
            <Select
              label="Direction"
              value={cuts ? "lowers" : "raises"}
              options={[
                ["raises", "raises"],
                ["lowers", "lowers"],
              ]}
              onChange={(way) => onChange({ ...effect, change: way === "lowers" ? negate(size.value) : size.value })}
            />
          ) : (
            "and"
          )}
          <RateSelect
            label="Rate changed"
            model={model}
            value={target}
            wholeParts
            onChange={(name) => onChange({ ...effect, targets: targets.toSpliced(t, 1, name) })}
          />
          {t > 0 && (
            <RemoveButton
              label="Remove this rate from the effect"
              onClick={() => onChange({ ...effect, targets: targets.toSpliced(t, 1) })}
            />
          )}
          {t === 0 && onRemove && <RemoveButton label="Remove this effect" onClick={onRemove} />}
        </div>
      ))}
      <div class="inline">
        by
        <EstimateField {...size} kind={relative ? "percent" : undefined} />
        <Select
          label="Unit of the change"
          value={relative ? "relative" : "absolute"}
          options={[
            ["relative", "% of today's"],
            ["absolute", "as an amount"],
          ]}
          onChange={(unit) => onChange({ ...effect, relative: unit === "relative" })}
        />
        <RangeToggle {...size} />
      </div>
      {move && (
        <p class="hint">
          {move.label}: {number(move.from, 4)} → {number(move.to, 4)}
          {move.pastBound && " (plans stop at its limit)"}
          {move.others > 0 && `, and likewise ${move.others} more`}
        </p>
      )}
      {!model.fecundity && !model.parameters?.length && (
        <p class="hint">
          To change a stage's survival or all fecundity, first{" "}
          <button type="button" class="link" onClick={() => reveal(".editor .notice.note button")}>
            mark the fecundity cells
          </button>
          .
        </p>
      )}
    </div>
  );
}
