/** What has been done and counted, and whether that is on track. */
import { Figure } from "../../charts/Figure.tsx";
import { progressChart } from "../../charts/progress.ts";
import type { Model } from "../../engine/types.gen.ts";
import { Table } from "../../ui/Table.tsx";
import { cautionsIn } from "../answer/index.ts";
import { lessonInWords, type Progress, progressInWords, recordTable } from "../findings/index.ts";

const CHART = { width: 660, height: 240 };

export function ProgressSoFar({ model, progress }: { model: Model; progress: Progress }) {
  const { tracking, payments, courses, analysis } = progress;
  const answer = tracking && { request: { model }, result: tracking };
  const words = answer && progressInWords(answer);
  return (
    <section aria-label="Progress so far">
      <h2>Progress so far</h2>
      {words ? (
        <p>
          <strong>{words.lead}</strong> {words.detail}
        </p>
      ) : (
        <p>The counts could not be set against the forecast. {analysis.state.value.error?.message}</p>
      )}
      {cautionsIn(tracking?.warnings ?? []).map(
        ({ message, path }) => path.startsWith("model.record") && <p key={message}>{message}</p>,
      )}
      {answer && (
        <p>
          <strong>What the counts have taught.</strong> {lessonInWords(answer)}
        </p>
      )}
      <Table plain title="The record" data={recordTable(model, tracking, payments)} />
      {answer && <Figure chart={progressChart(model, courses, CHART.height)} fixedWidth={CHART.width} />}
    </section>
  );
}
