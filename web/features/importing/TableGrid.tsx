/** The file's own table, on which the user marks the columns or picks the cells of a matrix. */
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { type Address, areaBetween, areaOf, areaText, columnLetters } from "../../formats/reading/addresses.ts";
import type { Question, TablePreview } from "../../formats/reading/questions.ts";
import { Select } from "../../ui/controls.tsx";
import { number } from "../../ui/format.ts";

interface FrameProps {
  table: TablePreview;
  kind: "by-columns" | "picking" | "plain";
  /** Follows the words on how much is shown. */
  more?: string;
  children: ComponentChildren;
}

function Frame({ table: { sheet, rows, height, width }, kind, more, children }: FrameProps) {
  const columns = rows[0]?.length ?? 0;
  const parts = [
    rows.length < height && `${rows.length} of ${number(height)} rows`,
    columns < width && `${columns} of ${number(width)} columns`,
  ].filter(Boolean);
  const text = [sheet && `From “${sheet}”.`, parts.length > 0 && `The first ${parts.join(" and ")}.`, more].filter(
    Boolean,
  );
  return (
    <div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <div class={`sheet ${kind}`} tabIndex={0}>
        <table aria-label="The table in the file">{children}</table>
      </div>
      {text.length > 0 && <p class="hint">{text.join(" ")}</p>}
    </div>
  );
}

interface ColumnsProps {
  table: TablePreview;
  /** One for each column. */
  questions: Question[];
  onAnswer(id: string, value: string): void;
}

export function ColumnGrid({ table, questions, onAnswer }: ColumnsProps) {
  // The first choice is that the column is not used.
  const mark = ({ answer, choices }: Question) => (answer === choices[0]?.[0] ? undefined : "picked");
  // Some columns may be out of sight, so the used ones are also listed.
  const used = questions
    .filter(mark)
    .map(({ prompt, answer, choices }) => `${choices.find(([value]) => value === answer)?.[1]}: “${prompt}”.`);
  return (
    <Frame table={table} kind="by-columns" more={used.join(" ") || "Say above each column what it holds."}>
      <thead>
        <tr>
          {questions.map((question) => (
            <td key={question.id} class={mark(question)}>
              <Select
                label={`“${question.prompt}” holds`}
                value={question.answer}
                options={question.choices}
                onChange={(value) => onAnswer(question.id, value)}
              />
            </td>
          ))}
        </tr>
        <tr>
          {questions.map((question) => (
            <th key={question.id} scope="col" class={mark(question)}>
              {question.prompt}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {table.rows.map((cells, r) => (
          <tr key={r}>
            {questions.map((question, c) => (
              <td key={c} class={mark(question)}>
                {cells[c]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </Frame>
  );
}

/** With `onPick`, cells are picked by a drag, or by a press on each of two corners. */
export function CellGrid({
  table,
  picked = "",
  onPick,
}: {
  table: TablePreview;
  picked?: string;
  onPick?(cells: string): void;
}) {
  const [stretch, setStretch] = useState<[anchor: Address, end: Address]>();
  const area = stretch ? areaBetween(...stretch) : areaOf(picked);
  const isPicked = (r: number, c: number) =>
    area && r >= area.top && r <= area.bottom && c >= area.left && c <= area.right;
  const picking = (at: Address) =>
    onPick && {
      onMouseDown: () => setStretch([stretch?.[0] ?? at, at]),
      onMouseEnter: () => stretch && setStretch([stretch[0], at]),
      onMouseUp() {
        if (!stretch || String(stretch[0]) === String(at)) return;
        onPick(areaText(areaBetween(stretch[0], at)));
        setStretch(undefined);
      },
    };
  return (
    <Frame table={table} kind={onPick ? "picking" : "plain"}>
      <thead>
        <tr>
          <td />
          {table.rows[0]?.map((_, c) => (
            <th key={c} scope="col">
              {columnLetters(c)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {table.rows.map((cells, r) => (
          <tr key={r}>
            <th scope="row">{r + 1}</th>
            {cells.map((text, c) => (
              <td key={c} class={isPicked(r, c) ? "picked" : undefined} {...picking([r, c])}>
                {text}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </Frame>
  );
}
