import { useState } from "preact/hooks";
import { fromTrend } from "../../model/starts.ts";
import { ErrorNotice, Select } from "../../ui/controls.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { type Goal, GoalField } from "./GoalField.tsx";
import { OpenButton } from "./OpenButton.tsx";

function faultOf(count: number | undefined, size: number | undefined, falling: boolean): string | undefined {
  if (count !== undefined && count <= 0) return "Enter a count above 0.";
  if (size !== undefined && size < 0) return "Enter the trend without a sign, and choose growing or falling.";
  if (size !== undefined && falling && size >= 1) return "A fall of 100% leaves nobody. Enter a smaller one.";
  return undefined;
}

export function TrendDialog() {
  const [name, setName] = useState("");
  const [count, setCount] = useState<number>();
  const [way, setWay] = useState<"growing" | "falling">("growing");
  const [size, setSize] = useState<number>();
  const [goal, setGoal] = useState<Goal>("increase");
  const fault = faultOf(count, size, way === "falling");
  const ready = !fault && count !== undefined && size !== undefined;
  return (
    <Dialog title="Start from a count and a trend">
      <div class="inline">
        There are
        <NumberField label="Count today" kind="count" value={count} onChange={setCount} />
        <input
          class="grow"
          aria-label="What they are"
          placeholder="animals"
          value={name}
          onInput={(event) => setName(event.currentTarget.value)}
        />
        today.
      </div>
      <div class="inline">
        Left alone, they are
        <Select<typeof way>
          label="Direction of the trend"
          value={way}
          options={[
            ["growing", "growing"],
            ["falling", "falling"],
          ]}
          onChange={setWay}
        />
        <span class="inline">
          by
          <NumberField label="Yearly trend" kind="percent" value={size} onChange={setSize} />% a year.
        </span>
      </div>
      <GoalField value={goal} onChange={setGoal} />
      <p class="hint">
        This treats all animals alike, which is enough to plan removals and releases. For actions on survival or
        breeding, start from rates.
      </p>
      <ErrorNotice message={fault} />
      <OpenButton model={ready ? { ...fromTrend(name, count, way === "falling" ? -size : size), goal } : undefined} />
    </Dialog>
  );
}
