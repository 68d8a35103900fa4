import { useEffect, useRef, useState } from "preact/hooks";
import { causeOf } from "../../engine/protocol.ts";
import type { ImportRequest } from "../../formats/importFile.ts";
import { KIND, PLAUSIBLE, Stopped, Unsettled } from "../../formats/reading/questions.ts";
import { stageNames } from "../../model/names.ts";
import { Check, ErrorNotice, Field, Notice, Select } from "../../ui/controls.tsx";
import { closeDialog, Dialog } from "../../ui/Dialog.tsx";
import { list } from "../../ui/format.ts";
import { matrixTable } from "../../ui/matrixTable.ts";
import { Table } from "../../ui/Table.tsx";
import { Describing, isAboutTable } from "./Describing.tsx";
import { QuestionField, SizeChart } from "./QuestionField.tsx";
import { type Reading, read, type Use } from "./read.ts";
import { SeriesPreview } from "./SeriesPreview.tsx";
import { CellGrid } from "./TableGrid.tsx";

const ENCODINGS = [
  ["", "As guessed"],
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1257", "Baltic"],
  ["macintosh", "Old Macintosh"],
  ["shift_jis", "Japanese"],
  ["gbk", "Chinese"],
] as const;

function Preview({ reading: { model, warnings, fault } }: { reading: Reading }) {
  if (model.history) return <SeriesPreview model={model} warnings={warnings} />;
  const parts = [
    `${model.matrix.length} stages`,
    model.parameters && `${model.parameters.length} named rates`,
    model.observations &&
      `${model.observations.length} observations${model.observations.every(({ fecundity }) => fecundity) ? ", each with its own fecundity" : ""}`,
    model.fecundity && "which cells are fecundity",
    model.sampleSizes && "sample sizes",
    model.timeStep &&
      `a step of ${model.timeStep.length} ${model.timeStep.unit}${model.timeStep.length === 1 ? "" : "s"}`,
    model.population && "today's counts",
  ];
  return (
    <>
      <p>Understood: {list(parts.filter((part) => part !== undefined))}.</p>
      {fault && <Notice kind="caution">{fault.message} The rest can be opened, with that cell marked.</Notice>}
      {warnings.map(({ message, severity }) => (
        <Notice key={message} kind={severity}>
          {message}
        </Notice>
      ))}
      <Table title="The matrix as read" data={matrixTable(stageNames(model), model.matrix)} plain />
    </>
  );
}

/** What was asked on the way to an outcome, if it says. */
const askedOf = (outcome: Reading | Error) =>
  outcome instanceof Stopped || !(outcome instanceof Error) ? outcome : undefined;

