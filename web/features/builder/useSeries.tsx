import { useState } from "preact/hooks";
import { causeOf } from "../../engine/protocol.ts";
import type { TrendResult, Warning } from "../../engine/types.gen.ts";
import { guessedSurvival, type RoughSurvival, survivalFault } from "../../model/oneStage.ts";
import { type Series, withGuessedSurvival } from "../../model/series.ts";
import { isTable, readLists, writeLists } from "../../model/seriesLists.ts";
import { type Analysis, useAnalysis } from "../../state/analysis.ts";
import { editorEngine } from "../../state/engine.ts";
import { ErrorNotice, Notice } from "../../ui/controls.tsx";
import { SeriesFields } from "./SeriesFields.tsx";
import { SeriesFit } from "./SeriesFit.tsx";

/** The answer to a request, once it has come. */
function answerTo(request: object | undefined, { state }: Analysis<"trend">): TrendResult | undefined {
  const { answer, error } = state.value;
  return !error && answer && JSON.stringify(answer.request) === JSON.stringify(request) ? answer.result : undefined;
}

/** A series being typed: its fields, what it says, and its model. With a rough survival, that is split. */
export function useSeries(start: Series, rough: RoughSurvival | undefined, guesses: Warning[] = []) {
  const [lists, setLists] = useState(writeLists(start.rows));
  const [counting, setCounting] = useState<Omit<Series, "rows">>({ seen: start.seen, countError: start.countError });
  const [pasted, setPasted] = useState<{ warnings: Warning[]; fault?: string }>({ warnings: guesses });
  const read = readLists(lists, new Date().getFullYear());
  const [rows, fault] = Array.isArray(read) ? [read, undefined] : [[], read];
  const series = rows.length > 0 ? { rows, ...counting } : undefined;

  const analysis = useAnalysis("trend", series, editorEngine);
  const { answer, error } = analysis.state.value;
  const fit = answerTo(series, analysis);
  const canSplit = fit && series && rough && !survivalFault(rough, fit.growth);
  const splitting = canSplit ? { ...series, survival: rough.value ?? guessedSurvival(fit.growth) } : undefined;
  const split = answerTo(splitting, useAnalysis("trend", splitting, editorEngine));
  const model = rough
    ? split && withGuessedSurvival(split.model, rough.value === undefined || !!rough.guess)
    : fit?.model;

  async function takeTable(text: string) {
    try {
      const { readPastedSeries } = await import("../../formats/pastedSeries.ts");
      const { rows, dated, warnings } = readPastedSeries(text);
      setLists({ ...writeLists(rows), ...(!dated && { years: lists.years }) });
      setPasted({ warnings });
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : causeOf(cause);
      setPasted({
        warnings: [],
        fault: `Nothing was pasted. ${reason} You can paste one column at a time, or use Open.`,
      });
    }
  }

  const fields = (
    <>
      <SeriesFields
        lists={lists}
        counting={counting}
        faulty={fault?.list}
        firstYear={rows[0]?.year}
        onCounting={setCounting}
        onLists={(next) => {
          setLists(next);
          setPasted({ warnings: pasted.warnings });
        }}
        onPaste={(text) => {
          if (isTable(text)) void takeTable(text);
          return isTable(text);
        }}
      />
      {pasted.warnings.map(({ message, severity }) => (
        <Notice key={message} kind={severity}>
          {message}
        </Notice>
      ))}
    </>
  );
  // A series that is still being typed is short, and that is no fault.
  const isShort = !series || error?.code === "missing";
  const refusal = pasted.fault ?? fault?.message ?? (isShort ? undefined : error?.message);
  const findings = (
    <div class="series-fit">
      <ErrorNotice message={refusal} />
      {!refusal && isShort && (
        <p class="hint">Give three counts or more, a year apart, with a dash for a year that was missed.</p>
      )}
      {!refusal && !isShort && answer && <SeriesFit series={answer.request} fit={answer.result} />}
    </div>
  );
  const growth = series && !error ? answer?.result.growth : undefined;
  return { fields, findings, series, growth, model, start: fit?.start };
}
