/** A scenario's own purchases, year by year. */
import { useState } from "preact/hooks";
import type { Error as Fault, Model, ProgrammeOption, Purchases } from "../../../engine/types.gen.ts";
import { actionNames } from "../../../model/names.ts";
import { tidy } from "../../../model/numbers.ts";
import type { Problem } from "../../../model/problem.ts";
import { measureOf } from "../../../model/purchases.ts";
import { scheduleRows, withUnits } from "../../../model/scenarioEdits.ts";
import { Select } from "../../../ui/controls.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { unitWords } from "../../findings/index.ts";
import { ScheduleTable } from "../decision/ScheduleTable.tsx";

function Fill({ model, onFill }: { model: Model; onFill(action: string, units: number): void }) {
  const { actions = [] } = model;
  const [chosen, setChosen] = useState<string>();
  const [amount, setAmount] = useState<number>();
  const action = actions.find(({ name }) => name === chosen) ?? actions[0];
  if (!action) return null;
  const { perUnit } = measureOf(action);
  function fill(event: Event) {
    event.preventDefault();
    if (action && amount !== undefined) onFill(action.name, tidy(amount / perUnit));
  }
  return (
    <form class="inline" onSubmit={fill}>
      <Select
        label="Action to fill"
        value={action.name}
        options={actions.map(({ name }) => [name, name])}
        onChange={setChosen}
      />
      <NumberField
        label={`Amount every ${stepWord(model)}`}
        kind="money"
        value={amount}
        onChange={setAmount}
        onClear={() => setAmount(undefined)}
      />
      <span class="hint">{unitWords(action, model)}</span>
      <button type="submit" disabled={amount === undefined}>
        Fill every {stepWord(model)}
      </button>
    </form>
  );
}

/** The cell that the engine refused, if it is in the table. */
export function refusalOf(fault: Fault | null | undefined, years: number) {
  const [, action, step] = /\.schedule\.(\d+)\.(\d+)$/.exec(fault?.path ?? "") ?? [];
  return fault && step && Number(step) < years
    ? { action: Number(action), step: Number(step), message: fault.message }
    : undefined;
}

interface Props {
  model: Model;
  problem: Problem;
  schedule: Purchases[];
  outcome?: ProgrammeOption;
  fault?: Fault | null;
  onChange(schedule: Purchases[]): void;
}

export function ScenarioSchedule({
  model,
  problem: { years, budget, target },
  schedule,
  outcome,
  fault,
  onChange,
}: Props) {
  const names = actionNames(model);
  return (
    <>
      <Fill model={model} onFill={(action, units) => onChange(withUnits(schedule, action, 0, years - 1, units))} />
      <ScheduleTable
        request={{ model, years, budget, target }}
        schedule={scheduleRows(model, schedule, years)}
        outcome={outcome && { ...outcome, totals: outcome.futures.median }}
        refusal={refusalOf(fault, years)}
        onChange={({ action, step }, units) => onChange(withUnits(schedule, names[action] ?? "", step, step, units))}
      />
    </>
  );
}
