import type { Model } from "../../engine/types.gen.ts";
import { Segmented } from "../../ui/controls.tsx";

export type Goal = NonNullable<Model["goal"]>;

export function GoalField({ value = "increase", onChange }: { value: Goal | undefined; onChange(goal: Goal): void }) {
  return (
    <div class="inline">
      The population should be
      <Segmented
        label="Goal"
        value={value}
        options={[
          ["increase", "Larger"],
          ["decrease", "Smaller"],
        ]}
        onChange={onChange}
      />
    </div>
  );
}
