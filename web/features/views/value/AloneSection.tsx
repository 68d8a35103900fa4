import { useMemo } from "preact/hooks";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model } from "../../../engine/types.gen.ts";
import { problemOf } from "../../../model/problem.ts";
import type { Answer } from "../../../state/analysis.ts";
import { Headline, Method, Numbers } from "../../answer/index.ts";
import {
  aloneChart,
  aloneStory,
  breakEvensTable,
  breakEvenTable,
  isThePlan,
  measures,
  returnsStory,
  sentences,
} from "../../findings/index.ts";
import { OnPlan } from "../common/OnPlan.tsx";

function EachAlone({ answer }: { answer: Answer<"decide"> }) {
  const { request, result } = answer;
  const { model } = request;
  const chart = useMemo(() => aloneChart(answer), [answer]);
  const [lead, detail] = result.returns ? returnsStory(answer) : aloneStory(answer);
  const runs = result.chance.certain ? undefined : result.chance.runs;
  const { columns, cells } = measures(model, { ...problemOf(model), under: undefined }, runs);
  const rows = [
    ...result.alone.map((option) => [option.action, ...cells(option)]),
    ...(result.alone.some((option) => isThePlan(answer, option)) ? [] : [["Recommended plan", ...cells(result)]]),
    ["No action", ...cells(result.noAction)],
  ];
  const omitted = result.actions.length - result.alone.length;
  return (
    <>
      <Headline warnings={[]} detail={sentences(detail, omitted > 0 && `The ${omitted} that do least are not shown.`)}>
        {lead}
      </Headline>
      <Figure chart={chart} />
      <Numbers title="Each action alone" data={{ columns: ["Action", ...columns], rows }} />
      <Numbers title="Break-even prices" data={result.returns ? breakEvensTable(answer) : breakEvenTable(answer)} />
      <Method warnings={[]}>
        <p>
          Each action is planned for the aim, years and money stated in Decision, with nothing else bought, and meets
          the same futures as the recommended plan.{" "}
          {result.returns
            ? "It pays if some use of it alone, for good and at the best estimates, is worth more than no action. Limits on the count play no part in that."
            : "A break-even price is one at which deciding again did change the plan. Only the nearest two, within four times today's price, are sought."}
        </p>
      </Method>
    </>
  );
}

export const AloneSection = ({ model }: { model: Model }) => <OnPlan whole model={model} Body={EachAlone} />;
