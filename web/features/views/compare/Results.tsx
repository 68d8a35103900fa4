import { useMemo } from "preact/hooks";
import { Figure } from "../../../charts/Figure.tsx";
import { NO_ACTION_STYLE, RECOMMENDED_STYLE, scenarioStyle, scenariosChart } from "../../../charts/scenarios.ts";
import type { Style } from "../../../charts/xy.ts";
import type { Problem } from "../../../model/problem.ts";
import { idleTargets } from "../../../model/rateEdits.ts";
import type { Answer } from "../../../state/analysis.ts";
import { Notice } from "../../../ui/controls.tsx";
import { Headline, Numbers } from "../../answer/index.ts";
import { comparisonStory, comparisonTable, type Row, rowsOf } from "./comparison.ts";

/** A scenario keeps its colour while another is at fault, and when a draft comes or goes. */
export const styleOf = ({ kind, index = 0 }: Pick<Row, "kind" | "index">): Style =>
  ({
    idle: NO_ACTION_STYLE,
    recommended: RECOMMENDED_STYLE,
    draft: scenarioStyle(0),
    scenario: scenarioStyle(index + 1),
  })[kind];

export function Results({ request: { model }, result, problem }: Answer<"compare"> & { problem: Problem }) {
  const rows = rowsOf(model, result);
  const runs = result.chance.certain ? undefined : result.chance.runs;
  const [lead, detail] = comparisonStory(model, problem, rows, runs);
  const chart = useMemo(() => {
    const courses = rows.flatMap((row) =>
      row.option ? [{ name: row.name, counts: row.option.futures.median, style: styleOf(row) }] : [],
    );
    return scenariosChart(
      model,
      courses,
      runs ? "Half of the futures lie above each line, and half below." : "",
      problem.target?.count,
    );
  }, [result, problem]);
  return (
    <>
      <Headline warnings={result.warnings} detail={detail}>
        {lead}
      </Headline>
      {rows.map(({ kind, name, index, fault, effects }) =>
        fault ? (
          <Notice key={index} kind="caution">
            {kind === "draft"
              ? `Your draft in Decision is left out. ${fault}`
              : `“${name}” is left out. Its card below says why.`}
          </Notice>
        ) : (
          idleTargets(model, effects).length > 0 && (
            <Notice key={index} kind="caution">
              “{name}” changes a rate that the matrix does not use, and that change does nothing.
            </Notice>
          )
        ),
      )}
      <Figure chart={chart} />
      <Numbers title="Side by side" data={comparisonTable(model, problem, rows, runs)} />
      {rows.some(({ effects }) => effects?.length) && (
        <p class="hint">
          With changed rates, the count is set against no action at today's rates, and the cost per individual is
          against no action at the changed ones.
        </p>
      )}
    </>
  );
}
