/** What has been done and counted, and whether that is on track. */
import { Figure } from "../../charts/Figure.tsx";
import { progressChart } from "../../charts/progress.ts";
import type { Model } from "../../engine/types.gen.ts";
import { Table } from "../../ui/Table.tsx";
import { lessonInWords, type Progress, progressInWords, recordTable } from "../findings/index.ts";
import { CHART } from "./Summary.tsx";

export function ProgressSoFar({ model, progress }: { model: Model; progress: Progress }) {
  const { tracking, spent, courses, analysis } = progress;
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
      {answer && (
        <p>
          <strong>What the counts have taught.</strong> {lessonInWords(answer)}
        </p>
      )}
      <Table plain title="The record" data={recordTable(model, tracking, spent)} />
      {answer && <Figure chart={progressChart(model, courses, CHART.height)} fixedWidth={CHART.width} />}
    </section>
  );
}
