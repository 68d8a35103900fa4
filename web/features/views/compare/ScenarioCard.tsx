import { useState } from "preact/hooks";
import { swatch } from "../../../charts/chart.ts";
import type { Error as Fault, Model, ProgrammeCompared, ProgrammeOption, Scenario } from "../../../engine/types.gen.ts";
import type { Problem } from "../../../model/problem.ts";
import {
  changeScenario,
  purchasesOf,
  removeScenario,
  renameScenario,
  scheduleRows,
} from "../../../model/scenarioEdits.ts";
import { edit } from "../../../state/document.ts";
import { ErrorNotice, Fold, Notice, RemoveButton, Select } from "../../../ui/controls.tsx";
import { duration, headCount, titleCase } from "../../../ui/format.ts";
import { sinceStart, stepWord } from "../../../ui/timeWords.ts";
import { cautionsIn } from "../../answer/index.ts";
import { excess, finalOf, isRuled, sayFor, scenarioName, toCome } from "../../findings/index.ts";
import { ImpactFields } from "./ImpactFields.tsx";
import { styleOf } from "./Results.tsx";
import { newRule, RuleFields } from "./RuleFields.tsx";
import { refusalOf, ScenarioSchedule } from "./ScenarioSchedule.tsx";

interface Props {
  model: Model;
  problem: Problem;
  index: number;
  scenario: Scenario;
  /** The recommended one. */
  plan?: ProgrammeOption;
  compared?: ProgrammeCompared;
  /** What stopped the whole comparison, which may be the impact that it is under. */
  fault?: Fault;
  onDuplicate?(): void;
}

/** A problem names the scenario that it is under, so a name that is blank or taken is not kept. */
function Name({ model, index, scenario }: Pick<Props, "model" | "index" | "scenario">) {
  const [refused, setRefused] = useState<string>();
  function rename(name: string) {
    const isFree = name.trim() !== "" && !model.scenarios?.some((other, s) => s !== index && other.name === name);
    setRefused(isFree ? undefined : name);
    if (isFree) edit((m) => renameScenario(m, index, name), `scenario.${index}.name`);
  }
  return (
    <>
      <input
        class="grow title"
        aria-label="Name of the scenario"
        aria-invalid={!!refused?.trim()}
        placeholder="Such as Wind farm"
        value={refused ?? scenario.name}
        onInput={(event) => rename(event.currentTarget.value)}
        onBlur={() => setRefused(undefined)}
      />
      {refused?.trim() && <span class="field-fault">Another scenario has that name.</span>}
    </>
  );
}

export function ScenarioCard({ model, problem, index, scenario, plan, compared, fault, onDuplicate }: Props) {
  const { name, schedule, recommended, rules = [] } = scenario;
  const { option, warnings = [] } = compared ?? {};
  const path = `model.scenarios.${index}.`;
  const error = fault?.path.startsWith(path) ? fault : compared?.error;
  const faultAt = error?.path.replace(path, "");
  const { years, after, budget } = problem;
  const [started, setStarted] = useState(false);
  const title = scenarioName(name, index);
  const step = stepWord(model);
  const own = recommended ? undefined : schedule;
  const change = (fields: Partial<Scenario>) =>
    edit((m) => changeScenario(m, index, fields), `scenario.${index}.${Object.keys(fields)}`);
  function follow(choice: "nothing" | "recommended" | "own" | "rule") {
    setStarted(choice === "own");
    // The user's own plan starts from the recommended one, if that is what the scenario followed.
    const start = recommended ? plan : undefined;
    const kept = start && isRuled(start) ? start.rules : undefined;
    const bought = start ? purchasesOf(model, start.schedule) : [];
    change({
      recommended: choice === "recommended" || undefined,
      schedule: choice === "own" ? bought : choice === "rule" && kept && bought.length > 0 ? bought : undefined,
      rules: choice === "rule" ? (kept ?? [newRule(model, problem)]) : choice === "own" ? kept : undefined,
    });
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
        <Name model={model} index={index} scenario={scenario} />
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
          value={recommended ? "recommended" : own ? "own" : rules.length > 0 ? "rule" : "nothing"}
          options={[
            ["nothing", "takes no action"],
            ...(model.actions?.length || recommended || own || rules.length > 0
              ? ([
                  ["recommended", "follows the recommended plan"],
                  ["own", "follows my own schedule"],
                  ["rule", "follows my own rule"],
                ] as const)
              : []),
          ]}
          onChange={follow}
        />
        {!!scenario.effects?.length && "and has this impact:"}
      </div>
      {rules.map((rule, r) => (
        <RuleFields
          key={r}
          model={model}
          rule={rule}
          faultAt={faultAt?.replace(`rules.${r}.`, "")}
          onChange={(next) => change({ rules: rules.with(r, next) })}
          onRemove={() => change({ rules: rules.length > 1 ? rules.toSpliced(r, 1) : undefined })}
        />
      ))}
      <ImpactFields model={model} scenario={scenario} faultAt={faultAt} onChange={change} />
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
          {headCount(finalOf(option))} after {sinceStart(years + after, model)}, for{" "}
          {toCome(option, model).cost > 0 || isRuled(option) ? sayFor(model).cost(option) : "no money"}.
        </p>
      )}
    </fieldset>
  );
}
