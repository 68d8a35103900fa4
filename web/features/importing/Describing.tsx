/** What a table is, and which of its columns or cells is which. */
import { useState } from "preact/hooks";
import {
  CELLS,
  HEADINGS,
  KIND,
  PLAUSIBLE,
  type Question,
  SHEET,
  type TablePreview,
} from "../../formats/reading/questions.ts";
import { Field } from "../../ui/controls.tsx";
import { QuestionField } from "./QuestionField.tsx";
import { CellGrid, ColumnGrid } from "./TableGrid.tsx";

export type Answers = Record<string, string>;

export const isAboutTable = ({ id, column }: Question): boolean =>
  [KIND, SHEET, HEADINGS, CELLS].includes(id) || column !== undefined;

/** What is typed stays in the field until the user leaves it. */
function CellsInput({ question, onAnswer }: { question: Question; onAnswer(value: string): void }) {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      aria-label={question.prompt}
      size={10}
      placeholder="As in B2:D4"
      value={typed ?? question.answer ?? ""}
      onInput={({ currentTarget }) => {
        setTyped(currentTarget.value);
        onAnswer(currentTarget.value);
      }}
      onBlur={() => setTyped(undefined)}
    />
  );
}

interface Props {
  table: TablePreview;
  questions: Question[];
  answers?: Answers;
  onChange(answers: Answers): void;
}

export function Describing({ table, questions, answers = {}, onChange }: Props) {
  const [kind, sheet, headings, cells] = [KIND, SHEET, HEADINGS, CELLS].map((id) =>
    questions.find((one) => one.id === id),
  );
  const shownKind = kind?.answer ?? kind?.guess ?? "";
  // A blank kind keeps the question open. What was confirmed of one reading does not hold for another.
  const kept = Object.fromEntries(Object.entries(answers).filter(([id]) => !id.startsWith(PLAUSIBLE)));
  const mark = (id: string, value: string) => onChange({ ...kept, [KIND]: shownKind, [id]: value });
  return (
    <>
      <div class="controls">
        {sheet && <QuestionField question={sheet} onAnswer={(value) => onChange({ [KIND]: "", [SHEET]: value })} />}
        {kind && <QuestionField question={kind} onAnswer={(value) => mark(KIND, value)} />}
        {headings && (
          <QuestionField
            question={headings}
            onAnswer={(value) =>
              onChange({ [KIND]: kind?.answer ?? "", [SHEET]: sheet?.answer ?? "", [HEADINGS]: value })
            }
          />
        )}
        {cells && (
          <Field caption={cells.prompt}>
            <CellsInput question={cells} onAnswer={(value) => mark(CELLS, value)} />
            <span class="hint">or press two opposite corners below</span>
          </Field>
        )}
      </div>
      {table.headings ? (
        <ColumnGrid table={table} questions={questions.filter(({ column }) => column !== undefined)} onAnswer={mark} />
      ) : (
        <CellGrid table={table} picked={cells?.answer} onPick={cells && ((area) => mark(CELLS, area))} />
      )}
    </>
  );
}
