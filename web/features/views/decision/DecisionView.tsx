import type { Model } from "../../../engine/types.gen.ts";
import { actionKind, hasCounts } from "../../../model/actionKinds.ts";
import {
  decisionRequest,
  growthRequest,
  isOver,
  lacksImpact,
  problemOf,
  proposedBudget,
} from "../../../model/problem.ts";
import { pricedActions } from "../../../model/purchases.ts";
import { recordedSteps } from "../../../model/record.ts";
import { startImpact } from "../../../state/commands.ts";
import { usePlan } from "../../../state/decision.ts";
import { choose, edit } from "../../../state/document.ts";
import { Notice } from "../../../ui/controls.tsx";
import { Lacking } from "../../answer/index.ts";
import { FirstAction } from "../../editor/index.ts";
import { budgetInWords } from "../../findings/index.ts";
import { Finished } from "../common/Finished.tsx";
import { NeedsCounts } from "../common/needs.tsx";
import { CountDecision } from "./CountDecision.tsx";
import { GrowthDecision } from "./GrowthDecision.tsx";
import { ProblemFields } from "./ProblemFields.tsx";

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

const NeedsImpact = () => (
  <Lacking offer="Add an impact" onAccept={startImpact}>
    This aim needs an impact to offset, such as a wind farm that kills 3 to 6 a year. Choose one above, or add one.
  </Lacking>
);

const NeedsStart = () => (
  <>
    <NeedsCounts />
    <Lacking offer="Start from none" onAccept={() => edit((m) => ({ ...m, population: m.matrix.map(() => 0) }))}>
      If there are none today, the releases can found the population.
    </Lacking>
  </>
);

export function DecisionView({ model }: { model: Model }) {
  const answers = usePlan(model);
  if (!model.actions?.length) return <FirstAction model={model} />;
  if (!hasCounts(model) && pricedActions(model).length === 0)
    return model.actions.some((action) => actionKind(action) === "release") ? <NeedsStart /> : <NeedsCounts />;
  const [counting, growing] = [decisionRequest(model), growthRequest(model)];
  const calls = counting
    ? [answers.quick, answers.refined]
    : growing
      ? [answers.quickGrowth, answers.refinedGrowth]
      : [];
  return (
    <>
      <ProblemFields model={model} faultAt={calls.map(({ state }) => state.value.error?.path).find(Boolean)} />
      {growing && recordedSteps(model) > 0 && (
        <Notice kind="caution">
          Long-run growth is planned as if from the start, and leaves out what has been recorded. Choose an aim in
          numbers to plan only what is left.
        </Notice>
      )}
      {isOver(model) ? (
        <Finished model={model} />
      ) : counting ? (
        <CountDecision model={model} {...answers} />
      ) : growing ? (
        <GrowthDecision {...answers} />
      ) : lacksImpact(model) ? (
        <NeedsImpact />
      ) : (
        <NeedsBudget model={model} />
      )}
    </>
  );
}
