import type { Model } from "../../engine/types.gen.ts";
import { Segmented } from "../../ui/controls.tsx";

export type Goal = NonNullable<Model["goal"]>;

export function GoalField({ value = "increase", onChange }: { value: Goal | undefined; onChange(goal: Goal): void }) {
  return (
    <div class="inline">
      The goal is
      <Segmented
        label="Goal"
        value={value}
        options={[
          ["increase", "More animals"],
          ["decrease", "Fewer animals"],
        ]}
        onChange={onChange}
      />
    </div>
  );
}
