/** The parts that every view is made of, in the order that they appear. */

import { type ComponentChildren, createContext, toChildArray } from "preact";
import { useContext, useMemo } from "preact/hooks";
import type { Calls, Warning } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { hasCounts } from "../../model/actionKinds.ts";
import type { Analysis, Answer } from "../../state/analysis.ts";
import { model as live } from "../../state/document.ts";
import { reveal, showView, viewId } from "../../state/panes.ts";
import { modelError, validation } from "../../state/validation.ts";
import { Fold, Notice } from "../../ui/controls.tsx";
import { unreadFields } from "../../ui/NumberField.tsx";
import { useSpoken } from "../../ui/speech.ts";
import { Table } from "../../ui/Table.tsx";
import { explainer } from "../../ui/Term.tsx";
import { about, type Caution, Cautions, cautionsIn } from "./Cautions.tsx";

const RETRIABLE = ["engine-unavailable", "engine-stopped", "cancelled", "internal"];

/** The record is edited in Track, scenarios in Compare, and the rest of the model in the editor. */
function showFault(path: string): void {
  if (path.startsWith("model.record")) {
    showView("track");
    setTimeout(() => document.querySelector<HTMLElement>(".record .notice.error button")?.focus());
  } else if (!path.startsWith("model.scenarios.")) reveal(".editor [aria-invalid=true], .editor .notice.error");
  else {
    showView("compare");
    setTimeout(() => document.querySelector(".scenarios")?.scrollIntoView());
  }
}

/** The warnings of the answer that this one is a part of. */
const Given = createContext<Warning[]>([]);

/** What the page has raised about the inputs of this answer. */
const Raised = createContext<Caution | undefined>(undefined);

export interface OutcomeProps<Name extends keyof Calls> {
  analysis: Analysis<Name>;
  /** Must be the same function from one render to the next. */
  show(answer: Answer<Name>): ComponentChildren;
  /** Set inside another outcome or the editor, which already report faults in the inputs. */
  nested?: boolean;
  /** It joins the headline's cautions, or stands alone while there is no headline to read. */
  raised?: Caution;
}

/** An analysis's latest answer, marked as out of date while its inputs are invalid or a new one is on the way. */
export function Outcome<Name extends keyof Calls>({ analysis, show, nested, raised }: OutcomeProps<Name>) {
  const { answer, busy, progress, error: ownError } = analysis.state.value;
  const error = modelError.value ?? ownError;
  const unread = Object.values(unreadFields.value)[0];
  const fault = unread ?? error?.message;
  const content = useMemo(() => answer && show(answer), [answer, show]);
  const retry = () => {
    validation.retry();
    analysis.retry();
  };
  if (!unread && !modelError.value && error?.code === "missing" && error.path === "model.actions")
    return nested ? null : <Unpriced />;
  return (
    <div class="outcome">
      {fault && !(nested && (unread || modelError.value)) && (
        <Notice kind="error">
          {answer && <strong>These results are out of date. </strong>}
          {fault}{" "}
          {error?.path.startsWith("model.") && (
            <button type="button" class="link" onClick={() => showFault(error.path)}>
              Show me
            </button>
          )}
          {error && RETRIABLE.includes(error.code) && (
            <button type="button" class="link" onClick={retry}>
              Try again
            </button>
          )}
        </Notice>
      )}
      {raised && (fault || !answer) && <Cautions cautions={[raised]} />}
      {busy && !fault && (
        <div class="working">
          <progress aria-label="Calculating" {...(progress === undefined ? {} : { value: progress })} />
          Calculating…
          <button type="button" class="link" onClick={analysis.cancel}>
            Cancel
          </button>
        </div>
      )}
      <div class={fault ? "results stale" : "results"} aria-busy={busy && !fault} inert={fault !== undefined}>
        <Given.Provider value={answer?.result.warnings ?? []}>
          <Raised.Provider value={fault ? undefined : raised}>{content}</Raised.Provider>
        </Given.Provider>
      </div>
    </div>
  );
}

/** Plain text as JSX gives it, so that it can be spoken and searched for terms. */
type Words = string | number | false | null | undefined | Words[];

const sentence = (words: Words) => toChildArray(words).join("");

interface HeadlineProps {
  children: Words;
  detail?: Words;
  warnings: Warning[];
  /** Stands between the sentence and the cautions. */
  offer?: ComponentChildren;
}

/** The answer in a sentence, followed by whatever may change a decision. */
export function Headline({ children, detail, warnings, offer }: HeadlineProps) {
  const [lead, more] = [sentence(children), sentence(detail)];
  const raised = useContext(Raised);
  const cautions = cautionsIn(raised ? [raised, ...warnings] : warnings);
  const explain = explainer({ lambda: true });
  useSpoken([lead, more, ...cautions.map(({ message }) => message)].filter(Boolean));
  return (
    <>
      <div class="headline">
        <p class="lead">{explain(lead)}</p>
        {more && <p>{explain(more)}</p>}
      </div>
      {offer}
      <Cautions cautions={cautions} />
    </>
  );
}

/** The cautions of an answer within another, which has the headline. */
export function FurtherCautions({ warnings, subject }: { warnings: Warning[]; subject?: string }) {
  const cautions = cautionsIn(warnings, useContext(Given));
  return <Cautions cautions={subject ? about(subject, cautions) : cautions} />;
}

export function Numbers({ title, data }: { title: string; data: TableData }) {
  return (
    <section class="numbers">
      <h3>{explainer()(title)}</h3>
      <Table title={title} data={data} />
    </section>
  );
}

/** The engine's notes, then the method folded away. */
export function Method({
  warnings,
  source,
  children,
}: {
  warnings: Warning[];
  source?: string;
  children: ComponentChildren;
}) {
  const notes = warnings.filter(({ severity }) => severity === "note");
  return (
    <footer class="method">
      {notes.map(({ message }) => (
        <Notice key={message} kind="note">
          {message}
        </Notice>
      ))}
      <Fold summary="Method and assumptions">
        {children}
        {source && <p class="citation">{source}</p>}
      </Fold>
    </footer>
  );
}

/** Stands in for a view that lacks an input, and offers to add it. */
export function Lacking({ offer, onAccept, children }: { offer: string; onAccept(): void; children: Words }) {
  const need = sentence(children);
  useSpoken([need]);
  return (
    <div class="lacking">
      <p>{explainer()(need)}</p>
      <button type="button" class="primary" onClick={onAccept}>
        {offer}
      </button>
    </div>
  );
}

/** Stands in for an analysis of λ when every action releases or removes. */
export function Unpriced() {
  const reason = "Long-run growth prices only changes in rates, and these actions release or remove individuals.";
  return hasCounts(live.value) ? (
    <Lacking offer="Judge them on the aim" onAccept={() => showView(viewId.value, "aim")}>
      {reason}
    </Lacking>
  ) : (
    <Lacking offer="Enter the counts" onAccept={() => reveal(".counts :is(input, summary)")}>
      {reason} They can be judged on an aim in numbers, which starts from today's counts.
    </Lacking>
  );
}
