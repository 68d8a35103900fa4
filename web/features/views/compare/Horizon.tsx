/** The problem's years, which a model with no actions cannot set in Decision. */

import type { Model } from "../../../engine/types.gen.ts";
import { lengthBlank, waiting } from "../../../model/aim.ts";
import { problemOf } from "../../../model/problem.ts";
import { recordedSteps } from "../../../model/record.ts";
import { impactsOf } from "../../../model/scenarioEdits.ts";
import { choose } from "../../../state/document.ts";
import { stepsFor } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { sayFor } from "../../findings/index.ts";
import { ImpactSelect } from "../decision/FinePrint.tsx";

export function Horizon({ model, faultAt }: { model: Model; faultAt?: string }) {
  const problem = problemOf(model);
  return (
    <div class="controls">
      <div class="blanks">
        <span class="steps">
          {recordedSteps(model) > 0 ? "From the start, look" : "Look"} ahead
          <NumberField
            label={lengthBlank(problem, sayFor(model)).label}
            kind="count"
            value={problem.years}
            invalid={faultAt === "years" || faultAt === "target.by"}
            onChange={(years) => choose("decision", { years })}
          />
          {stepsFor(problem.years, model) + waiting(problem)}
        </span>
        {impactsOf(model).length > 0 && (
          <span class="steps">
            and be
            <NumberField
              label="How sure to be"
              kind="percent"
              value={problem.confidence}
              invalid={faultAt === "confidence"}
              onChange={(confidence) => choose("decision", { confidence })}
            />
            % sure
          </span>
        )}
        {problem.under && (
          <span>
            under <ImpactSelect model={model} faultAt={faultAt} none="no impact" />
          </span>
        )}
        <span class="hint">(as in Decision)</span>
      </div>
    </div>
  );
}
