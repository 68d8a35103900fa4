import { useLayoutEffect, useRef } from "preact/hooks";
import type { Model, ProgrammeCompared, Scenario } from "../../../engine/types.gen.ts";
import { unusedName } from "../../../model/names.ts";
import type { Problem } from "../../../model/problem.ts";
import { addScenario, MAX_SCENARIOS } from "../../../model/scenarioEdits.ts";
import { edit } from "../../../state/document.ts";
import { stepWord } from "../../../ui/timeWords.ts";
import { ScenarioCard } from "./ScenarioCard.tsx";

interface Props {
  model: Model;
  problem: Problem;
  plan?: number[][];
  /** In the order of the model's scenarios. */
  compared?: ProgrammeCompared[];
}

export function Scenarios({ model, problem, plan, compared }: Props) {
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
          Each is what you would do each {stepWord(model)}, and any lasting change in rates, such as a wind farm's toll
          or a drier climate. They are kept with the model.
        </p>
      </div>
      {scenarios.map((scenario, index) => (
        <ScenarioCard
          key={index}
          {...{ model, problem, index, scenario, plan }}
          compared={compared?.[index]}
          onDuplicate={isFull ? undefined : () => add(scenario)}
        />
      ))}
      <button type="button" disabled={isFull} onClick={() => add({ name: unusedName("Scenario", names, " ") })}>
        Add a scenario
      </button>
    </section>
  );
}
