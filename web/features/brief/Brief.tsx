/** A decision brief, for someone who holds the budget and has not seen the model. */

import type { Model, Warning } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { isOver } from "../../model/problem.ts";
import { recordedSteps } from "../../model/record.ts";
import type { Answer } from "../../state/analysis.ts";
import { titleCase } from "../../ui/format.ts";
import { Table } from "../../ui/Table.tsx";
import { stepWord } from "../../ui/timeWords.ts";
import { cautionsIn } from "../answer/index.ts";
import {
  type ActionVerdict,
  type Advice,
  type Afterwards,
  acts,
  adviceMethod,
  intervalInWords,
  type Progress,
  sources,
  toleranceVerdict,
  trend,
  Verdicts,
  valueVerdict,
} from "../findings/index.ts";
import type { Findings } from "./gather.ts";
import { Inputs } from "./Inputs.tsx";
import { ProgressSoFar } from "./ProgressSoFar.tsx";
import { Summary } from "./Summary.tsx";

export interface Recommended {
  advice: Advice;
  decision?: Answer<"decide">;
  afterwards?: Afterwards;
  verdicts: ActionVerdict[];
  schedule: TableData;
}

const unaided = (finding: string) => `With no action, ${finding.charAt(0).toLowerCase()}${finding.slice(1)}`;

const Cautions = ({ cautions }: { cautions: Warning[] }) => (
  <ul class="points">
    {cautions.map(({ message }) => (
      <li key={message}>{message}</li>
    ))}
  </ul>
);

function Reasons({ advice, verdicts, schedule }: Recommended) {
  const [main, ...others] = cautionsIn(advice.warnings);
  const title = `${titleCase(stepWord(advice.model))} by ${stepWord(advice.model)}`;
  return (
    <>
      <h2 class="overleaf">The reasons</h2>
      {advice.evidence?.map(({ title: topic, text }) => (
        <p key={topic}>
          <strong>{topic}.</strong> {text}
        </p>
      ))}
      {main && <p>{advice.caveat}</p>}
      <Cautions cautions={others} />
      <h2>Each action</h2>
      <Verdicts verdicts={verdicts} />
      {acts(advice.plan, advice.model) && (
        <>
          <h2>{title}</h2>
          {!advice.counts.relative && <p class="hint">Counts here are at best estimates, with every year alike.</p>}
          <Table plain title={title} data={schedule} />
        </>
      )}
    </>
  );
}

export function Brief({
  model,
  findings,
  progress,
  recommended,
}: {
  model: Model;
  findings: Findings;
  progress: Progress;
  recommended?: Recommended;
}) {
  const { eigen, sampling, value, tolerance, target, cautions } = findings;
  const method = recommended ? adviceMethod(!!recommended.advice.counts.relative, recommended.decision) : [];
  return (
    <article class="brief light">
      <p class="hint">Decision brief · {new Date().toLocaleDateString("en-GB", { dateStyle: "long" })}</p>
      <h1>{model.name || "Unnamed model"}</h1>
      {recordedSteps(model) > 0 && recommended?.advice.counts.relative && (
        <p>Long-run growth is planned as if from the start, so this recommendation leaves out the progress so far.</p>
      )}
      {recommended ? (
        <Summary model={model} {...recommended} />
      ) : isOver(model) ? (
        <p class="lead">The programme is over, so there is nothing left to recommend.</p>
      ) : (
        <p class="lead">
          There is no recommendation. One needs actions, a budget or a target, and, for releases or removals, today's
          counts.
        </p>
      )}
      {recordedSteps(model) > 0 && <ProgressSoFar model={model} progress={progress} />}
      {recommended && <Reasons {...recommended} />}
      <h2>Other findings</h2>
      <p>
        These concern λ, the factor by which numbers change each {stepWord(model)} in the long run if rates stay as they
        are.
      </p>
      <ul class="points">
        <li>{unaided(trend(eigen, model))}</li>
        {sampling && <li>{intervalInWords(sampling, model).join(" ")}</li>}
        {value?.best && <li>{valueVerdict(value, model)} That is for the first money spent.</li>}
        {tolerance && <li>{unaided(toleranceVerdict(tolerance, target))}</li>}
      </ul>
      <Cautions cautions={cautionsIn(cautions, recommended?.advice.warnings)} />
      <h2>Inputs</h2>
      <Inputs model={model} matrix={eigen.matrix} />
      <h2>Methods</h2>
      <ul class="points">
        {method.map((paragraph) => (
          <li key={paragraph}>{paragraph}</li>
        ))}
        <li>There is no migration.{model.census && ` The population is counted just ${model.census} breeding.`}</li>
      </ul>
      <h2>References</h2>
      <ul class="citation points">
        {[...(model.source ? [`Data: ${model.source}`] : []), ...Object.values(sources)].map((source) => (
          <li key={source}>{source}</li>
        ))}
        <li>Calculated with Lambda Ledger.</li>
      </ul>
    </article>
  );
}
