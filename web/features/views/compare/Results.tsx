import { useMemo } from "preact/hooks";
import { Figure } from "../../../charts/Figure.tsx";
import { NO_ACTION_STYLE, RECOMMENDED_STYLE, scenarioStyle, scenariosChart } from "../../../charts/scenarios.ts";
import type { Style } from "../../../charts/xy.ts";
import type { Model, ProgrammeOption, Scenario } from "../../../engine/types.gen.ts";
import type { Problem } from "../../../model/problem.ts";
import { idleTargets } from "../../../model/rateEdits.ts";
import type { Answer } from "../../../state/analysis.ts";
import { caution, Headline, Numbers } from "../../answer/index.ts";
import { comparisonStory, comparisonTable, impactsIn, type Row, rowsOf } from "../../findings/index.ts";
import { Bearable } from "./Bearable.tsx";

/** A scenario keeps its colour while another is at fault, and when a draft comes or goes. */
export const styleOf = ({ kind, index = 0 }: Pick<Row, "kind" | "index">): Style =>
  ({
    unharmed: { ...NO_ACTION_STYLE, dash: "2 3" },
    idle: NO_ACTION_STYLE,
    recommended: RECOMMENDED_STYLE,
    draft: scenarioStyle(0),
    scenario: scenarioStyle(index + 1),
  })[kind];

function doubtsOf({ kind, name, fault, effects }: Row, model: Model) {
  if (fault && kind === "draft") return caution("left-out", `Your draft in Decision is left out. ${fault}`);
  if (fault) return caution("left-out", `“${name}” is left out. Its card below says why.`);
  return idleTargets(model, effects).length > 0
    ? caution("idle-target", `“${name}” changes a rate that the matrix does not use, and that change does nothing.`)
    : [];
}

interface Props extends Answer<"compare"> {
  problem: Problem;
  /** No impact and no action, where the problem is planned under an impact. */
  unharmed?: ProgrammeOption;
}

export function Results({ request: { model, under }, result, problem, unharmed }: Props) {
  const rows = rowsOf(model, result, unharmed);
  const { certain } = result.chance;
  const runs = certain ? undefined : result.chance.runs;
  const impacts = impactsIn(model, rows, certain);
  const story = comparisonStory(model, problem, rows, runs);
  const [first, ...others] = impacts;
  const [lead, detail] = first?.story ?? story;
  const bearable = (scenario: Scenario) =>
    model.goal !== "decrease" && <Bearable model={model} name={scenario.name} certain={certain} />;
  const chart = useMemo(() => {
    const courses = rows.flatMap((row) =>
      row.option ? [{ name: row.name, counts: row.option.futures.median, style: styleOf(row) }] : [],
    );
    return scenariosChart(
      model,
      courses,
      runs ? "Half of the futures lie above each line, and half below." : "",
      problem.target,
    );
  }, [result, problem, unharmed]);
  return (
    <>
      <Headline
        warnings={[...rows.flatMap((row) => doubtsOf(row, model)), ...result.warnings]}
        detail={detail}
        offer={first && bearable(first.scenario)}
      >
        {lead}
      </Headline>
      <Figure chart={chart} />
      {others.map(({ scenario, story: words }) => (
        <div key={scenario.name}>
          <p>{words.join(" ")}</p>
          {bearable(scenario)}
        </div>
      ))}
      <Numbers title="Side by side" data={comparisonTable(model, problem, rows, runs)} />
      {rows.some(({ effects }) => effects?.length) && (
        <p class="hint">
          {under
            ? `Every row but “No impact” includes “${under}”.`
            : "A row with an impact is compared with “No action”, which has none."}{" "}
          The last column counts only what the actions add, not what the impact takes.
        </p>
      )}
    </>
  );
}
