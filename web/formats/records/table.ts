/** A table on a sheet, with its columns known by their headings. */
import { LedgerError } from "../../engine/error.ts";
import type { Warning } from "../../engine/types.gen.ts";
import { tidy } from "../../model/numbers.ts";
import { numberIn } from "../reading/cells.ts";
import { caution, note, quote, refuse, unknownValue } from "../reading/found.ts";
import type { Questions } from "../reading/questions.ts";
import type { Sheet } from "../tables/sheet.ts";
import { fills, ROLES, type Role } from "./columns.ts";

export type Choice = [value: string, label: string];

const TOTAL = /^(totals?|sums?|Σ|R0\s*[:=])\s*[:=]?$/i;

const UNIT =
  /^((in |per |\/ ?)?(year|yr|month|week|day|step)s?|%|percent|proportion|prob(ability)?|fraction|n|no\.?|number|count|individuals|[-–—]|((daughter|female|egg|offspring|young|birth)s? ?)?(per |\/ ?)female)$/i;

export const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

export class Table {
  readonly headings: string[];
  /** The lines of the sheet that hold its records. */
  rows: number[] = [];
  readonly warnings: Warning[] = [];
  /** What it was taken for, such as "life table". */
  noun = "table";
  /** What a line under the headings adds to each. */
  private units: string[] = [];
  private readonly used = new Set<number>();
  private readonly sheet: Sheet;
  private readonly top: number;
  private readonly questions: Questions;
  /** Whether the headings run down the first column. */
  private readonly sideways: boolean;

  constructor(sheet: Sheet, top: number, questions: Questions, sideways = false) {
    this.sheet = sheet;
    this.top = top;
    this.questions = questions;
    this.sideways = sideways;
    const cells = sideways ? sheet.rows.slice(0, 50).map((row) => row?.[top]) : (sheet.rows[top] ?? []);
    this.headings = Array.from(cells, (cell) => String(cell ?? "").trim());
    // R gives its column of row names no heading.
    const below = sheet.rows.slice(top + 1, top + 4).filter((row) => row?.length > 1);
    if (
      !sideways &&
      !sheet.name &&
      below.length > 0 &&
      below.every((row) => row.length === cells.length + 1 && row.at(-1))
    )
      this.headings.unshift("");
  }

  private at = (row: number, column: number): [number, number] => (this.sideways ? [column, row] : [row, column]);

  text = (row: number, column: number): string => this.sheet.text(...this.at(row, column)).trim();

  place = (row: number, column: number): string => this.sheet.place(...this.at(row, column));

  isNumber = (row: number, column: number): boolean => this.sheet.kind(...this.at(row, column)) === "number";

  /** Blank, NA or the like. */
  isMissing = (row: number, column: number): boolean =>
    ["blank", "unknown"].includes(this.sheet.kind(...this.at(row, column)));

  heading = (column: number): string => quote(this.headings[column] ?? "");

  withUnit = (column = -1): string => `${this.headings[column] ?? ""} ${this.units[column] ?? ""}`;

  all = (role: Role): number[] => [...this.headings.keys()].filter((c) => fills(this.headings[c] ?? "", role));

  has = (...roles: Role[]): boolean => roles.some((role) => this.all(role).length > 0);

  use(column: number): number {
    this.used.add(column);
    return column;
  }

  unused = (): number[] =>
    [...this.headings.keys()].filter((column) => this.headings[column] && !this.used.has(column));

