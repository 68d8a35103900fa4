import type { Warning } from "../../engine/types.gen.ts";
import { namesIn } from "../../model/formulas.ts";
import { columnLetters } from "../reading/addresses.ts";
import { type Decimal, type Kind, kindOf, numberIn, provenDecimal, type Raw } from "../reading/cells.ts";
import { refuse } from "../reading/found.ts";

export const MAX_CELLS = 2e6;

export interface SheetOptions {
  decimal?: Decimal;
  /** Rates that cells may use, beside any that the sheet defines. */
  names?: string[];
  /** What to say of anything that is read from it. */
  warnings?: Warning[];
}

/** A worksheet, or a text file split into cells. */
export class Sheet {
  readonly decimal: Decimal | "both" | undefined;
  /** Names that cells use, and that a table of rates gives a number. */
  readonly rates = new Map<string, number>();
  readonly names: Set<string>;
  readonly warnings: Warning[];
  /** The length of its longest row. */
  readonly width: number;
  private readonly kinds: Kind[][];

  constructor(
    /** A worksheet's name, or "" for text, whose rows can be too short. */
    readonly name: string,
    readonly rows: (Raw | undefined)[][],
    options: SheetOptions,
  ) {
    if (rows.reduce((count, row) => count + row.length, 0) > MAX_CELLS) {
      throw refuse(
        "The table has more than 2 million cells, which is the limit. Save the matrix on its own.",
        "too-large",
      );
    }
    this.width = rows.reduce((most, row) => Math.max(most, row.length), 0);
    this.warnings = options.warnings ?? [];
    this.decimal = options.decimal ?? provenDecimal(rows.flat());
    const none = new Set<string>();
    this.kinds = rows.map((row) => Array.from(row, (raw) => kindOf(raw, none)));
    const mentioned = this.mentionedNames();
    for (const [r, row] of rows.entries()) {
      row.forEach((name, c) => {
        const isPair =
          this.kind(r, c - 1) === "blank" &&
          this.kind(r, c + 1) === "number" &&
          !this.isFigure(r, c + 2) &&
          !this.isFigure(r, c + 3);
        const value =
          typeof name === "string" && mentioned.has(name) && isPair
            ? numberIn(row[c + 1] ?? "", this.decimal)
            : undefined;
        if (value === undefined) return;
        this.rates.set(String(name), value);
        this.kinds[r]?.fill("blank", c, c + 2); // so that the table of rates is not taken for a matrix
      });
    }
    this.names = new Set([...(options.names ?? []), ...this.rates.keys()]);
    if (this.names.size > 0)
      this.kinds = this.kinds.map((kinds, r) =>
        kinds.map((kind, c) => (kind === "word" ? kindOf(rows[r]?.[c], this.names) : kind)),
      );
  }

  /** Names in cells that are formulas, or that stand among numbers and are not labels. */
  private mentionedNames(): Set<string> {
    const hasNumber = this.kinds.map((kinds) => kinds.includes("number"));
    const among = (r: number, c: number) =>
      this.kind(r, c) === "word" && this.kind(r, c - 1) !== "blank" && (hasNumber[r] || hasNumber[r - 1]);
    return new Set(
      this.rows.flatMap((row, r) =>
        row.flatMap((raw, c) => (this.kind(r, c) === "formula" || among(r, c) ? namesIn(raw ?? "") : [])),
      ),
    );
  }

  /** What it is called in a list of sheets. */
  get label(): string {
    return this.name || "The table";
  }

  text = (row: number, column: number): string => String(this.rows[row]?.[column] ?? "");

  kind = (row: number, column: number): Kind => this.kinds[row]?.[column] ?? "blank";

  /** Whether a cell could be part of a matrix. */
  isFigure = (row: number, column: number): boolean => !["blank", "word"].includes(this.kind(row, column));

  place(row: number, column: number): string {
    return this.name
      ? `Cell ${columnLetters(column)}${row + 1} of sheet “${this.name}”`
      : `The cell in line ${row + 1}, column ${column + 1}`;
  }
}
