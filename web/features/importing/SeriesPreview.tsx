import type { CountRow, Model, Warning } from "../../engine/types.gen.ts";
import { seriesOf } from "../../model/series.ts";
import { useAnalysis } from "../../state/analysis.ts";
import { editorEngine } from "../../state/engine.ts";
import { Notice } from "../../ui/controls.tsx";
import { number, percent } from "../../ui/format.ts";
import { Table } from "../../ui/Table.tsx";
import { SeriesFit } from "../builder/index.ts";

const COLUMNS: [heading: string, field: keyof CountRow, format: (value: number | undefined) => string][] = [
  ["Year", "year", String],
  ["Count", "count", (count) => number(count, 6)],
  ["Error", "error", percent],
  ["Removed", "removed", (count = 0) => number(count, 6)],
  ["Released", "released", (count = 0) => number(count, 6)],
];

/** The columns that were read, beside their chart. */
export function SeriesPreview({ model, warnings }: { model: Model; warnings: Warning[] }) {
  const series = seriesOf(model);
  const { rows } = series;
  const { answer, error, busy } = useAnalysis("trend", series, editorEngine).state.value;
  const shown = COLUMNS.filter(([, field]) => rows.some((row) => row[field] !== undefined));
  const data = {
    columns: shown.map(([heading]) => heading),
    rows: rows.map((row) => shown.map(([, field, format]) => format(row[field]))),
  };
  return (
    <>
      <p>Understood: a series of {rows.length} years.</p>
      {warnings.map(
        ({ message, severity, path }) =>
          path === "bytes" && (
            <Notice key={message} kind={severity}>
              {message}
            </Notice>
          ),
      )}
      <div class="series" aria-busy={busy}>
        <div>
          <Table title="The series as read" data={data} plain />
        </div>
        <div class="series-fit">
          {error ? (
            <Notice kind="caution">{error.message}</Notice>
          ) : (
            answer && <SeriesFit series={answer.request} fit={answer.result} chartFirst />
          )}
        </div>
      </div>
    </>
  );
}
