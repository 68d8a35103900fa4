import { useState } from "preact/hooks";
import { type RoughSurvival, splitGrowth, survivalFault } from "../../model/oneStage.ts";
import { fromTrend } from "../../model/starts.ts";
import { ErrorNotice } from "../../ui/controls.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { type Goal, GoalField } from "./GoalField.tsx";
import { OpenButton } from "./OpenButton.tsx";
import { type Sexes, SexesSelect } from "./SexesSelect.tsx";
import { SurvivalQuestion } from "./SurvivalQuestion.tsx";
import { TrendField } from "./TrendField.tsx";

function faultOf(count: number | undefined, growth: number | undefined): string | undefined {
  if (count !== undefined && count < 0) return "Enter a count of 0 or more.";
  return growth !== undefined && growth <= 0 ? "A fall of 100% leaves nobody. Enter a smaller one." : undefined;
}

export function TrendDialog() {
  const [name, setName] = useState("");
  const [count, setCount] = useState<number>();
  const [trend, setTrend] = useState<number>();
  const [goal, setGoal] = useState<Goal>("increase");
  const [sexes, setSexes] = useState<Sexes>("both");
  const [survival, setSurvival] = useState<RoughSurvival>({});
  const growth = trend === undefined ? undefined : 1 + trend;
  const fault = faultOf(count, growth);
  const ready = !fault && count !== undefined && trend !== undefined && !survivalFault(survival, growth);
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
      <TrendField value={trend} onChange={setTrend} />
      <SurvivalQuestion growth={fault ? undefined : growth} value={survival} onChange={setSurvival} />
      <GoalField value={goal} onChange={setGoal} />
      <p class="hint">This treats all ages alike. For actions on the young or the adults alone, start from rates.</p>
      <ErrorNotice message={fault} />
      <OpenButton model={model} />
    </Dialog>
  );
}
