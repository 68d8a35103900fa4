import { useState } from "preact/hooks";
import { causeOf } from "../../engine/protocol.ts";
import type { TrendResult, Warning } from "../../engine/types.gen.ts";
import { guessedSurvival, type RoughSurvival, survivalFault } from "../../model/oneStage.ts";
import { type Series, withGuessedSurvival } from "../../model/series.ts";
import { isTable, readLists, writeLists } from "../../model/seriesLists.ts";
import { type Analysis, useAnalysis } from "../../state/analysis.ts";
import { editorEngine } from "../../state/engine.ts";
import { ErrorNotice, Fold, Notice } from "../../ui/controls.tsx";
import { ReboundQuestion } from "./ReboundQuestion.tsx";
import { type Counting, SeriesFields } from "./SeriesFields.tsx";
import { SeriesFit } from "./SeriesFit.tsx";
import { ASKED, SeriesAnswers, SeriesQuestions } from "./SeriesQuestions.tsx";

/** The answer to a request, once it has come. */
function answerTo(request: object | undefined, { state }: Analysis<"trend">): TrendResult | undefined {
  const { answer, error } = state.value;
  return !error && answer && JSON.stringify(answer.request) === JSON.stringify(request) ? answer.result : undefined;
}

/** A crowded fit is split at its capacity, where births just replace deaths. */
const growthToSplit = ({ capacity, growth }: TrendResult) => (capacity === null ? growth : 1);

interface Options {
  /** What was guessed in reading it from a file. */
  guesses?: Warning[];
  /** Unfolds the question of how fast a few grow back. */
  asksRebound?: boolean;
}

const countingOf = ({ rows: _, ...counting }: Series): Counting => counting;

/** A series being typed: its fields, what it says, and its model. With a rough survival, that is split. */
export function useSeries(
  start: Series,
  rough: RoughSurvival | undefined,
  { guesses = [], asksRebound }: Options = {},
) {
  const [lists, setLists] = useState(writeLists(start.rows));
  const [counting, setCounting] = useState(countingOf(start));
  const [pasted, setPasted] = useState<{ warnings: Warning[]; fault?: string }>({ warnings: guesses });
  const read = readLists(lists, new Date().getFullYear());
  const [rows, fault] = Array.isArray(read) ? [read, undefined] : [[], read];
  const series = rows.length > 0 ? { rows, ...counting } : undefined;

  const analysis = useAnalysis("trend", series, editorEngine);
  const { answer, error } = analysis.state.value;
  const fit = answerTo(series, analysis);
  const canSplit = fit && series && rough && !survivalFault(rough, growthToSplit(fit));
  const splitting = canSplit ? { ...series, survival: rough.value ?? guessedSurvival(growthToSplit(fit)) } : undefined;
  const splitter = useAnalysis("trend", splitting, editorEngine);
  const split = answerTo(splitting, splitter);
  const model = rough
    ? split && withGuessedSurvival(split.model, rough.value === undefined || !!rough.guess)
    : fit?.model;

  function change(next: Series) {
    if (next.rows !== rows) setLists({ ...lists, counts: writeLists(next.rows).counts });
    setCounting(countingOf(next));
  }

  async function takeTable(text: string) {
    try {
      const { readPastedSeries } = await import("../../formats/pastedSeries.ts");
      const { rows, dated, warnings, countedAfter } = readPastedSeries(text);
      if (countedAfter) setCounting({ ...counting, countedAfter });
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

  const isLevel = !!answer?.result.level && answer.result.suspects.length === 0;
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
      {(answer || counting.sparseGrowth !== undefined) && (
        <Fold summary="How fast they grow back" open={asksRebound || isLevel || counting.sparseGrowth !== undefined}>
          {isLevel && <p>These counts are level, so they cannot show how fast numbers would return after a cull.</p>}
          <ReboundQuestion
            value={counting.sparseGrowth}
            onChange={(sparseGrowth) => setCounting({ ...counting, sparseGrowth, crowding: undefined })}
          />
        </Fold>
      )}
      <ErrorNotice message={splitting && splitter.state.value.error?.message} />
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
      {!refusal && !isShort && answer && (
        <SeriesFit series={answer.request} fit={answer.result} unsaid={ASKED}>
          <SeriesQuestions series={series} fit={answer.result} onChange={change} />
        </SeriesFit>
      )}
      {series && <SeriesAnswers series={series} onChange={change} />}
    </div>
  );
  const growth = series && !error && answer ? growthToSplit(answer.result) : undefined;
  // No plan is made until each odd count has been asked about.
  return { fields, findings, series, growth, model: fit?.suspects.length ? undefined : model, start: fit?.start };
}
