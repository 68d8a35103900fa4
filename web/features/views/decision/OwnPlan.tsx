/** The programme year by year. Changing any figure makes it the user's own, which is then set against the other. */

import { useState } from "preact/hooks";
import type { ProgrammeOption, Warning } from "../../../engine/types.gen.ts";
import { actionNames } from "../../../model/names.ts";
import { recordedSteps } from "../../../model/record.ts";
import { purchasesOf } from "../../../model/scenarioEdits.ts";
import type { AnalysisState } from "../../../state/analysis.ts";
import { keepScenario } from "../../../state/commands.ts";
import { choose, model as live } from "../../../state/document.ts";
import { showView } from "../../../state/panes.ts";
import { ErrorNotice, Notice } from "../../../ui/controls.tsx";
import { useSpoken } from "../../../ui/speech.ts";
import { stepSpan, stepWord } from "../../../ui/timeWords.ts";
import { cautionsIn } from "../../answer/index.ts";
import { isRuled, type Limits, ownVerdict } from "../../findings/index.ts";
import { type Place, ScheduleTable } from "./ScheduleTable.tsx";

interface Props {
  request: Limits;
  plan: ProgrammeOption;
  /** Those that the headline has given. */
  warnings: Warning[];
  own?: number[][];
  /** The forecast of the user's own schedule. */
  trial: AnalysisState<"forecast">;
}

export function OwnPlan({ request, plan, warnings, own, trial }: Props) {
  const { model, years } = request;
  const names = actionNames(model);
  const schedule = own ?? plan.bought;
  const [edited, setEdited] = useState<Place>();
  const error = own && trial.error;
  const tried = own && !error ? trial.answer?.result : undefined;
  const verdict = tried && ownVerdict(request, tried, plan);
  const cautions = [
    ...(verdict?.faults ?? []),
    ...cautionsIn(tried?.warnings ?? [], warnings).map(({ message }) => message),
  ];
  useSpoken(verdict ? [verdict.lead, ...cautions] : []);

  /** What was typed for years beyond the programme's is kept, in case it is lengthened again. */
  function keep(rows: number[][]) {
    const before = live.peek().settings?.decision?.own;
    const beyond = (name: string) => before?.find(({ action }) => action === name)?.units.slice(years) ?? [];
    choose("decision", { own: names.map((action, a) => ({ action, units: [...(rows[a] ?? []), ...beyond(action)] })) });
  }
  const fill = ({ action, step }: Place, last: number, units: number) =>
    keep(schedule.map((row, a) => row.map((old, t) => (a === action && t >= step && t <= last ? units : old))));
  const [, action, step] = /^schedule\.(\d+)\.(\d+)$/.exec(error?.path ?? "") ?? [];
  const refusal = error && step ? { action: Number(action), step: Number(step), message: error.message } : undefined;
  const repeatable = own && edited && edited.step < years - 1 && edited.action < names.length ? edited : undefined;

  return (
    <section class="own-plan interactive" aria-busy={!!own && trial.busy}>
      <p class="hint">
        {own
          ? "This is your plan. It is drawn beside the recommended one."
          : isRuled(plan)
            ? `This is what the rule buys if every ${stepWord(model)} goes as expected. Change any figure to try a fixed plan of your own.`
            : "Change any figure to try a plan of your own."}{" "}
        Counts here are at best estimates.{recordedSteps(model) > 0 && " What is recorded can be corrected in Track."}
      </p>
      <ScheduleTable
        request={request}
        schedule={schedule}
        outcome={own ? tried : plan}
        refusal={refusal}
        onChange={(place, units) => {
          setEdited(place);
          fill(place, place.step, units);
        }}
      />
      {!refusal && <ErrorNotice message={error?.message} />}
      {verdict && (
        <p>
          <strong>{verdict.lead}</strong> {verdict.detail}
        </p>
      )}
      {cautions.map((message) => (
        <Notice key={message} kind="caution">
          {message}
        </Notice>
      ))}
      <div class="inline">
        {own && tried && (
          <button
            type="button"
            onClick={() => {
              if (keepScenario("My plan", purchasesOf(model, own))) showView("compare");
            }}
          >
            Keep as a scenario
          </button>
        )}
        {own && (
          <button type="button" onClick={() => choose("decision", { own: undefined })}>
            Back to the recommended plan
          </button>
        )}
        <button type="button" onClick={() => choose("decision", { own: [] })}>
          Start from nothing
        </button>
        {repeatable && (
          <button
            type="button"
            onClick={() => fill(repeatable, years, schedule[repeatable.action]?.[repeatable.step] ?? 0)}
          >
            Repeat {stepSpan(model, repeatable.step)} of {names[repeatable.action]} to the end
          </button>
        )}
      </div>
    </section>
  );
}
