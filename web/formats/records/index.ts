/** Tables that are not matrices, but from which one is made. Each is known by its headings. */
import type { Analyses } from "../../engine/client.ts";
import type { Found } from "../reading/found.ts";
import type { Questions } from "../reading/questions.ts";
import { Sheet } from "../tables/sheet.ts";
import { isCensus, readCensus } from "./census.ts";
import { isLifeTable, readLifeTable } from "./lifeTable.ts";
import { isLongTable, readLongTable } from "./longTable.ts";
import { isStageTable, readStageTable } from "./stageTable.ts";
import { Table } from "./table.ts";

const MOST_TITLE_LINES = 40;
const MOST_COLUMNS = 200;

function readerOf(table: Table) {
  if (isLongTable(table)) return readLongTable;
  if (isCensus(table)) return readCensus;
  if (isStageTable(table)) return readStageTable;
  return isLifeTable(table) ? readLifeTable : undefined;
}

/** Whether some headings come again down a column, as the stages of a matrix do. */
function holdsMatrix({ rows }: Sheet): boolean {
  const isWord = (cell: unknown) => typeof cell === "string" && /^\p{L}/u.test(cell);
  return rows.slice(0, 1000).some((cells, r) =>
    cells.slice(0, MOST_COLUMNS).some((_, c) => {
      const [one, two] = [cells[c + 1], cells[c + 2]];
      const isFigure = (i: number, j: number) => /^[\d.]/.test(String(rows[r + i]?.[c + j] ?? ""));
      return (
        isWord(one) &&
        one !== two &&
        one === rows[r + 1]?.[c] &&
        two === rows[r + 2]?.[c] &&
        isFigure(1, 2) &&
        isFigure(2, 1)
      );
    }),
  );
}

/** Text that is parted by spaces comes with a row's leading words joined, as the label of a matrix would be. */
function withWordsParted(sheet: Sheet, top: number): Sheet {
  const width = sheet.rows[top]?.length ?? 0;
  const parted = sheet.rows.map((cells, r) => {
    const words = cells.flatMap((cell) => String(cell ?? "").split(" "));
    return r > top && cells.length < width && words.length === width ? words : cells;
  });
  if (sheet.name || parted.every((cells, r) => cells === sheet.rows[r])) return sheet;
  return new Sheet("", parted, { decimal: sheet.decimal === "both" ? undefined : sheet.decimal });
}

/** Gives nothing for a sheet that holds none, or that also holds the labelled matrix made from one. */
export async function readRecords(sheet: Sheet, engine: Analyses, questions: Questions): Promise<Found[] | undefined> {
  for (const [top, cells] of sheet.rows.slice(0, MOST_TITLE_LINES).entries()) {
    if (!cells || cells.length > MOST_COLUMNS) continue;
    const read = readerOf(new Table(sheet, top, questions));
    if (read)
      return holdsMatrix(sheet) ? undefined : read(new Table(withWordsParted(sheet, top), top, questions), engine);
  }
  const sideways = new Table(sheet, 0, questions, true);
  if (holdsMatrix(sheet) || !sideways.has("age", "duration") || !sideways.has("mx")) return undefined;
  return readerOf(sideways)?.(sideways, engine);
}
