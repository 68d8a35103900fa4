import { useState } from "preact/hooks";
import { swatch } from "../../../charts/chart.ts";
import type { Model, ProgrammeCompared, Scenario } from "../../../engine/types.gen.ts";
import type { Problem } from "../../../model/problem.ts";
import { changeScenario, purchasesOf, removeScenario, scheduleRows } from "../../../model/scenarioEdits.ts";
import { edit } from "../../../state/document.ts";
import { ErrorNotice, Fold, Notice, RemoveButton, Select } from "../../../ui/controls.tsx";
import { duration, headCount, money, titleCase } from "../../../ui/format.ts";
import { stepWord } from "../../../ui/timeWords.ts";
import { cautionsIn } from "../../answer/index.ts";
import { RateChanges } from "../../editor/index.ts";
import { excess, finalOf, scenarioName } from "./comparison.ts";
import { styleOf } from "./Results.tsx";
import { refusalOf, ScenarioSchedule } from "./ScenarioSchedule.tsx";

interface Props {
  model: Model;
  problem: Problem;
  index: number;
  scenario: Scenario;
  /** The recommended schedule. */
  plan?: number[][];
  compared?: ProgrammeCompared;
  onDuplicate?(): void;
}

export function ScenarioCard({ model, problem, index, scenario, plan, compared, onDuplicate }: Props) {
  const { name, schedule, recommended, effects = [] } = scenario;
  const { option, error, warnings = [] } = compared ?? {};
  const { years, after, budget } = problem;
  const [started, setStarted] = useState(false);
  const title = scenarioName(name, index);
  const step = stepWord(model);
  const own = recommended ? undefined : schedule;
  const change = (fields: Partial<Scenario>) =>
    edit((m) => changeScenario(m, index, fields), `scenario.${index}.${Object.keys(fields)}`);
  function follow(choice: "nothing" | "recommended" | "own") {
    setStarted(choice === "own");
    const start = recommended && plan ? purchasesOf(model, plan) : [];
    change({ recommended: choice === "recommended" || undefined, schedule: choice === "own" ? start : undefined });
  }
  const refusal = own && refusalOf(error, years);
  // Purchases after the last step, or of an action that is gone, are not in the table to be cleared.
  const isStray = schedule && !refusal && /\.schedule\./.test(error?.path ?? "");
  const cautions = [option && excess(option, budget, model), ...cautionsIn(warnings).map(({ message }) => message)];
  const key = { label: title, shape: "line", ...styleOf({ kind: "scenario", index }) } as const;
  return (
    <fieldset class="card scenario" aria-label={title}>
      <div class="inline">
        <svg width="26" height="12" aria-hidden="true" ref={(element) => element?.replaceChildren(swatch(key))} />
        <input
          class="grow title"
          aria-label="Name of the scenario"
          placeholder="Such as Wind farm"
          value={name}
          onInput={(event) => change({ name: event.currentTarget.value })}
        />
        <button
          type="button"
          class="link"
          aria-label={`Duplicate ${title}`}
          disabled={!onDuplicate}
          onClick={onDuplicate}
        >
          Duplicate
        </button>
        <RemoveButton label={`Remove ${title}`} onClick={() => edit((m) => removeScenario(m, index))} />
      </div>
      <div class="inline">
        <Select
          label="What is done"
          value={recommended ? "recommended" : own ? "own" : "nothing"}
          options={[
            ["nothing", "takes no action"],
            ...(model.actions?.length || recommended || own
              ? ([
                  ["recommended", "follows the recommended plan"],
                  ["own", "follows my own schedule"],
                ] as const)
              : []),
          ]}
          onChange={follow}
        />
        {effects.length > 0 ? `and in every ${step}` : "at today's rates"}
      </div>
      <RateChanges
        model={model}
        effects={effects}
        onChange={(next) => change({ effects: next.length > 0 ? next : undefined })}
      />
      {own && (
        <Fold summary={`${titleCase(step)} by ${step}`} open={started || !!refusal}>
          <ScenarioSchedule
            model={model}
            problem={problem}
            schedule={own}
            outcome={option ?? undefined}
            fault={error}
            onChange={(next) => change({ schedule: next })}
          />
        </Fold>
      )}
      {!refusal && <ErrorNotice message={error?.message} />}
      {isStray && (
        <button
          type="button"
          class="link"
          onClick={() => change({ schedule: purchasesOf(model, scheduleRows(model, schedule, years)) })}
        >
          Keep only this model's actions, and the first {duration(years, model)}
        </button>
      )}
      {cautions.map(
        (message) =>
          message && (
            <Notice key={message} kind="caution">
              {message}
            </Notice>
          ),
      )}
      {option && (
        <p class="hint">
          {headCount(finalOf(option))} after {duration(years + after, model)}, for{" "}
          {option.cost > 0 ? `${money(option.cost, model)} in all` : "no money"}.
        </p>
      )}
    </fieldset>
  );
}
