/** A row for each cell of a matrix: from, to and value, with perhaps a year or a site. */
import type { Cell } from "../../engine/types.gen.ts";
import { type Found, MAX_STAGES, note, quote, refuse, unknownValue } from "../reading/found.ts";
import type { Kind } from "./kind.ts";
import { isNumeric, isWhole, type Profile } from "./profile.ts";
import { byNumber, isDeath, keyOf, naturally, spellings, youngest } from "./stages.ts";
import { distinct, type Table } from "./table.ts";
import { PLACE, YEAR } from "./uses.ts";

const MOST_CELLS = 2e6;

const hasValues = (table: Table) => table.has("value", "yearly");

const isLongTable = (table: Table): boolean =>
  hasValues(table) &&
  ((table.has("from") && table.has("to")) ||
    (table.has("row") && table.has("column")) ||
    (table.has("stage") && table.has("fate") && !table.has("offspring", "id")));

/** Whether any stage leads back to itself, as in every life cycle and in no list of ranges. */
function hasLoop(moves: [string, string][]): boolean {
  for (let left = moves; ; ) {
    const entered = new Set(left.map(([, to]) => to));
    const kept = left.filter(([from]) => entered.has(from));
    if (kept.length === left.length) return kept.length > 0;
    left = kept;
  }
}

/** The columns that tell one matrix from another. */
function groupColumns(table: Table, from: number, to: number): number[] {
  const groups = distinct([...table.all("place"), ...table.all("year")]).filter(table.varies);
  const cells = (columns: number[]) =>
    new Set(table.rows.map((row) => [from, to, ...columns].map((c) => keyOf(table.text(row, c))).join("\n"))).size;
  for (const column of table.unused()) {
    const isLabel = /^(matrix|mat|part|type)$/i.test(table.headings[column] ?? "") && !groups.includes(column);
    if (isLabel && cells([...groups, column]) > cells(groups)) groups.push(column);
  }
  return groups.map((column) => table.use(column));
}

