import { useCallback } from "preact/hooks";
import type { Model } from "../../../engine/types.gen.ts";
import { actionNames } from "../../../model/names.ts";
import { ownSchedule, problemOf, programmeRequest, proposedBudget, settingOf } from "../../../model/problem.ts";
import { hasCounts } from "../../../model/requests.ts";
import { type Analysis, type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose } from "../../../state/document.ts";
import { editorEngine } from "../../../state/engine.ts";
import { modelError } from "../../../state/validation.ts";
import { Lacking, Method, Outcome } from "../../answer/index.ts";
import { budgetInWords, chosenProgramme, programmeWarnings } from "../../findings/index.ts";
import { NeedsActions, NeedsCounts } from "../common/needs.tsx";
import { OwnPlan } from "./OwnPlan.tsx";
import { ProblemFields } from "./ProblemFields.tsx";
import { Recommendation } from "./Recommendation.tsx";

function NeedsBudget({ model }: { model: Model }) {
  const budget = proposedBudget(model);
  return (
    <Lacking
      offer={`Start with ${budgetInWords(budget, { model, ...problemOf(model) })}`}
      onAccept={() => choose("decision", { budget })}
    >
      This aim needs a limit on the money. Fill in either sum above, or both.
    </Lacking>
  );
}

function Programme({ model, analysis }: { model: Model; analysis: Analysis<"programme"> }) {
  const { answer, error, busy } = analysis.state.value;
  const steady = model.settings?.decision?.steady;
  const own = answer && ownSchedule(model, actionNames(answer.request.model), answer.request.years);
  const trial = useAnalysis("forecast", answer && own && { ...settingOf(answer.request), schedule: own }, editorEngine)
    .state.value;
  const counts = own && !trial.error ? trial.answer?.result.totals : undefined;
  const show = useCallback(
    (shown: Answer<"programme">) => (
      <Recommendation {...shown} plan={chosenProgramme(shown.result, steady)} own={counts} />
    ),
    [steady, counts],
  );
  const plan = answer && chosenProgramme(answer.result, steady);
  const stale = (modelError.value ?? error) !== undefined;
  return (
    <>
      <Outcome analysis={analysis} show={show} />
      {answer && plan && (
        // Outside the outcome, which goes inert while any field cannot be read: the field may be one of these.
        <div class={stale ? "results stale" : "results"} aria-busy={busy && !stale} inert={stale}>
          <OwnPlan {...answer} plan={plan} own={own} trial={trial} />
          <Method warnings={programmeWarnings(answer.result, plan)}>
            <p>
              At each step the money is paid, individuals are removed and then released, and the rates that follow from
              the actions in force and from any crowding take the population to the next count. Rates are the model's
              own and ranges count at their midpoints, so there are no good or bad years here. A target must hold at
              every count from its date on.
            </p>
            <p>
              A steady programme keeps each action at one level, which may change once: at the target's date, or else
              after a first step that pays for one-off works. When the money stops, nothing more is bought and whatever
              needs upkeep lapses. With a discount, the limit on all spending and the least cost are in today's money.
            </p>
          </Method>
        </div>
      )}
    </>
  );
}

export function DecisionView({ model }: { model: Model }) {
  const [counted, acting] = [hasCounts(model), !!model.actions?.length];
  const request = counted && acting ? programmeRequest(model) : undefined;
  const analysis = useAnalysis("programme", request);
  if (!counted || !acting)
    return (
      <>
        {!counted && <NeedsCounts />}
        {!acting && <NeedsActions />}
      </>
    );
  return (
    <>
      <ProblemFields model={model} faultAt={request && analysis.state.value.error?.path} />
      {request ? <Programme model={model} analysis={analysis} /> : <NeedsBudget model={model} />}
    </>
  );
}
