/** The recommendation for long-run growth. */
import { useCallback, useMemo } from "preact/hooks";
import type { usePlan } from "../../../state/decision.ts";
import { titleCase } from "../../../ui/format.ts";
import { Table } from "../../../ui/Table.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { Outcome } from "../../answer/index.ts";
import { growthAdvice, scheduleTable } from "../../findings/index.ts";
import { Details, EachAction } from "./Details.tsx";
import { Recommendation } from "./Recommendation.tsx";

export function GrowthDecision({ quickGrowth, refinedGrowth, growth }: ReturnType<typeof usePlan>) {
  const { answer: early, error } = quickGrowth.state.value;
  const answer = growth ?? early;
  const advice = useMemo(() => answer && growthAdvice(answer), [answer]);
  const show = useCallback(
    () =>
      advice && (
        <Recommendation advice={advice} refining={refinedGrowth}>
          {advice.model.actions?.length === 1 && <EachAction growth={growth} />}
        </Recommendation>
      ),
    [advice],
  );
  return (
    <>
      <Outcome analysis={quickGrowth} show={show} />
      {advice && (
        <Details advice={advice} growth={growth} refused={!!error}>
          <Table
            title={`${titleCase(stepWord(advice.model))} by ${stepWord(advice.model)}`}
            data={scheduleTable(advice.model, advice.plan.schedule, { payments: advice.plan.payments })}
          />
        </Details>
      )}
    </>
  );
}
