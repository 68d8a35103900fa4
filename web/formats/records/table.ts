/** A table on a sheet, with its columns known by their headings. */
import { LedgerError } from "../../engine/error.ts";
import type { Warning } from "../../engine/types.gen.ts";
import { tidy } from "../../model/numbers.ts";
import { columnLetters } from "../reading/addresses.ts";
import { numberIn } from "../reading/cells.ts";
import { caution, DATE, note, quote, refuse, TIME, unknownValue } from "../reading/found.ts";
import { type Question, type Questions, Unrecognised } from "../reading/questions.ts";
import { hasOddUnit, isPerMany, scaleIn } from "../reading/units.ts";
import type { Sheet } from "../tables/sheet.ts";
import { fills, ROLES, type Role } from "./columns.ts";

export type Choice = [value: string, label: string];

/** How far below a table its footnotes are looked for. */
const NOTE_LINES = 10;

const TOTAL = /^(totals?|sums?|Σ|R0\s*[:=])\s*[:=]?$/i;

const UNIT =
  /^((in |per |\/ ?)?(year|yr|month|week|day|step)s?|%|percent|proportion|prob(ability)?|fraction|n|no\.?|number|count|individuals|[-–—]|((daughter|female|egg|offspring|young|birth)s? ?)?(per |\/ ?)female)$/i;

export const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

/** Where a table's headings are. */
export interface Head {
  /** Their line. With none, the line above the first record. */
  top: number;
  /** They run down the first column, or there are none. */
  lie?: "down" | "none";
}

export class Table {
  readonly headings: string[];
  /** The lines of the sheet that hold its records. */
  rows: number[] = [];
  readonly warnings: Warning[] = [];
  /** What it was taken for, such as "life table". */
  noun = "table";
  /** What a line under the headings adds to each. */
  private units: string[] = [];
  /** Lines of titles and notes. */
  private readonly remarks: string[] = [];
  /** Each column's role, once the user has said what the table is. */
  private roles?: (Role | undefined)[];
  private readonly divisors = new Map<number, number>();
  private readonly used = new Set<number>();
  private readonly sheet: Sheet;
  private readonly top: number;
  private readonly questions: Questions;
  /** Whether the headings run down the first column. */
  private readonly sideways: boolean;

  constructor(sheet: Sheet, { top, lie }: Head, questions: Questions) {
    const sideways = lie === "down";
    this.sheet = sheet;
    this.top = top;
    this.questions = questions;
    this.sideways = sideways;
    const line = lie === "none" ? Array<string>(sheet.width).fill("") : (sheet.rows[top] ?? []);
    const cells = sideways ? sheet.rows.slice(0, 50).map((row) => row?.[top]) : line;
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

  /** The lines under the headings, before any is judged. */
  get span(): [first: number, end: number] {
    return [this.top + 1, this.sideways ? this.sheet.width : this.sheet.rows.length];
  }

  get isDescribed(): boolean {
    return this.roles !== undefined;
  }

  /** Puts the user's word in place of the headings'. */
  assign(roles: (Role | undefined)[]): void {
    this.roles = roles;
  }

  private at = (row: number, column: number): [number, number] => (this.sideways ? [column, row] : [row, column]);

  text = (row: number, column: number): string => this.sheet.text(...this.at(row, column)).trim();

  place = (row: number, column: number): string => this.sheet.place(...this.at(row, column));

  isNumber = (row: number, column: number): boolean => this.sheet.kind(...this.at(row, column)) === "number";

  /** Blank, NA or the like. */
  isMissing = (row: number, column: number): boolean =>
    ["blank", "unknown"].includes(this.sheet.kind(...this.at(row, column)));

  isTotal = (row: number): boolean => TOTAL.test(this.text(row, 0));

  /** Only dashes and blanks, as under headings that have no unit. */
  isRule = (row: number, columns = [...this.headings.keys()]): boolean =>
    columns.every((column) => /^[-–—]*$/.test(this.text(row, column)));

  isWords = (row: number): boolean => this.headings.every((_, column) => !this.isNumber(row, column));

  /** A name. A spreadsheet that has turned classes such as 1-2 into dates has lost them. */
  label(row: number, column: number): string {
    const text = this.text(row, column);
    if (text !== DATE && text !== TIME) return text;
    throw refuse(
      `${this.place(row, column)} holds ${text}, where a name is needed. Format the column as text, and type it again.`,
    );
  }

  nameOf = (column: number): string =>
    this.headings[column] || `${this.sideways ? `Line ${column + 1}` : `Column ${columnLetters(column)}`}`;

  heading = (column: number): string => quote(this.nameOf(column));

  withUnit = (column = -1): string => `${this.headings[column] ?? ""} ${this.units[column] ?? ""}`;

  all = (role: Role): number[] =>
    [...this.headings.keys()].filter((c) =>
      this.roles ? this.roles[c] === role : fills(this.headings[c] ?? "", role),
    );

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
    const [only, other] = lower.length === 1 && !this.roles ? lower : all;
    if (only !== undefined && other === undefined) return this.use(only);
    const choices = all.map((column): Choice => [String(column), `${this.heading(column)}, column ${column + 1}`]);
    const reason = `has several columns that could be its ${role}: ${all.map(this.heading).join(", ")}.`;
    return this.use(Number(this.ask(`column-${role}`, `Column for ${role}`, choices, reason)));
  }

