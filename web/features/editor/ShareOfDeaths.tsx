/** Works out the number saved from "it stops 90% of 6 deaths a year". Only that number is kept. */
import { useState } from "preact/hooks";
import { tidy } from "../../model/numbers.ts";
import { perStep } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import type { CardProps } from "./card.ts";

export function ShareOfDeaths({ model, action, change, setLimit }: CardProps) {
  const [typed, setTyped] = useState<{ share?: number; deaths?: number }>({});
  const [effect] = action.effects;
  const savedBy = ({ share, deaths }: typeof typed) =>
    share === undefined || deaths === undefined ? undefined : tidy(share * deaths);
  // Once another number is typed above, these no longer say how it came about.
  const shown = savedBy(typed) === undefined || savedBy(typed) === effect?.change ? typed : {};
  function set(fields: typeof typed) {
    const next = { ...shown, ...fields };
    const saved = savedBy(next);
    setTyped(next);
    if (saved === undefined || !effect) return;
    change({ effects: [{ ...effect, change: saved }] });
    setLimit(1); // a second one could not save them again
  }
  const field = (name: keyof typeof typed) => ({
    value: shown[name],
    ifNegative: "Enter 0 or more.",
    onChange: (value: number) => set({ [name]: value }),
    onClear: () => set({ [name]: undefined }),
  });
  return (
    <div class="inline">
      Or: it stops
      <NumberField
        label="Share of the deaths stopped, %"
        kind="percent"
        invalid={(shown.share ?? 0) > 1}
        {...field("share")}
      />
      % of
      <NumberField label="Deaths that it works on" kind="money" {...field("deaths")} />
      deaths {perStep(model)}
    </div>
  );
}
