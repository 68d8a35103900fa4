/** A schedule with a field for each action and year, in the terms in which people count each action. */

import { Fragment } from "preact";
import { useState } from "preact/hooks";
import type { Action, Rule } from "../../../engine/types.gen.ts";
import { tidy } from "../../../model/numbers.ts";
import { measureOf, takeVaries } from "../../../model/purchases.ts";
import { purchaseIn, recordedSteps } from "../../../model/record.ts";
import { Select } from "../../../ui/controls.tsx";
import { headCount, money, number, titleCase } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { shown, TableExports } from "../../../ui/Table.tsx";
import { stepSpan, stepWord } from "../../../ui/timeWords.ts";
import {
  breaches,
  type Course,
  type Limits,
  type Sides,
  scheduleTable,
  sidesByStep,
  unitWords,
} from "../../findings/index.ts";

const STEPS_PER_PAGE = 20;

export interface Place {
  action: number;
  step: number;
}

interface CellProps {
  label: string;
  action: Action;
  units: number;
  invalid: boolean;
  onChange(units: number): void;
}

/** Shows a found amount rounded, and a typed one as it was typed. */
function Cell({ label, action, units, invalid, onChange }: CellProps) {
  const { perUnit } = measureOf(action);
  const [typed, setTyped] = useState<number>();
  const amount = units * perUnit;
  const rounded = Math.abs(amount) >= 100 ? Math.round(amount) : Number(amount.toPrecision(3));
  function accept(value?: number) {
    setTyped(value);
    onChange(tidy((value ?? 0) / perUnit));
  }
  return (
    <NumberField
      label={label}
      kind="money"
      placeholder="0"
      value={typed !== undefined && tidy(typed / perUnit) === units ? typed : rounded || undefined}
      invalid={invalid}
      onChange={accept}
      onClear={accept}
    />
  );
}

interface Props {
  request: Limits;
  schedule: number[][];
  /** What the schedule does, unless it was refused. */
  outcome?: Course & Sides & { rules?: Rule[] };
  refusal?: Place & { message: string };
  onChange(place: Place, units: number): void;
}

export function ScheduleTable({ request, schedule, outcome, refusal, onChange }: Props) {
  const { model, years } = request;
  const { actions = [] } = model;
  const now = recordedSteps(model);
  const [wanted, setWanted] = useState(now - (now % STEPS_PER_PAGE));
  const steps = Array.from({ length: years }, (_, step) => step);
  const starts = steps.filter((step) => step % STEPS_PER_PAGE === 0);
  const first = wanted < years ? wanted : 0;
  const page = steps.slice(first, first + STEPS_PER_PAGE);
  const { overspent = [], missed = [] } = outcome ? breaches(request, outcome) : {};
  const word = titleCase(stepWord(model));
  const title = `${word} by ${stepWord(model)}`;
  const cost = (step: number) => shown(outcome?.payments[step] ?? null, (paid) => money(paid, model));
  const count = (step: number) => shown(outcome?.totals[step + 1] ?? null, headCount);
  const sides = sidesByStep(model, outcome);
  const data = () => scheduleTable(model, schedule, outcome);
  const fault = refusal && (
    <div class="notice error" role="alert">
      {refusal.message}
    </div>
  );
  return (
    <>
      {starts.length > 1 && (
        <div>
          <Select
            label={`${word}s shown`}
            value={String(first)}
            options={starts.map((start) => [
              String(start),
              titleCase(stepSpan(model, start, Math.min(years, start + STEPS_PER_PAGE) - 1)),
            ])}
            onChange={(start) => setWanted(Number(start))}
          />
        </div>
      )}
      <div class="table schedule">
        <table aria-label={title}>
          <thead>
            <tr>
              <th scope="col">{word}</th>
              {actions.map((action) => (
                <th key={action.name} scope="col" class="figure">
                  <strong>{action.name}</strong> {unitWords(action, model)}
                </th>
              ))}
              <th scope="col" class="figure">
                Cost
              </th>
              {sides.map(([side]) => (
                <th key={side} scope="col" class="figure">
                  {side}
                </th>
              ))}
              <th scope="col" class="figure">
                Count at its end
              </th>
            </tr>
          </thead>
          <tbody>
            {page.map((step) => (
              <Fragment key={step}>
                <tr>
                  <th scope="row">
                    {step + 1}
                    {step < now && <span class="hint"> recorded</span>}
                  </th>
                  {actions.map((action, a) => (
                    <td key={action.name} class="figure">
                      {step < now ? (
                        number((purchaseIn(model.record?.[step], action.name)?.units ?? 0) * measureOf(action).perUnit)
                      ) : (
                        <Cell
                          label={`${action.name} in ${stepSpan(model, step)}`}
                          action={action}
                          units={schedule[a]?.[step] ?? 0}
                          invalid={refusal?.action === a && refusal.step === step}
                          onChange={(units) => onChange({ action: a, step }, units)}
                        />
                      )}
                      {takeVaries(action) && (
                        <span class="hint taken">
                          {outcome && `takes ${headCount(outcome.removed[a]?.[step] ?? 0)}`}
                        </span>
                      )}
                    </td>
                  ))}
                  <td class="figure">
                    {cost(step).text}
                    {overspent.includes(step) && <small>over budget</small>}
                  </td>
                  {sides.map(([side, sums]) => (
                    <td key={side} class="figure">
                      {money(sums[step], model)}
                    </td>
                  ))}
                  <td class="figure">
                    {count(step).text}
                    {missed.includes(step) && <small>off target</small>}
                  </td>
                </tr>
                {refusal?.step === step && (
                  <tr>
                    <td colSpan={actions.length + sides.length + 3}>{fault}</td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
      {refusal && !page.includes(refusal.step) && fault}
      <TableExports title={title} data={data} />
    </>
  );
}