  /** Takes a line of units or symbols under the headings. A unit that is not known could change the numbers. */
  private takeUnits(keys: number[]): boolean {
    const row = this.top + 1;
    if (this.isRule(row, keys)) return true;
    const worded = keys.filter((key) => !this.isMissing(row, key) && this.isNumber(row + 1, key));
    if (worded.length === 0 || !this.isWords(row)) return false;
    const units = this.headings.map((_, column) => this.text(row, column).replace(/^[([](.*)[)\]]$/, "$1"));
    const isKnown = (key: number, unit = units[key] ?? "") =>
      !unit ||
      UNIT.test(unit) ||
      isPerMany(unit) ||
      ROLES.some((role) => fills(unit, role) && this.all(role).includes(key));
    const odd = keys.find((key) => !isKnown(key));
    if (odd !== undefined && worded.length < 2) return false;
    if (odd !== undefined)
      throw this.refuse(
        `has words under its headings, and ${quote(units[odd] ?? "")} is not a unit that is understood. Give the rates for one individual and one step, and remove those words.`,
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
      // A group may be named Total, as both sexes together are, but it then has several rows.
      const isLoneTotal =
        this.isTotal(row) && (filled(row) < keys.length || !(this.isTotal(row - 1) || this.isTotal(row + 1)));
      const isTotal = isLoneTotal || keys.some((key) => TOTAL.test(this.text(row, key)));
      if (filled(row) === 0 || isRepeat || isTotal) continue;
      if (previous !== undefined && previous < row - 1 && !isAlike(row, previous)) break;
      const cells = this.headings.filter((_, column) => this.text(row, column));
      if (cells.length === 1 && /^(#|```|(notes?|source)\b)|\S+ \S+ \S+ \S/i.test(this.text(row, 0))) {
        this.remarks.push(this.text(row, 0));
        continue;
      }
      if (!this.sideways && !this.sheet.name && rows[row]?.slice(this.headings.length).some(Boolean))
        throw this.refuse(`has more cells in line ${row + 1} than it has headings. Check that line's separators.`);
      this.rows.push(row);
    }
    if (this.rows.length === 0) throw this.refuse("has headings, but nothing under them.");
    const outside = [...rows.slice(0, this.top), ...(this.sideways ? [] : rows.slice(row, row + NOTE_LINES))];
    this.remarks.push(...outside.map((cells) => cells.join(" ").trim()));
    for (; row < end; row++) {
      const column = this.headings.findIndex((_, c) => this.isNumber(row, c));
      if (column < 0) continue;
      this.caution(`${this.place(row, column)} and what follows it lie outside the ${this.noun}, and were not read.`);
      break;
    }
  }

  /** Where a column tells several tables apart, the user chooses one. Gives its label. */
  chooseAmong(column: number, more: Choice[] = [], guess?: string): string {
    const labels = distinct(this.rows.map((row) => this.text(row, column)));
    const choices = labels.map((label): Choice => [`=${label}`, label || "(blank)"]);
    const reason = `has ${labels.length} groups in its column ${this.heading(this.use(column))}. Say which to read.`;
    const answer = this.ask(`group-${column}`, this.nameOf(column), [...more, ...choices], reason, guess);
    if (!answer.startsWith("=")) return "";
    this.rows = this.rows.filter((row) => this.text(row, column) === answer.slice(1));
    return answer.slice(1);
  }

  varies = (column: number): boolean =>
    this.rows.some((row) => this.text(row, column) !== this.text(this.rows[0] ?? 0, column));

  /** A number of either sign. A blank is refused unless it has a stated meaning. */
  signed(row: number, column: number, blank?: number): number {
    const text = this.text(row, column);
    const [r, c] = this.at(row, column);
    const isNumber = this.isNumber(row, column);
    const value = isNumber ? numberIn(this.sheet.rows[r]?.[c] ?? "", this.sheet.decimal) : text ? undefined : blank;
    if (value !== undefined) return value;
    const place = this.place(row, column);
    if (isNumber)
      throw refuse(
        `${place} is ${quote(text)}, and nothing shows whether its mark is for decimals or thousands. Say which mark the file uses.`,
        "ambiguous",
      );
    if (text && this.isMissing(row, column)) throw refuse(unknownValue(place, text), "missing");
    throw refuse(
      `${place} is ${text ? quote(text) : "empty"}, but ${this.heading(column)} of the ${this.noun} needs a number there.`,
    );
  }

  /** A number of 0 or more. */
  number(row: number, column: number, blank?: number): number {
    const value = this.signed(row, column, blank);
    if (value >= 0) return value;
    throw refuse(
      `${this.place(row, column)} is ${quote(this.text(row, column))}, but ${this.heading(column)} cannot be negative. Correct it.`,
    );
  }

  /** A number for one individual, whatever unit its heading gives. */
  rate(row: number, column: number, blank?: number): number {
    const value = this.number(row, column, blank);
    const divisor = this.divisors.get(column) ?? this.divisorOf(column);
    this.divisors.set(column, divisor);
    return divisor === 1 || this.text(row, column).includes("%") ? value : tidy(value / divisor);
  }

  private divisorOf(column: number): number {
    const heading = this.withUnit(column).trim();
    const scale = scaleIn(heading);
    if (scale && !/both sexes/i.test(heading)) {
      this.caution(`${this.heading(column)} was divided by ${scale}, to give the rate for one individual.`);
      return scale;
    }
    if (/%|per ?cent|\bpct\b/i.test(heading)) return 100;
    // Survival on another scale shows itself by passing 1, but fecundity does not.
    const isBirths = [...this.all("mx"), ...this.all("fx"), ...this.all("offspring")].includes(column);
    const odd = hasOddUnit(heading) ? heading : this.remarks.find((remark) => isBirths && isPerMany(remark));
    if (!odd) return 1;
    const choices: Choice[] = [
      ["1", "For one individual, as written"],
      ...(isBirths ? [["2", "Young of both sexes: halve them"] satisfies Choice] : []),
      ["100", "For 100 individuals"],
      ["1000", "For 1,000 individuals"],
    ];
    const reason = `says ${quote(odd)}, so ${this.heading(column)} may not be a plain rate for one individual. Say what it is, or convert it in the file.`;
    return Number(this.ask(`unit-${column}`, `${this.heading(column)} is`, choices, reason));
  }

  /** The titles and notes around it, once its rows are gathered. */
  get notes(): string {
    return this.remarks.join(" ");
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
  ask = (id: string, prompt: string, choices: Choice[], reason: string, guess?: string): string =>
    this.askFor({ id, prompt, choices, ...(guess !== undefined && { guess }) }, reason);

  /** Offers to leave out some rows that cannot be read, and says how many were. The reason is about the first of them. */
  leaveOut(id: string, count: number, what: string, reason: string): void {
    const rows = `${count} ${count === 1 ? "row" : "rows"}`;
    const choices: Choice[] = [["omit", `Leave out ${count === 1 ? "that row" : `those ${rows}`}`]];
    this.ask(
      id,
      `Rows ${what}`,
      choices,
      `has ${rows} ${what}. ${reason} Correct the file, or leave ${count === 1 ? "it" : "them"} out.`,
      "omit",
    );
    this.caution(`Left out: ${rows} ${what}.`);
  }

  /** As `ask`, for an answer that is written out. */
  askFor = ({ id, prompt, choices, ...entry }: Question, reason: string): string =>
    this.questions.ask({ ...this.question(id, prompt, choices), ...entry }, `${this.subject} ${reason}`);

  assume = (id: string, prompt: string, choices: Choice[], usual: string): string =>
    choices.length > 1 ? this.questions.assume(this.question(id, prompt, choices), usual) : usual;

  refuse = (reason: string): LedgerError => refuse(`${this.subject} ${reason}`);

  /** A refusal that may be mended by saying which column is which. */
  unclear = (reason: string): LedgerError => new Unrecognised(`${this.subject} ${reason}`);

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
