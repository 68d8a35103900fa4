import { useState } from "preact/hooks";
import { tidy } from "../../model/numbers.ts";
import { percent } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";

interface Props {
  label: string;
  value: number | undefined;
  invalid?: boolean;
  placeholder?: string;
  onChange(survival: number): void;
  onClear?(): void;
}

/** A survival past 1 can only be a percentage. */
const asChance = (typed: number) => (typed > 1 ? tidy(typed / 100) : typed);

/** Takes a survival as 0.92, 92 or 92%, and says how it was read. */
export function SurvivalField({ value, onChange, ...field }: Props) {
  const [typed, setTyped] = useState<number>();
  return (
    <>
      <NumberField
        {...field}
        value={typed !== undefined && asChance(typed) === value ? typed : value}
        onChange={(next) => {
          setTyped(next);
          onChange(asChance(next));
        }}
      />
      <span class="hint">{value === undefined ? "such as 0.9 or 90%" : `that is, ${percent(value)}`}</span>
    </>
  );
}
