import { guessedSurvival, type RoughSurvival, survivalFault } from "../../model/oneStage.ts";
import { Check, ErrorNotice } from "../../ui/controls.tsx";
import { number, percent } from "../../ui/format.ts";
import { SurvivalField } from "./SurvivalField.tsx";

interface Props {
  /** The yearly growth factor, once it is known. */
  growth: number | undefined;
  value: RoughSurvival;
  onChange(survival: RoughSurvival): void;
}

/** Asks for the survival that `splitGrowth` takes, and shows any `survivalFault`. */
export function SurvivalQuestion({ growth, value: rough, onChange }: Props) {
  const fault = survivalFault(rough, growth);
  const survival = rough.value ?? guessedSurvival(growth ?? 1);
  return (
    <>
      <div class="inline">
        Yearly survival is roughly
        <SurvivalField
          label="Yearly survival"
          invalid={fault !== undefined}
          value={rough.value}
          onChange={(value) => onChange({ ...rough, value })}
          onClear={() => onChange({})}
        />
        {rough.value !== undefined && (
          <Check checked={rough.guess} onChange={(guess) => onChange({ ...rough, guess })}>
            That is a guess
          </Check>
        )}
      </div>
      <ErrorNotice message={fault} />
      {!fault && (
        <p class="hint">
          {rough.value === undefined && `Left empty, it is taken as ${percent(survival)} and marked as a guess. `}
          {growth !== undefined && `Every 100 then add ${number(100 * (growth - survival), 2)} young a year. `}
          This matters for contraception and for the odds that a few die out, but does not change the trend.
        </p>
      )}
    </>
  );
}
