import type { Model } from "../../../engine/types.gen.ts";
import { growthRequest, problemOf, programmeRequest, proposedBudget } from "../../../model/problem.ts";
import { pricedActions } from "../../../model/purchases.ts";
import { hasCounts } from "../../../model/requests.ts";
import { useDecision } from "../../../state/decision.ts";
import { choose } from "../../../state/document.ts";
import { Lacking } from "../../answer/index.ts";
import { FirstAction } from "../../editor/index.ts";
import { budgetInWords } from "../../findings/index.ts";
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

export function DecisionView({ model }: { model: Model }) {
  const answers = useDecision(model);
  if (!model.actions?.length) return <FirstAction />;
  if (!hasCounts(model) && pricedActions(model).length === 0) return <NeedsCounts />;
  const [counting, growing] = [programmeRequest(model), growthRequest(model)];
  const calls = counting
    ? [answers.quick, answers.refined]
    : growing
      ? [answers.quickGrowth, answers.refinedGrowth]
      : [];
  return (
    <>
      <ProblemFields model={model} faultAt={calls.map(({ state }) => state.value.error?.path).find(Boolean)} />
      {counting ? (
        <CountDecision model={model} {...answers} />
      ) : growing ? (
        <GrowthDecision {...answers} />
      ) : (
        <NeedsBudget model={model} />
      )}
    </>
  );
}
