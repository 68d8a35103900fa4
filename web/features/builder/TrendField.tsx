import { useState } from "preact/hooks";
import { Select } from "../../ui/controls.tsx";
import { NumberField } from "../../ui/NumberField.tsx";

/** A yearly change as a direction and a size. The value is a fraction, and below 0 for a fall. */
export function TrendField({ value, onChange }: { value: number | undefined; onChange(trend: number): void }) {
  // A trend of 0, as on the way to 0.5%, has no sign to tell the direction by.
  const [chosen, setChosen] = useState<"growing" | "falling">("growing");
  const way = !value ? chosen : value < 0 ? "falling" : "growing";
  function set(direction: typeof way, size: number | undefined) {
    setChosen(direction);
    if (size !== undefined) onChange(direction === "falling" ? -size : size);
  }
  const size = value && Math.abs(value);
  return (
    <div class="inline">
      Left alone, they are
      <Select<typeof way>
        label="Direction of the trend"
        value={way}
        options={[
          ["growing", "growing"],
          ["falling", "falling"],
        ]}
        onChange={(next) => set(next, size)}
      />
      <span class="inline">
        by
        <NumberField
          label="Yearly trend"
          kind="percent"
          value={size}
          onChange={(next) => set(next < 0 ? "falling" : way, Math.abs(next))}
        />
        % a year.
      </span>
    </div>
  );
}
