import { useState } from "preact/hooks";
import { type RoughSurvival, splitGrowth, survivalFault } from "../../model/oneStage.ts";
import { fromTrend } from "../../model/starts.ts";
import { ErrorNotice, Select } from "../../ui/controls.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { type Goal, GoalField } from "./GoalField.tsx";
import { OpenButton } from "./OpenButton.tsx";
import { type Sexes, SexesSelect } from "./SexesSelect.tsx";
import { SurvivalQuestion } from "./SurvivalQuestion.tsx";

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
  const [sexes, setSexes] = useState<Sexes>("both");
  const [survival, setSurvival] = useState<RoughSurvival>({});
  const trend = (way === "falling" ? -1 : 1) * (size ?? 0);
  const fault = faultOf(count, size, way === "falling");
  const ready = !fault && count !== undefined && size !== undefined && !survivalFault(survival, 1 + trend);
  const model = ready ? { ...splitGrowth(fromTrend(name, count, trend), survival), goal, sexes } : undefined;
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
        today, counting
        <SexesSelect value={sexes} onChange={setSexes} />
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
      <SurvivalQuestion
        growth={fault || size === undefined ? undefined : 1 + trend}
        value={survival}
        onChange={setSurvival}
      />
      <GoalField value={goal} onChange={setGoal} />
      <p class="hint">This treats all animals alike. For actions on the young or the adults alone, start from rates.</p>
      <ErrorNotice message={fault} />
      <OpenButton model={model} />
    </Dialog>
  );
}
