import { useLayoutEffect, useRef } from "preact/hooks";
import type { Error as Fault, Model, ProgrammeCompared, ProgrammeOption, Scenario } from "../../../engine/types.gen.ts";
import { unusedName } from "../../../model/names.ts";
import type { Problem } from "../../../model/problem.ts";
import { addScenario, MAX_SCENARIOS, newImpact } from "../../../model/scenarioEdits.ts";
import { edit } from "../../../state/document.ts";
import { stepWord } from "../../../ui/timeWords.ts";
import { ScenarioCard } from "./ScenarioCard.tsx";

interface Props {
  model: Model;
  problem: Problem;
  plan?: ProgrammeOption;
  fault?: Fault;
  /** In the order of the model's scenarios. */
  compared?: ProgrammeCompared[];
}

export function Scenarios({ model, problem, plan, fault, compared }: Props) {
  const { scenarios = [] } = model;
  const section = useRef<HTMLElement>(null);
  const added = useRef(false);
  const isFull = scenarios.length >= MAX_SCENARIOS;
  const names = scenarios.map(({ name }) => name);
  function add(scenario: Scenario) {
    added.current = true;
    edit((m) => addScenario(m, scenario));
  }
  useLayoutEffect(() => {
    const name = added.current && section.current?.querySelector<HTMLInputElement>(".scenario:last-of-type input");
    added.current = false;
    if (!name) return;
    name.focus();
    name.select();
  }, [scenarios.length]);
  return (
    <section class="numbers scenarios" aria-label="Your scenarios" ref={section}>
      <div>
        <h3>Your scenarios</h3>
        <p class="hint">
          Each is what you would do each {stepWord(model)}, or an impact such as a wind farm's toll or a drier climate,
          or both.
        </p>
      </div>
      {scenarios.map((scenario, index) => (
        <ScenarioCard
          key={index}
          {...{ model, problem, index, scenario, plan, fault }}
          compared={compared?.[index]}
          onDuplicate={isFull ? undefined : () => add(scenario)}
        />
      ))}
      <div class="inline">
        <button type="button" disabled={isFull} onClick={() => add({ name: unusedName("Scenario", names, " ") })}>
          Add a scenario
        </button>
        <button type="button" disabled={isFull} onClick={() => add(newImpact())}>
          Add an impact
        </button>
      </div>
    </section>
  );
}
