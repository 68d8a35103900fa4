import type { Effect, Model } from "../../engine/types.gen.ts";
import { newCut } from "../../model/chanceEdits.ts";
import { idleTargets } from "../../model/rateEdits.ts";
import { Notice } from "../../ui/controls.tsx";
import { list } from "../../ui/format.ts";
import { EffectRow } from "./EffectRow.tsx";

interface Props {
  model: Model;
  effects: Effect[];
  /** The last one cannot be removed. */
  keepOne?: boolean;
  onChange(effects: Effect[]): void;
}

/** What a catastrophe or a scenario does to the rates, as sentences. */
export function RateChanges({ model, effects, keepOne, onChange }: Props) {
  const idle = idleTargets(model, effects);
  return (
    <div class="changes">
      {effects.map((effect, e) => (
        <EffectRow
          key={e}
          ratesOnly
          model={model}
          effect={effect}
          onChange={(next) => onChange(effects.with(e, next))}
          onRemove={keepOne && effects.length === 1 ? undefined : () => onChange(effects.toSpliced(e, 1))}
        />
      ))}
      {idle.length > 0 && (
        <Notice kind="caution">No cell uses {list(idle)}, so that change does nothing. Choose another rate.</Notice>
      )}
      <button type="button" class="link" onClick={() => onChange([...effects, newCut(model, 0.05)])}>
        {effects.length > 0 ? "Change another rate" : "Change a rate"}
      </button>
    </div>
  );
}
