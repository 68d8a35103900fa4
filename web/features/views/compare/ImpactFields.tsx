/** What a scenario does to the population, and when: "kills 3 to 6 a year, from year 2 to 27". */
import { useState } from "preact/hooks";
import type { Effect, Model, Scenario } from "../../../engine/types.gen.ts";
import { ends } from "../../../model/actionEdits.ts";
import { isOnGroup } from "../../../model/actionKinds.ts";
import { newToll } from "../../../model/scenarioEdits.ts";
import { RemoveButton, Select } from "../../../ui/controls.tsx";
import { perStep } from "../../../ui/format.ts";
import { GroupSelect } from "../../../ui/GroupSelect.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { RateChanges } from "../../editor/index.ts";

const isToll = (effect: Effect) =>
  isOnGroup(effect) && effect.targets.length === 1 && !effect.relative && ends(effect.change).every((end) => end <= 0);

interface TollProps {
  model: Model;
  effect: Effect;
  invalid: boolean;
  onChange(effect: Effect): void;
  onRemove(): void;
}

function Toll({ model, effect, invalid, onChange, onRemove }: TollProps) {
  const { change, share, targets } = effect;
  const [most, least] = ends(change).map(Math.abs) as [number, number];
  // A 0 that was typed stays, though a new toll's is shown as a blank.
  const [isTyped, setTyped] = useState(false);
  const isRange = typeof change !== "number";
  function set(low = 0, high?: number) {
    setTyped(true);
    onChange({ ...effect, change: high === undefined ? 0 - low : [0 - high, 0 - low] });
  }
  const ifNegative = "Deaths cannot be negative. Give any that come in from outside beside today's counts.";
  const field = { kind: share ? "percent" : "money", invalid, ifNegative } as const;
  return (
    <div class="inline toll">
      kills
      <NumberField
        {...field}
        label="Number killed"
        value={least || isRange || isTyped ? least : undefined}
        onChange={(low) => set(low, isRange ? most : undefined)}
      />
      to
      <NumberField
        {...field}
        label="Most killed"
        placeholder="the same"
        value={isRange ? most : undefined}
        onChange={(high) => set(least, high)}
        onClear={() => set(least)}
      />
      <Select
        label="Unit of the toll"
        value={share ? "share" : "heads"}
        options={[
          ["heads", perStep(model)],
          ["share", `% ${perStep(model)}`],
        ]}
        onChange={(unit) => onChange({ ...newToll(), targets, share: unit === "share" || undefined })}
      />
      {model.matrix.length > 1 && (
        <>
          among
          <GroupSelect
            label="Killed among"
            model={model}
            value={targets[0]}
            onChange={(group) => onChange({ ...effect, targets: [group] })}
          />
        </>
      )}
      <RemoveButton label="Remove this toll" onClick={onRemove} />
    </div>
  );
}

interface Props {
  model: Model;
  scenario: Scenario;
  /** The path of its fault, from the scenario on. */
  faultAt?: string;
  onChange(change: Partial<Scenario>): void;
}

export function ImpactFields({ model, scenario: { effects = [], from = 0, until }, faultAt = "", onChange }: Props) {
  const set = (next: Effect[]) =>
    onChange(next.length > 0 ? { effects: next } : { effects: undefined, from: undefined, until: undefined });
  const step = stepWord(model);
  return (
    <>
      {effects.map(
        (effect, e) =>
          isToll(effect) && (
            <Toll
              key={e}
              model={model}
              effect={effect}
              invalid={faultAt.startsWith(`effects.${e}`)}
              onChange={(next) => set(effects.with(e, next))}
              onRemove={() => set(effects.toSpliced(e, 1))}
            />
          ),
      )}
      {effects.length > 0 && (
        <div class="inline toll">
          from {step}
          <NumberField
            label={`First ${step} of the impact`}
            kind="count"
            value={from + 1}
            invalid={faultAt === "from"}
            onChange={(first) => onChange({ from: first - 1 || undefined })}
          />
          to {step}
          <NumberField
            label={`Last ${step} of the impact`}
            kind="count"
            placeholder="the end"
            value={until}
            invalid={faultAt === "until"}
            onChange={(last) => onChange({ until: last })}
            onClear={() => onChange({ until: undefined })}
          />
        </div>
      )}
      <RateChanges
        model={model}
        effects={effects.filter((effect) => !isToll(effect))}
        onChange={(others) => set([...effects.filter(isToll), ...others])}
      />
      <button type="button" class="link" onClick={() => set([...effects, newToll()])}>
        {effects.some(isToll) ? "Add other deaths" : `Add deaths each ${step}`}
      </button>
    </>
  );
}
