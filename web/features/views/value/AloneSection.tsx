import { useMemo } from "preact/hooks";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model } from "../../../engine/types.gen.ts";
import { actionNames } from "../../../model/names.ts";
import { problemOf } from "../../../model/problem.ts";
import { aloneRequest } from "../../../model/variants.ts";
import type { Answer } from "../../../state/analysis.ts";
import { useVariants } from "../../../state/variants.ts";
import { Headline, Method, Numbers } from "../../answer/index.ts";
import { aloneChart, aloneStory, breakEvenTable, knownAlone, measures, ranked } from "../../findings/index.ts";
import { OnPlan, Pending } from "../common/OnPlan.tsx";

function EachAlone({ answer }: { answer: Answer<"decide"> }) {
  const { request, result } = answer;
  const { model } = request;
  const known = useMemo(() => knownAlone(answer), [answer]);
  const requests = useMemo(() => known.flatMap((option, a) => (option ? [] : [aloneRequest(request, a)])), [known]);
  const { results, pending } = useVariants(requests);
  const all = useMemo(() => {
    const searched = [...results];
    return actionNames(model).flatMap((name, a) => {
      const option = known[a] ?? searched.shift();
      return option ? [{ name, option }] : [];
    });
  }, [results]);
  const chart = useMemo(() => aloneChart(answer, all), [all]);
  const [lead, detail] = aloneStory(answer, all);
  const runs = result.chance.certain ? undefined : result.chance.runs;
  const { columns, cells } = measures(model, { ...problemOf(model), under: undefined }, runs);
  const plans = [
    ...ranked(answer, all),
    ...(known.includes(result) ? [] : [{ name: "Recommended plan", option: result }]),
    { name: "No action", option: result.noAction },
  ];
  const rows = plans.map(({ name, option }) => [name, ...cells(option)]);
  return (
    <>
      {pending ? (
        <Pending analysis={pending}>Trying each action alone…</Pending>
      ) : (
        <Headline warnings={[]} detail={detail}>
          {lead}
        </Headline>
      )}
      <Figure chart={chart} />
      <Numbers title="Each action alone" data={{ columns: ["Action", ...columns], rows }} />
      <Numbers title="Break-even prices" data={breakEvenTable(answer)} />
      <Method warnings={[]}>
        <p>
          Each action is planned for the aim, years and money stated in Decision, with nothing else bought, and meets
          the same futures as the recommended plan. A break-even price is one at which deciding again did change the
          plan. Only the nearest two, within four times today's price, are sought, and none for a rule.
        </p>
      </Method>
    </>
  );
}

export const AloneSection = ({ model }: { model: Model }) => <OnPlan whole model={model} Body={EachAlone} />;