  /** The column for the first of these roles that has one. Of several, the user chooses, but Lx is never lx. */
  column(...roles: Role[]): number | undefined {
    const role = roles.find((one) => this.has(one));
    if (!role) return undefined;
    const all = this.all(role);
    const lower = all.filter((column) => /^[a-z]_?\(?x/.test(this.headings[column] ?? ""));
    const [only, other] = lower.length === 1 ? lower : all;
    if (only !== undefined && other === undefined) return this.use(only);
    const choices = all.map((column): Choice => [String(column), `${this.heading(column)}, column ${column + 1}`]);
    const reason = `has several columns that could be its ${role}: ${all.map(this.heading).join(", ")}.`;
    return this.use(Number(this.ask(`column-${role}`, `Column for ${role}`, choices, reason)));
  }

  /** Takes a line of units or symbols under the headings. A unit that is not known could change the numbers. */
  private takeUnits(keys: number[]): boolean {
    const row = this.top + 1;
    if (keys.every((key) => /^[-–—]+$/.test(this.text(row, key)))) return true;
    const worded = keys.filter((key) => !this.isMissing(row, key) && this.isNumber(row + 1, key));
    if (worded.length === 0 || this.headings.some((_, column) => this.isNumber(row, column))) return false;
    const units = this.headings.map((_, column) => this.text(row, column).replace(/^[([](.*)[)\]]$/, "$1"));
    const isKnown = (key: number, unit = units[key] ?? "") =>
      !unit || UNIT.test(unit) || ROLES.some((role) => fills(unit, role) && this.all(role).includes(key));
    const odd = keys.find((key) => !isKnown(key));
    if (odd !== undefined && worded.length < 2) return false;
    const times = keys.flatMap((key) => /year|yr|month|week|day/i.exec(units[key] ?? "")?.[0].toLowerCase()[0] ?? []);
    if (odd !== undefined || distinct(times).length > 1)
      throw this.refuse(
        `has words under its headings, and ${odd === undefined ? "they mix units of time" : `${quote(units[odd] ?? "")} is not a unit that is understood`}. Give the rates for one individual and one step, and remove those words.`,
      );
    this.units = units;
    return true;
  }

  /** Takes the lines below the headings, up to a gap that is followed by something else. */
  gather(keys: number[]): void {
    const { rows } = this.sheet;
    const end = this.sideways ? Math.max(...keys.map((key) => rows[key]?.length ?? 0)) : rows.length;
    const filled = (row: number) => keys.filter((key) => this.text(row, key)).length;
    const isAlike = (row: number, other: number) =>
      filled(row) > 1 &&
      keys.every(
        (key) =>
          this.isMissing(row, key) ||
          this.isMissing(other, key) ||
          this.isNumber(row, key) === this.isNumber(other, key),
      );
    let row = this.top + (this.takeUnits(keys) ? 2 : 1);
    for (; row < end; row++) {
      const previous = this.rows.at(-1);
      const isRepeat = keys.every((key) => this.text(row, key) === this.headings[key]);
      const isTotal = (filled(row) < keys.length ? [0, ...keys] : keys).some((key) => TOTAL.test(this.text(row, key)));
      if (filled(row) === 0 || isRepeat || isTotal) continue;
      if (previous !== undefined && previous < row - 1 && !isAlike(row, previous)) break;
      const cells = this.headings.filter((_, column) => this.text(row, column));
      if (cells.length === 1 && /^(#|```|(notes?|source)\b)|\S+ \S+ \S+ \S/i.test(this.text(row, 0))) continue;
      if (!this.sideways && !this.sheet.name && rows[row]?.slice(this.headings.length).some(Boolean))
        throw this.refuse(`has more cells in line ${row + 1} than it has headings. Check that line's separators.`);
      this.rows.push(row);
    }
    if (this.rows.length === 0) throw this.refuse("has headings, but nothing under them.");
    for (; row < end; row++) {
      const column = this.headings.findIndex((_, c) => this.isNumber(row, c));
      if (column < 0) continue;
      this.caution(`${this.place(row, column)} and what follows it lie outside the ${this.noun}, and were not read.`);
      break;
    }
  }

  /** Where a column tells several tables apart, the user chooses one. Gives its label. */
  chooseAmong(column: number, more: Choice[] = []): string {
    const labels = distinct(this.rows.map((row) => this.text(row, column)));
    const choices = labels.map((label): Choice => [`=${label}`, label || "(blank)"]);
    const reason = `has ${labels.length} groups in its column ${this.heading(this.use(column))}. Say which to read.`;
    const answer = this.ask(`group-${column}`, this.headings[column] ?? "", [...more, ...choices], reason);
    if (!answer.startsWith("=")) return "";
    this.rows = this.rows.filter((row) => this.text(row, column) === answer.slice(1));
    return answer.slice(1);
  }

  varies = (column: number): boolean =>
    this.rows.some((row) => this.text(row, column) !== this.text(this.rows[0] ?? 0, column));

  /** A number of 0 or more. A blank is refused unless it has a stated meaning. */
  number(row: number, column: number, blank?: number): number {
    const [text, place] = [this.text(row, column), this.place(row, column)];
    if (!text && blank !== undefined) return blank;
    if (text && this.isMissing(row, column)) throw refuse(unknownValue(place, text), "missing");
    if (!this.isNumber(row, column))
      throw refuse(
        `${place} is ${text ? quote(text) : "empty"}, but ${this.heading(column)} of the ${this.noun} needs a number there.`,
      );
    const [r, c] = this.at(row, column);
    const value = numberIn(this.sheet.rows[r]?.[c] ?? "", this.sheet.decimal);
    if (value === undefined)
      throw refuse(
        `${place} is ${quote(text)}, and nothing shows whether its mark is for decimals or thousands. Say which mark the file uses.`,
        "ambiguous",
      );
    if (value < 0)
      throw refuse(`${place} is ${quote(text)}, but ${this.heading(column)} cannot be negative. Correct it.`);
    return /%|percent/i.test(this.withUnit(column)) && !text.includes("%") ? tidy(value / 100) : value;
  }

  get title(): string {
    return this.sheet.name;
  }

  private get subject(): string {
    return `The ${this.noun}${this.sheet.name && ` in ${quote(this.sheet.name)}`}`;
  }

  private question = (id: string, prompt: string, choices: Choice[]) => ({
    id: this.sheet.name ? `${this.sheet.name}: ${id}` : id,
    prompt,
    choices,
  });

  /** The reason follows the table's name, as in "The life table starts at age 1." */
  ask = (id: string, prompt: string, choices: Choice[], reason: string): string =>
    this.questions.ask(this.question(id, prompt, choices), `${this.subject} ${reason}`);

  assume = (id: string, prompt: string, choices: Choice[], usual: string): string =>
    choices.length > 1 ? this.questions.assume(this.question(id, prompt, choices), usual) : usual;

  refuse = (reason: string): LedgerError => refuse(`${this.subject} ${reason}`);

  /** Names the table in a refusal by the engine. */
  blame = (error: unknown): never => {
    const isOurs = error instanceof LedgerError && error.path && error.code !== "internal";
    throw isOurs ? this.refuse(`makes no model. ${error.message}`) : error;
  };

  caution(message: string): void {
    this.warnings.push(caution("guessed-records", message));
  }

  /** Every guess, and the columns that were not read. */
  report(): Warning[] {
    const left = this.unused().map(this.heading);
    return left.length > 0
      ? [...this.warnings, note("columns-unused", `Not used: ${left.join(", ")}.`)]
      : this.warnings;
  }
}
