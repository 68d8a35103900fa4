import { useState } from "preact/hooks";
import type { Effect, Estimate, Model, ValidateMove } from "../../engine/types.gen.ts";
import { ALL_FECUNDITY, ALL_SURVIVAL, isCut, negate, newRemoval, newShare } from "../../model/actionEdits.ts";
import { isOnGroup } from "../../model/actionKinds.ts";
import { isGroup } from "../../model/groups.ts";
import { handled } from "../../model/noun.ts";
import { isChance } from "../../model/rates.ts";
import { RemoveButton, Select } from "../../ui/controls.tsx";
import { number, perStep, titleCase } from "../../ui/format.ts";
import { GroupSelect } from "../../ui/GroupSelect.tsx";
import { RateSelect } from "../../ui/RateSelect.tsx";
import { BirthsQuestion } from "./BirthsQuestion.tsx";
import { EstimateField, RangeToggle } from "./EstimateField.tsx";

/** The size of a change, without its sign. */
interface Size {
  label: string;
  value: Estimate;
  onChange(size: Estimate): void;
}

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

/** What the change in a rate is counted in. Points are an amount too, typed as a percentage. */
function RateChange({ model, effect, size, onChange }: Pick<Props, "model" | "effect" | "onChange"> & { size: Size }) {
  const onChances = effect.targets.length > 0 && effect.targets.every((name) => isChance(model, name));
  const [inPoints, setInPoints] = useState(false);
  const unit = effect.relative ? "relative" : onChances || inPoints ? "points" : "absolute";
  return (
    <div class="inline">
      by <EstimateField {...size} kind={unit === "absolute" ? undefined : "percent"} />
      <Select
        label="Unit of the change"
        value={unit}
        options={[
          ["relative", "% of today's"],
          ["points", "percentage points"],
          ...(onChances ? [] : [["absolute", "as an amount"] as const]),
        ]}
        onChange={(next) => {
          setInPoints(next === "points");
          onChange({ ...effect, relative: next === "relative" });
        }}
      />
      <RangeToggle {...size} />
    </div>
  );
}

/** What the change in a group is counted in, and whether it comes again. Only a removal has a choice. */
function Heads({ model, effect, onChange }: Pick<Props, "model" | "effect" | "onChange">) {
  const { change, share, relative, repeats } = effect;
  const unit = share ? "share" : relative ? "relative" : "heads";
  const again = repeats ? ` ${perStep(model)}` : "";
  const units = {
    heads: handled(model)[change === -1 ? "one" : "many"],
    share: "% of what is there",
    relative: "% of today's",
  };
  if (!isCut(change)) return <span>{`${unit === "heads" ? "" : "%"}${again}`}</span>;
  return (
    <>
      <Select
        label="Unit of the change"
        value={unit}
        options={(["heads", "share", ...(relative ? ["relative" as const] : [])] as const).map((one) => [
          one,
          units[one],
        ])}
        onChange={(next) =>
          onChange({
            ...effect,
            ...(next === "share" ? newShare() : newRemoval()),
            targets: effect.targets,
            share: next === "share" || undefined,
            relative: undefined,
          })
        }
      />
      {again}
    </>
  );
}

function echo({ label, from, to, reached, pastBound, others }: ValidateMove, effect: Effect, model: Model): string {
  const likewise = others > 0 ? `, and likewise ${others} more` : "";
  const limit = !pastBound ? "" : isOnGroup(effect) ? " (there are not so many)" : " (plans stop at its limit)";
  const gap = Math.abs(to - from);
  // So small a change would be lost in the rounding of a count.
  if (effect.repeats && !effect.share && gap > 0 && gap < 1)
    return `It takes ${number(1 / gap)} of these to ${to > from ? "save" : "remove"} 1 ${perStep(model)}${likewise}.`;
  if (reached != null && from > 0)
    return `${label}: ${number(from, 4)} → ${number(reached, 4)}${likewise}. Returns diminish from the first sum spent, so one whole unit changes it by only ${number((100 * Math.abs(reached - from)) / from, 2)}% of today's.`;
  const compounds = effect.share && to < from ? ". Each further one takes its share of what is left." : "";
  return `${label}: ${number(from, 4)} → ${number(to, 4)}${limit}${likewise}${compounds}`;
}

/** One effect as a sentence: "raises Adult survival by 6 percentage points", or "removes 15 % of what is there". */
export function EffectRow({ model, effect, move, ratesOnly, onChange, onRemove }: Props) {
  const { targets, change, relative, share, repeats } = effect;
  const cuts = isCut(change);
  const onGroup = isOnGroup(effect);
  const size: Size = {
    label: onGroup ? `${titleCase(handled(model).many)} moved` : "Change",
    value: cuts ? negate(change) : change,
    onChange: (next) => onChange({ ...effect, change: cuts ? negate(next) : next }),
  };
  const [up, down] = onGroup ? [repeats ? "saves" : "releases", "removes"] : ["raises", "lowers"];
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
            {t === 0 && onGroup && (
              <>
                <EstimateField {...size} kind={relative || share ? "percent" : undefined} />
                <Heads model={model} effect={effect} onChange={onChange} />
              </>
            )}
            {target && isGroup(target) ? (
              <span class="inline whom">
                {cuts ? "from" : repeats ? "of" : "into"}
                <GroupSelect label={cuts ? "Removed from" : repeats ? "Saved among" : "Released into"} {...choice} />
              </span>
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
      {!onGroup && <RateChange model={model} effect={effect} size={size} onChange={onChange} />}
      {move && (!onGroup || move.from > 0) && <p class="hint">{echo(move, effect, model)}</p>}
      {!onGroup && !model.fecundity && !model.parameters?.length && model.matrix.length > 1 && (
        <p class="hint">
          To change all survival or all fecundity, first say which cells are births.{" "}
          <BirthsQuestion
            model={model}
            answers={[
              ["Yes, change all survival", () => onChange({ ...effect, targets: [ALL_SURVIVAL] })],
              ["Yes, change all fecundity", () => onChange({ ...effect, targets: [ALL_FECUNDITY] })],
            ]}
          />
        </p>
      )}
      {model.census === "before" && targets.includes(ALL_SURVIVAL) && (
        <p class="hint">This leaves out the young's survival to their first count, which is part of fecundity.</p>
      )}
    </div>
  );
}
