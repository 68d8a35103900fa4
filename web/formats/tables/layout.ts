/** Where on a sheet the matrices lie, and which cells label them. */
import type { Allowance } from "../reading/allowance.ts";
import { chunks } from "../reading/found.ts";
import { seams } from "./seams.ts";
import type { Sheet } from "./sheet.ts";

/** A table of figures. It is a matrix if it has as many rows as columns. */
export interface Block {
  title: string;
  /** The sheet's row for each of the block's rows, and its column for each column. Wrapped output has several pieces. */
  pieces: { rows: number[]; columns: number[] }[];
  top?: string[];
  side?: string[];
  corner?: string;
  /** A column headed as years or sites tells it from the others in its stack. */
  observed?: boolean;
  /** Whether any column beside it holds labels. */
  hasLabels: boolean;
  /** Labels of rows and columns that were left out, and other guesses. */
  guesses: string[];
}

export const height = (block: Block): number => block.pieces[0]?.rows.length ?? 0;
export const width = (block: Block): number => block.pieces.reduce((total, { columns }) => total + columns.length, 0);
export const isSquare = (block: Block): boolean => height(block) === width(block);

/** Labels of rows and columns that people keep beside a matrix. */
const EXTRA =
  /^(totals?|sums?|summe|somme|suma|col(umn)?[ _.]?sums?|row[ _.]?sums?|n|n_?0|n\(0\)|nt|counts?|initial.*|abundances?|population.*|lambda|λ|survival|mortality|death|dead|notes?|comments?|remarks?|stable.*|ssd|reproductive value)$/i;

/** What people draw under a heading. */
const RULE = /^:?[-–—=_]+:?$/;

export const YEAR = /^(1[89]|20)\d\d$/;

export const plainLabel = (label: string): string =>
  label
    .toLowerCase()
    .replace(/^(from|to)[\s_:.]+|[\s_(]+(t|t ?\+ ?1)\)?$/g, "")
    .replace(/^x(?=\d)/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");

/** Whether the same labels run along both sides. */
export const isMatched = ({ top, side }: Pick<Block, "top" | "side">): boolean =>
  top !== undefined && String(top.map(plainLabel).sort()) === String(side?.map(plainLabel).sort());

export const range = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from) }, (_, k) => from + k);

/** Whole numbers that count up, as ages and row numbers do. */
function countsUp(labels: string[]): boolean {
  const numbers = labels.map((label) => (/^\d+\+?$/.test(label) ? Number.parseInt(label, 10) : Number.NaN));
  const [first = 0, second = 0] = numbers;
  return (
    numbers.length > 1 &&
    second > first &&
    (second - first === 1 || numbers.length > 2) &&
    numbers.every((value, k) => value === first + k * (second - first))
  );
}

/** A long table holds several matrices only if its labels say so: the same stages in each, or one name to each. */
function isStack(labels: string[][]): boolean {
  const [first = []] = labels;
  const sorted = (some: string[]) => String(some.map(plainLabel).sort());
  const sameStages =
    first.every(Boolean) &&
    new Set(first).size === first.length &&
    labels.every((some) => sorted(some) === sorted(first));
  const oneName =
    labels.every(([name, ...rest]) => name && rest.every((other) => !other || other === name)) &&
    new Set(labels.map(([name]) => name)).size === labels.length;
  return sameStages || oneName;
}

class Layout {
  constructor(
    private readonly sheet: Sheet,
    private readonly allowance: Allowance,
  ) {}

  private filled = (row: number, columns: number[]) =>
    columns.filter((column) => this.sheet.kind(row, column) !== "blank");
  private figures = (row: number, columns: number[]) => columns.filter((column) => this.sheet.isFigure(row, column));
  private texts = (row: number, columns: number[]) => columns.map((column) => this.sheet.text(row, column));

  private isRule = (row: number, columns: number[]) => {
    const texts = this.texts(row, this.filled(row, columns));
    return texts.length > 0 && texts.every((text) => RULE.test(text));
  };

