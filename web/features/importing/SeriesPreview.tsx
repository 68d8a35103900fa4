import type { CountRow, Warning } from "../../engine/types.gen.ts";
import { Notice } from "../../ui/controls.tsx";
import { number } from "../../ui/format.ts";
import { Table } from "../../ui/Table.tsx";

export function SeriesPreview({ rows, warnings }: { rows: CountRow[]; warnings: Warning[] }) {
  const data = {
    columns: ["Year", "Count", "Removed", "Released"],
    rows: rows.map(({ year, count, removed = 0, released = 0 }) => [
      String(year),
      ...[count, removed, released].map((amount) => number(amount, 6)),
    ]),
  };
  return (
    <>
      <p>Understood: a series of {rows.length} years.</p>
      {warnings.map(({ message, severity }) => (
        <Notice key={message} kind={severity}>
          {message}
        </Notice>
      ))}
      <Table title="The series as read" data={data} plain />
    </>
  );
}
