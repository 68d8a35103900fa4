import type { Effect, Estimate, Model, ValidateMove } from "../../engine/types.gen.ts";
import { ALL_SURVIVAL, isCut, negate } from "../../model/actionEdits.ts";
import { isOnGroup } from "../../model/actionKinds.ts";
import { isGroup } from "../../model/groups.ts";
import { RemoveButton, Select } from "../../ui/controls.tsx";
import { number } from "../../ui/format.ts";
import { GroupSelect } from "../../ui/GroupSelect.tsx";
import { RateSelect } from "../../ui/RateSelect.tsx";
import { BirthsQuestion } from "./BirthsQuestion.tsx";
import { EstimateField, RangeToggle } from "./EstimateField.tsx";

interface Props {
  model: Model;
  effect: Effect;
  /** What the change comes to, for the first target. */
  move?: ValidateMove;
  /** Set where individuals cannot be released or removed. */
  ratesOnly?: boolean;
  onChange(effect: Effect): void;
  onRemove?(): void;
}

/** One effect as a sentence: "raises Adult survival by 5 % of today's", or "removes 1 of any stage". */
export function EffectRow({ model, effect, move, ratesOnly, onChange, onRemove }: Props) {
  const { targets, change, relative } = effect;
  const cuts = isCut(change);
  const onGroup = isOnGroup(effect);
  const size = {
    label: onGroup ? "Animals moved" : "Change",
    value: cuts ? negate(change) : change,
    onChange: (next: Estimate) => onChange({ ...effect, change: cuts ? negate(next) : next }),
  };
  const [up, down] = onGroup ? ["releases", "removes"] : ["raises", "lowers"];
  const amount = <EstimateField {...size} kind={relative ? "percent" : undefined} />;
  return (
    <div class="effect">
      {(targets.length > 0 ? targets : [undefined]).map((target, t) => {
        const choice = {
          model,
          value: target,
          onChange: (name: string) => onChange({ ...effect, targets: targets.toSpliced(t, 1, name) }),
        };
        return (
          <div class="inline" key={t}>
            {t === 0 ? (
              <Select
                label="Direction"
                value={cuts ? down : up}
                options={[
                  [up, up],
                  [down, down],
                ]}
                onChange={(way) => onChange({ ...effect, change: way === down ? negate(size.value) : size.value })}
              />
            ) : (
              `and ${onGroup ? "as many" : ""}`
            )}
            {t === 0 && onGroup && amount}
            {target && isGroup(target) ? (
              <>
                {cuts ? "from" : "into"}
                <GroupSelect label={cuts ? "Removed from" : "Released into"} {...choice} />
              </>
            ) : (
              <RateSelect label="Rate changed" wholeParts {...choice} />
            )}
            {!target && !relative && !ratesOnly && (
              <>
                or the count of
                <GroupSelect label="Count changed" {...choice} />
              </>
            )}
            {t > 0 && (
              <RemoveButton
                label={`Remove this ${onGroup ? "group" : "rate"} from the effect`}
                onClick={() => onChange({ ...effect, targets: targets.toSpliced(t, 1) })}
              />
            )}
            {t === 0 && onRemove && <RemoveButton label="Remove this effect" onClick={onRemove} />}
          </div>
        );
      })}
      {(!onGroup || relative) && (
        <div class="inline">
          {!onGroup && <>by {amount}</>}
          <Select
            label="Unit of the change"
            value={relative ? "relative" : "absolute"}
            options={[
              ["relative", "% of today's"],
              ["absolute", "as an amount"],
            ]}
            onChange={(unit) => onChange({ ...effect, relative: unit === "relative" })}
          />
          {!onGroup && <RangeToggle {...size} />}
        </div>
      )}
      {move && (!onGroup || move.from > 0) && (
        <p class="hint">
          {move.label}: {number(move.from, 4)} → {number(move.to, 4)}
          {move.pastBound && (onGroup ? " (there are not so many)" : " (plans stop at its limit)")}
          {move.others > 0 && `, and likewise ${move.others} more`}
        </p>
      )}
      {!onGroup && !model.fecundity && !model.parameters?.length && model.matrix.length > 1 && (
        <BirthsQuestion model={model} onMarked={() => onChange({ ...effect, targets: [ALL_SURVIVAL] })} />
      )}
      {model.census === "before" && targets.includes(ALL_SURVIVAL) && (
        <p class="hint">This leaves out the young's survival to their first count, which is part of fecundity.</p>
      )}
    </div>
  );
}