  /** Reads a region whole if it can, and otherwise cuts it at its blank columns or rows. */
  search(allRows: number[], allColumns: number[], title = ""): Block[] {
    this.allowance.spend(allRows.length * allColumns.length, "glance");
    const rows = allRows.filter((row) => this.filled(row, allColumns).length > 0);
    const dataRows = rows.filter((row) => this.figures(row, allColumns).length > 0);
    const used = allColumns.filter((column) => rows.some((row) => this.sheet.kind(row, column) !== "blank"));
    if (dataRows.length === 0) return [];
    const [rowRuns, columnRuns] = [runs(rows), runs(used)];
    const columns = range(used[0] ?? 0, (used.at(-1) ?? 0) + 1);
    const whole = columnRuns.length === 1 ? this.read(rows, columns, title) : [];
    if (whole.length > 0 && whole.every(isSquare)) return whole;
    const abutting = columnRuns.length === 1 ? this.abutting(rows, columns, title) : undefined;
    if (abutting) return abutting;
    if (whole.length > 0 && rowRuns.length === 1) return whole;
    let parts: Block[] = [];
    if (columnRuns.length > 1) {
      parts = columnRuns.flatMap((run) => this.search(allRows, run, title));
    } else {
      let heading = title;
      for (const run of rowRuns.length > 1 ? rowRuns : []) {
        const found = this.search(run, columns, heading);
        parts.push(...found);
        heading =
          found.length > 0
            ? title
            : this.texts(run.at(-1) ?? 0, columns)
                .join(" ")
                .trim();
      }
    }
    const size = (blocks: Block[]) => Math.max(0, ...blocks.filter(isSquare).map(height));
    // Blank rows and columns may be zeros inside one matrix.
    const withBlanks = this.read(range(rows[0] ?? 0, (rows.at(-1) ?? 0) + 1), columns, title, true);
    const [only] = withBlanks;
    if (only && withBlanks.length === 1 && isSquare(only) && !only.hasLabels && size(parts) < 2 && size(whole) < 2) {
      return [{ ...only, guesses: [...only.guesses, "Blank rows or columns inside the table were taken as zeros."] }];
    }
    return whole.length > 0 && size(whole) >= size(parts) ? whole : parts;
  }

  /** Tables that stand side by side with no gap, if cutting them apart gives matrices that bear the cut out. */
  private abutting(rows: number[], columns: number[], title: string): Block[] | undefined {
    const span = range(rows[0] ?? 0, (rows.at(-1) ?? 0) + 1);
    for (const cuts of seams(this.sheet, rows, columns)) {
      const parts = [columns[0] ?? 0, ...cuts].map((start, k) =>
        this.search(span, range(start, cuts[k] ?? (columns.at(-1) ?? 0) + 1), title),
      );
      const squares = parts.flat().filter((block) => isSquare(block) && height(block) > 1);
      const isSeries =
        parts.every((blocks) => blocks.some((block) => squares.includes(block))) &&
        new Set(squares.map(height)).size === 1;
      if (isSeries || squares.some(isMatched)) return parts.flat();
    }
    return undefined;
  }

  /** Groups rows of figures under the rows of words above them. */
  private read(rows: number[], columns: number[], title: string, keepBlanks = false): Block[] {
    this.allowance.spend(rows.length * columns.length, "glance");
    const groups: { above: number[]; rows: number[] }[] = [];
    let above: number[] = [];
    let labels = new Set<string>();
    for (const row of rows) {
      const [filled, figures] = [this.filled(row, columns), this.figures(row, columns)];
      const words = filled.filter((column) => !this.sheet.isFigure(row, column));
      const inner = words.filter((column) => column > (figures[0] ?? Infinity) && column < (figures.at(-1) ?? 0));
      const isListed =
        words.length <= filled.length / 2 + 1 && labels.has(plainLabel(this.sheet.text(row, filled[0] ?? -1)));
      // One figure among words is a title, such as "Toads, 2019", if it is a year or the line stops short.
      const stopsShort =
        !this.sheet.name &&
        (this.sheet.rows[row]?.length ?? 0) <= (columns.at(-1) ?? 0) &&
        words.length > 0 &&
        groups.length === 0;
      const isLone =
        figures.length === 1 &&
        (stopsShort || (YEAR.test(this.sheet.text(row, figures[0] ?? -1)) && (columns.length > 2 || words.length > 0)));
      const isData =
        isListed ||
        (figures.length > inner.length && !isLone && (figures.length > 1 || words.length < 3)) ||
        (keepBlanks && filled.length === 0 && groups.length > 0 && above.length === 0);
      if (!isData) {
        if (this.isRule(row, columns)) continue;
        if (filled.length > 0) above.push(row);
        if (filled.length > 1) labels = new Set(this.texts(row, filled).map(plainLabel));
        continue;
      }
      if (above.length > 0 || groups.length === 0) groups.push({ above, rows: [] });
      groups.at(-1)?.rows.push(row);
      labels.delete(plainLabel(this.sheet.text(row, filled[0] ?? -1)));
      above = [];
    }
    return joinWrapped(groups.flatMap((group) => this.underRule(group.above, group.rows, columns, title)));
  }

