import { useState } from "preact/hooks";
import { type Shown, type TableData, tableText } from "../formats/tableText.ts";
import { CopyButton } from "./CopyButton.tsx";
import { download } from "./download.ts";
import { explainer } from "./Term.tsx";

const PAGE_CELLS = 3000;

export const shown = (value: number | null, format: (value: number) => string): Shown => ({
  value,
  text: value === null ? "—" : format(value),
});

const textOf = (cell: string | Shown) => (typeof cell === "string" ? cell : cell.text);

/** The byte-order mark tells Excel that the file is UTF-8. */
export const downloadTable = (title: string, data: TableData): void =>
  download(title, "csv", `\ufeff${tableText(data, ",")}`, "text/csv");

export function TableExports({ title, data }: { title: string; data(): TableData }) {
  return (
    <div class="exports">
      <CopyButton link label="Copy" subject={title} text={() => tableText(data(), "\t")} />
      <button type="button" class="link" aria-label={`CSV: ${title}`} onClick={() => downloadTable(title, data())}>
        CSV
      </button>
    </div>
  );
}

/** A heading of more characters than this needs more than two short lines. */
const LONG_HEADING = 18;

/** A plain table has no buttons, for export or for terms. */
export function Table({ title, data, plain }: { title: string; data: TableData; plain?: boolean }) {
  const { columns, rows } = data;
  const page = Math.ceil(PAGE_CELLS / columns.length);
  const [limit, setLimit] = useState(page);
  const align = (column: number) => (typeof rows[0]?.[column] === "string" ? undefined : "figure");
  const explain = plain ? String : explainer();
  // Other tables' rows are headed by the user's own names.
  const explainRow = columns[0] === "Measure" ? explain : String;
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <div class="table" tabIndex={0}>
        <table aria-label={title}>
          <thead>
            <tr>
              {columns.map((column, c) => (
                <th key={c} scope="col" class={`${align(c) ?? ""} ${column.length > LONG_HEADING ? "long" : ""}`}>
                  {explain(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, limit).map(([head = "", ...cells], r) => (
              <tr key={r}>
                <th scope="row" class={align(0)}>
                  {explainRow(textOf(head))}
                </th>
                {cells.map((cell, c) => (
                  <td key={c} class={align(c + 1)}>
                    {textOf(cell)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > limit && (
        <button type="button" class="link" onClick={() => setLimit(limit + page)}>
          Show more of the {rows.length} rows
        </button>
      )}
      {!plain && <TableExports title={title} data={() => data} />}
    </>
  );
}
