/** Asks how fast a few would grow back, which a herd that has always been at its capacity cannot show. */
import type { Estimate } from "../../engine/types.gen.ts";
import { ends } from "../../model/actionEdits.ts";
import { tidy } from "../../model/numbers.ts";
import { Select } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";

/** Rough yearly factors with plenty of room. They are general knowledge, to start from, and come from no one study. */
const TYPICAL: Record<string, [number, number]> = {
  "Bears, elephants, eagles": [1.04, 1.12],
  "Wild horses, bison, seals, geese": [1.12, 1.28],
  "Red deer, elk, moose": [1.2, 1.35],
  "Smaller deer, goats, sheep": [1.3, 1.65],
  "Wild pigs, foxes": [1.6, 2.2],
  "Rabbits, rats": [2, 4],
};

const UNKNOWN = "I do not know";
const OWN = "My own figure";

const rise = (factor: number) => tidy(factor - 1);

interface Props {
  value: Estimate | undefined;
  onChange(growth: Estimate | undefined): void;
}

export function ReboundQuestion({ value, onChange }: Props) {
  const [low, high] = value === undefined ? [] : ends(value);
  const kind = Object.keys(TYPICAL).find((name) => String(TYPICAL[name]) === String(value));
  const set = (from: number | undefined, to: number | undefined) =>
    onChange(from === undefined || to === undefined ? (from ?? to) : [from, to]);
  const upper = Array.isArray(value) ? high : undefined;
  return (
    <>
      <div class="inline">
        With plenty of room, a few would increase by
        <span class="inline">
          <NumberField
            label="Yearly increase when few, %"
            kind="percent"
            value={low && rise(low)}
            onChange={(next) => set(tidy(1 + next), upper)}
            onClear={() => set(undefined, undefined)}
          />
          to
          <NumberField
            label="Most yearly increase when few, %"
            kind="percent"
            placeholder="same"
            value={upper && rise(upper)}
            onChange={(next) => set(low ?? tidy(1 + next), tidy(1 + next))}
            onClear={() => set(low, undefined)}
          />
          % a year.
        </span>
      </div>
      <div class="inline">
        Or, roughly, like
        <Select
          label="Kind of animal"
          value={kind ?? (value === undefined ? UNKNOWN : OWN)}
          options={[
            [UNKNOWN, UNKNOWN],
            ...Object.entries(TYPICAL).map(
              ([name, range]) => [name, `${name}: ${range.map((end) => tidy(100 * rise(end))).join("–")}%`] as const,
            ),
            ...(value === undefined || kind ? [] : [[OWN, OWN] as const]),
          ]}
          onChange={(name) => onChange(TYPICAL[name])}
        />
      </div>
    </>
  );
}