function readLongTable(table: Table): Found[] {
  const [from = 0, to = 0] = [table.column("from", "column", "stage"), table.column("to", "row", "fate")];
  const value = table.column("value");
  const values = value === undefined ? table.all("yearly").map((column) => table.use(column)) : [value];
  table.gather([from, to, ...values]);
  for (const column of table.all("place"))
    if (/species|sex/i.test(table.headings[column] ?? "") && table.varies(column)) table.chooseAmong(column);
  const label = (row: number, column: number) => {
    if (!table.isMissing(row, column)) return table.label(row, column);
    throw refuse(`${table.place(row, column)} names no stage, but each row of a table of transitions needs two.`);
  };
  const rows = table.rows.filter((row) => !isDeath(label(row, from)) && !isDeath(label(row, to)));
  if (rows.length < table.rows.length)
    table.warnings.push(note("deaths", "Deaths were left out, since a matrix holds only the living."));
  const names = spellings([from, to].flatMap((column) => rows.map((row) => label(row, column))));
  if (names.size > MAX_STAGES) throw table.refuse(`names ${names.size} stages, and the limit is ${MAX_STAGES}.`);
  const move = (row: number): [string, string] => [keyOf(label(row, from)), keyOf(label(row, to))];
  if (!hasLoop(rows.map(move)))
    throw table.refuse(
      "is not a life cycle, since no stage leads back to itself. Add the rows for reproduction, and name each stage alike in both columns.",
    );
  const [sources, targets] = [0, 1].map((end) => new Set(table.rows.map((row) => move(row)[end])));
  const stray = [...names].find(([key]) => !sources?.has(key) || !targets?.has(key))?.[1];
  if (stray !== undefined)
    table.ask(
      "stray",
      quote(stray),
      [["stage", "It is a stage of its own"]],
      `names ${quote(stray)} in only one of ${table.heading(from)} and ${table.heading(to)}. Check its spelling, and that no rows are missing.`,
    );
  const first = youngest([...names.keys()]);
  const keys = byNumber([...names.keys()]) ?? distinct([first ?? [], ...names.keys()].flat());
  const index = new Map(keys.map((key, i) => [key, i]));
  const groups = groupColumns(table, from, to);
  const matrices = new Map<string, { cells: (Cell | undefined)[][]; fault?: string }>();
  // A bare 1 or 2 says little as a name.
  const word = (row: number, column: number) =>
    /^\d{1,3}$/.test(table.text(row, column))
      ? `${table.headings[column]} ${table.text(row, column)}`
      : table.text(row, column);
  for (const row of rows)
    for (const column of values) {
      const year = value === undefined ? table.nameOf(column).replace(/^X/, "") : "";
      const title = [...groups.map((group) => word(row, group)), year].filter(Boolean).join(": ");
      if (matrices.size * keys.length ** 2 > MOST_CELLS)
        throw table.refuse("holds too many matrices. Save some on their own.");
      const one = matrices.get(title) ?? { cells: keys.map(() => keys.map((): Cell | undefined => undefined)) };
      matrices.set(title, one);
      const [j = 0, i = 0] = move(row).map((key) => index.get(key));
      const cells = one.cells[i] ?? [];
      if (cells[j] !== undefined)
        throw refuse(
          `${table.place(row, column)} gives ${quote(label(row, from))} to ${quote(label(row, to))} a second value. Keep one, or tell them apart in a column named year, site or matrix.`,
        );
      const isUnknown = table.isMissing(row, column);
      if (isUnknown) one.fault ??= unknownValue(table.place(row, column), table.text(row, column));
      cells[j] = isUnknown ? "" : table.rate(row, column);
    }
  const listed = [...matrices.values()].flatMap(({ cells }) => cells.flat());
  if (listed.every((cell) => !cell || Number.isInteger(cell)) && listed.some((cell) => Number(cell) > 1))
    table.ask(
      "whole",
      "The values are",
      [["rates", "Rates per individual"]],
      "holds only whole numbers, which look like counts, not rates. If they count individuals, include the deaths, and say that the table is census records.",
    );
  if (listed.includes(undefined))
    table.warnings.push(note("blanks", "Transitions that are not listed were read as 0."));
  const stages = keys.map((key) => names.get(key) ?? key);
  const inParts = groups.some((column) => !table.all("year").includes(column) && !table.all("place").includes(column));
  for (const [title, { cells }] of inParts ? [] : matrices) {
    const stage = stages.find((_, j) => cells.every((line) => line[j] === undefined));
    if (stage)
      table.caution(
        `No row starts from ${quote(stage)}${title && ` in ${title}`}, so all of that stage die. Check its spelling, or add its rows.`,
      );
  }
  const warnings = table.report();
  return [...matrices]
    .sort(([a], [b]) => naturally(a, b))
    .map(([title, { cells, fault }]) => ({
      title: title || table.title,
      matrix: cells.map((line) => line.map((cell) => cell ?? 0)),
      stages: stages.every((name, i) => name === String(i + 1)) ? undefined : stages,
      warnings: [...warnings],
      fault,
      observed: value === undefined || groups.length > Number(inParts),
      certain: true,
    }));
}

const couldBeStages = (column: Profile) => column.repeats && (!column.isNumeric || isWhole(column));

export const longTable: Kind = {
  id: "transitions",
  noun: "table of transitions",
  shape: "from, to and rate",
  uses: [
    { role: "from", label: "From this stage", words: /from|^(de|von|desde|da|van)$/, allows: couldBeStages },
    { role: "to", label: "To this stage", words: /\bto\b|^(vers|nach|hacia|naar)$/, allows: couldBeStages },
    { role: "value", label: "Rate", words: /val|rate|prob|taux|tasa|wert/, allows: isNumeric },
    { role: "yearly", label: "That year's rate", many: true, allows: isNumeric },
    YEAR,
    PLACE,
  ],
  recognises: isLongTable,
  lacks(table) {
    if (!table.has("from", "column", "stage")) return "starting stages";
    if (!table.has("to", "row", "fate")) return "next stages";
    return hasValues(table) ? undefined : "rates";
  },
  read: readLongTable,
};