  /** Dashes are also zeros, so a row of them is a rule only under a heading, and if the matrix is whole without it. */
  private underRule(above: number[], rows: number[], columns: number[], title: string): Block[] {
    const rule = rows.slice(0, above.length > 0 ? 1 : 2).find((row) => this.isRule(row, columns));
    const rest = rows.filter((row) => row !== rule);
    const blocks = rule === undefined ? [] : this.blocks(above, rest, columns, title);
    if (blocks.length === 0 || !blocks.every((block) => block.top && isSquare(block)))
      return this.blocks(above, rows, columns, title);
    const guess = "The row of dashes under the headings was taken as a line, and not as zeros.";
    return blocks.map((block) => ({ ...block, guesses: [...block.guesses, guess] }));
  }

  private blocks(above: number[], dataRows: number[], columns: number[], outerTitle: string): Block[] {
    const { sheet } = this;
    const isWordy = (column: number) => {
      const [words, figures] = [
        dataRows.filter((row) => sheet.kind(row, column) === "word"),
        dataRows.filter((row) => sheet.isFigure(row, column)),
      ];
      return words.length > figures.length && (words.length > dataRows.length / 2 || figures.length === 0);
    };
    // The heading is the last line above, unless an earlier one names the rows, as when a line of units comes between.
    const firstLabel = plainLabel(this.texts(dataRows[0] ?? 0, columns).find(Boolean) ?? "");
    const last =
      above.findLast(
        (row) =>
          this.texts(row, columns).map(plainLabel).filter(Boolean).slice(0, 2).includes(firstLabel) &&
          this.filled(row, columns).length > 1,
      ) ??
      above.at(-1) ??
      -1;
    let header = this.filled(last, columns).length > 1 ? last : undefined;
    const isUsed = (column: number) =>
      dataRows.some((row) => sheet.kind(row, column) !== "blank") || sheet.kind(header ?? -1, column) !== "blank";
    const holdsYears = (column: number) =>
      dataRows.every((row) => !sheet.text(row, column) || YEAR.test(sheet.text(row, column)));
    const firstFigure = columns.find((column) => !isWordy(column) && !holdsYears(column)) ?? 0;
    const lastLabel = columns.findLast((column) => column < firstFigure && isWordy(column)) ?? -1;
    const labelColumns = columns.filter((column) => column <= lastLabel && isUsed(column));
    let body = columns.filter(
      (column) =>
        column > (labelColumns.at(-1) ?? -1) && (labelColumns.length > 0 || column >= (columns.find(isUsed) ?? 0)),
    );
    const end = body.findLastIndex((column) => isUsed(column) && !isWordy(column)) + 1;
    let trailing = body.splice(end).filter(isUsed);
    // Words on the right are the rows' labels if there are none on the left, and they are not notes.
    const onRight = (row: number) => this.texts(row, trailing).join(" ").trim();
    const heads = new Set(this.texts(header ?? -1, body).map(plainLabel));
    const isLabelledRight =
      labelColumns.length === 0 &&
      dataRows.every(onRight) &&
      !EXTRA.test(onRight(header ?? -1)) &&
      (header === undefined || dataRows.some((row) => heads.has(plainLabel(onRight(row)))));
    const rightLabels = new Map(isLabelledRight ? dataRows.map((row) => [row, onRight(row)]) : []);
    if (isLabelledRight) trailing = [];

    const label = (row: number) => rightLabels.get(row) ?? sheet.text(row, labelColumns.at(-1) ?? -1);
    const [tops, sides] = [
      new Set(this.texts(header ?? -1, columns).map(plainLabel)),
      new Set(dataRows.map((row) => plainLabel(label(row)))),
    ];
    const isTotal = (text: string) => /^(totals?|sums?)$/i.test(text);
    const extraRows = dataRows.filter(
      (row) =>
        isTotal(label(row)) || (EXTRA.test(label(row)) && header !== undefined && !tops.has(plainLabel(label(row)))),
    );
    const extraColumns = body.filter((column) => {
      const text = sheet.text(header ?? -1, column);
      return isTotal(text) || (EXTRA.test(text) && !sides.has(plainLabel(text)));
    });
    let rows = dataRows.filter((row) => !extraRows.includes(row));
    body = body.filter((column) => !extraColumns.includes(column));
    const left = [
      ...extraRows.map(label),
      ...[...extraColumns, ...trailing].map(
        (column) => sheet.text(header ?? -1, column) || `the words in column ${column + 1}`,
      ),
    ];
    const guesses = left.length > 0 ? [`Left out, as not being stages: ${left.join(", ")}.`] : [];

    // Labels may be numbers: ages, row numbers, or years down the side of stacked matrices.
    const down = (column: number, some: number[]) => some.map((row) => sheet.text(row, column));
    const [firstRow = 0, firstColumn = 0] = [rows[0], body[0]];
    const across = this.texts(firstRow, body);
    if (
      header === undefined &&
      countsUp(across.slice(1)) &&
      countsUp(down(firstColumn, rows.slice(1, body.length))) &&
      !sheet.isFigure(firstRow, firstColumn)
    ) {
      labelColumns.push(firstColumn);
      [header, rows, body] = [firstRow, rows.slice(1), body.slice(1)];
    } else if (header === undefined && countsUp(across) && (rows.length - 1) % body.length === 0) {
      [header, rows] = [firstRow, rows.slice(1)];
    }
    for (let [column = 0] = body; body.length > 2 && rows.length !== body.length; [column = 0] = body) {
      const values = down(column, rows);
      const isYear = holdsYears(column) && values[0] !== "";
      if (!isYear && !(rows.length % (body.length - 1) === 0 && countsUp(values.slice(0, body.length - 1)))) break;
      labelColumns.push(column);
      body = body.slice(1);
    }
    const names = this.texts(header ?? -1, this.filled(header ?? -1, columns));
    const aligned = this.texts(header ?? -1, body);
    // R leaves out the corner, so its heading sits one cell to the left.
    const top =
      header === undefined
        ? undefined
        : aligned.every(Boolean)
          ? aligned
          : names.length === body.length
            ? names
            : undefined;
    const titles = above
      .filter((row) => row !== header)
      .map((row) => this.texts(row, this.filled(row, columns)).join(" "));
    const corner = top === aligned ? sheet.text(header ?? -1, labelColumns.at(-1) ?? -1) : "";
    if (rows.length === 0 || body.length === 0) return [];
    const squares = chunks(rows, body.length);
    const stacked =
      body.length > 1 && rows.length % body.length === 0 && isStack(squares.map((some) => some.map(label)));
    return (stacked ? squares : [rows]).map((some) => {
      const side = some.map(label);
      const repeated = new Set(side.filter(Boolean)).size === 1 && some.length > 1;
      const own = this.texts(some[0] ?? 0, repeated ? labelColumns : labelColumns.slice(0, -1))
        .join(" ")
        .trim();
      const heading =
        titles.findLast((text) => !/^(from|stage|size|class|columns? \d)\b.{0,24}$/i.test(text)) ?? outerTitle;
      const title =
        own || (/\d{4}/.test(corner) && !heading.includes(corner) ? `${heading} ${corner}`.trim() : heading);
      return {
        title,
        pieces: [{ rows: some, columns: body }],
        top,
        side: side.every(Boolean) && !repeated ? side : undefined,
        corner,
        observed:
          stacked && this.texts(header ?? -1, labelColumns).some((text) => /^(year|site|plot|population)$/i.test(text)),
        hasLabels: labelColumns.length > 0,
        guesses,
      };
    });
  }
}

/** Cuts a rising list wherever a number is skipped. */
function runs(indexes: number[]): number[][] {
  const found: number[][] = [];
  indexes.forEach((index, k) => {
    if (indexes[k - 1] !== index - 1) found.push([]);
    found.at(-1)?.push(index);
  });
  return found;
}

/** R and MATLAB print a wide matrix a few columns at a time. */
function joinWrapped(blocks: Block[]): Block[] {
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    const continues =
      last &&
      height(last) === height(block) &&
      width(last) + width(block) <= height(block) &&
      String(last.side) === String(block.side);
    if (!continues) joined.push(block);
    else
      joined[joined.length - 1] = {
        ...last,
        pieces: [...last.pieces, ...block.pieces],
        top: last.top && block.top && [...last.top, ...block.top],
      };
  }
  return joined;
}

export function findBlocks(sheet: Sheet, allowance: Allowance): Block[] {
  return new Layout(sheet, allowance).search(range(0, sheet.rows.length), range(0, sheet.width));
}