/** Shows what was understood, and lets each guess be changed before anything is opened. */
export function ImportDialog({
  request: original,
  first,
  use,
  back,
}: {
  request: ImportRequest;
  first: Reading | Error;
  use: Use;
  /** Returns to the search in which the matrix was chosen. */
  back?(): void;
}) {
  const [request, setRequest] = useState(original);
  const [outcome, setOutcome] = useState(first);
  /** The request that the outcome is of. Nothing opens while a later one is being read. */
  const [answered, setAnswered] = useState(original);
  const latest = useRef(original);
  const reading = outcome instanceof Error ? undefined : outcome;
  // The list outlasts a refusal, so that another matrix can be chosen.
  const [candidates, setCandidates] = useState(first instanceof Error ? [] : first.candidates);
  const [questions, setQuestions] = useState(askedOf(first)?.questions ?? []);
  const [table, setTable] = useState(askedOf(first)?.table);
  const needsMark = outcome instanceof Error && /decimals or thousands/.test(outcome.message);

  async function change(options: Partial<ImportRequest>) {
    const next = { ...request, ...options };
    latest.current = next;
    setRequest(next);
    const result = await read(next, use.names).catch((error) =>
      error instanceof Stopped ? error : new Error(causeOf(error)),
    );
    if (latest.current !== next) return;
    setOutcome(result);
    setAnswered(next);
    // An answer that leads to a refusal can still be changed.
    setQuestions(
      (before) =>
        askedOf(result)?.questions ?? before.map((one) => ({ ...one, answer: next.answers?.[one.id] ?? one.answer })),
    );
    setTable((before) => askedOf(result)?.table ?? before);
    if (!(result instanceof Error)) setCandidates(result.candidates);
  }

  /** Any answer but a confirmation can change what the candidates are. */
  const reply = (id: string, value: string) =>
    change({
      answers: { ...request.answers, [id]: value },
      ...(!id.startsWith(PLAUSIBLE) && { candidate: undefined }),
    });

  function describe(answers: Record<string, string>) {
    setCandidates([]);
    void change({ answers, candidate: undefined, transpose: undefined });
  }

  const isDescribed = questions.some(({ id }) => id === KIND);
  const open = outcome instanceof Unsettled ? questions.at(-1) : undefined;
  const notice = useRef<HTMLDivElement>(null);
  // The table above can push a new question out of sight. The wait lets a chart take its height.
  useEffect(() => {
    const frame = requestAnimationFrame(() => open && notice.current?.scrollIntoView({ block: "nearest" }));
    return () => cancelAnimationFrame(frame);
  }, [open?.id]);
  const canFlip =
    request.transpose || (reading ? !reading.life && !reading.model.sampleSizes && !reading.model.history : !table);
  const problem = reading ? undefined : outcome instanceof Unsettled ? (
    <Notice kind="caution">{outcome.message}</Notice>
  ) : (
    <ErrorNotice message={causeOf(outcome)} />
  );

  return (
    <Dialog title={original.name ? `Import ${original.name}` : "Import the pasted text"} wide>
      {open?.id === KIND && problem}
      {table && isDescribed && (
        <Describing table={table} questions={questions} answers={request.answers} onChange={describe} />
      )}
      <div class="controls">
        {!back && candidates.length > 1 && !questions.some(({ id }) => id === "candidate") && (
          <Field caption="Read">
            <Select
              label="Which matrix"
              value={String(request.candidate ?? 0)}
              options={candidates.map((title, k) => [String(k), title])}
              onChange={(k) => change({ candidate: Number(k) })}
            />
          </Field>
        )}
        {questions
          .filter((question) => !isAboutTable(question))
          .map((question) => (
            <QuestionField key={question.id} question={question} onAnswer={(value) => reply(question.id, value)} />
          ))}
        {(needsMark || request.decimal) && (
          <Field caption="Decimals are written">
            <Select
              label="Decimal mark"
              value={request.decimal ?? ""}
              options={[
                ["", "Choose…"],
                [".", "with a point: 0.5"],
                [",", "with a comma: 0,5"],
              ]}
              onChange={(mark) => change({ decimal: mark || undefined })}
            />
          </Field>
        )}
        {(request.encoding || reading?.warnings.some(({ code }) => code === "guessed-encoding")) && (
          <Field caption="Letters">
            <Select
              label="Encoding"
              value={request.encoding ?? ""}
              options={ENCODINGS}
              onChange={(encoding) => change({ encoding: encoding || undefined })}
            />
          </Field>
        )}
        {canFlip && (
          <Check checked={request.transpose} onChange={(transpose) => change({ transpose })}>
            Flip rows and columns
          </Check>
        )}
      </div>
      {questions.map((question) => (
        <SizeChart key={question.id} question={question} />
      ))}
      {problem && open?.id !== KIND && <div ref={notice}>{problem}</div>}
      {reading ? <Preview reading={reading} /> : table && !isDescribed && <CellGrid table={table} />}
      <footer class="pinned">
        {table && !isDescribed && (
          <button type="button" class="link aside" onClick={() => describe({ ...request.answers, [KIND]: "" })}>
            Say what the table is
          </button>
        )}
        <button type="button" onClick={back ?? closeDialog}>
          {back ? "Back" : "Cancel"}
        </button>
        {open?.guess ? (
          <button type="button" class="primary" onClick={() => reply(open.id, open.guess ?? "")}>
            {open.entry === "limits" ? "Use these classes" : "Read it this way"}
          </button>
        ) : (
          <button
            type="button"
            class="primary"
            disabled={!reading || answered !== request}
            onClick={() => {
              if (reading?.life && use.build) return use.build(reading.life, reading.model, reading.warnings);
              if (reading?.model.history && use.fit) return use.fit(reading.model, reading.warnings);
              closeDialog();
              if (reading) use.apply(reading.model);
            }}
          >
            {reading?.life && use.build
              ? "Check it in the builder"
              : reading?.model.history && use.fit
                ? "See the trend"
                : use.label}
          </button>
        )}
      </footer>
    </Dialog>
  );
}
