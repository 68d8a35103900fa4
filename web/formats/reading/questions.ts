/** What a file does not settle. A reader asks, and the import is tried again with the answer. */
import { LedgerError } from "../../engine/error.ts";
import type { ObservedHistogram } from "../../engine/types.gen.ts";

export interface Question {
  /** Its key in a request's `answers`. */
  id: string;
  /** A short label for the choice. */
  prompt: string;
  /** With `entry`, these are only suggestions. */
  choices: [value: string, label: string][];
  /** The value that was used. It is absent from the question that stopped the import. */
  answer?: string;
  /** The likeliest answer, which is not used until it is given. */
  guess?: string;
  /** The answer is written out: cells as "B2:D4", the limits of classes as "2 5.5 10", or a number. */
  entry?: "cells" | "limits" | "number";
  /** The column of the `table` that it asks about, counted from 0. */
  column?: number;
  /** Of the sizes that limits are asked for. */
  histogram?: ObservedHistogram;
}

/** The first cells of a table, as text. */
export interface TablePreview {
  /** The name of its sheet or data frame, if it is shown from its first cell. */
  sheet?: string;
  /** Its headings, if it is being read by columns. */
  headings?: string[];
  rows: string[][];
  /** The rows and columns that it has in all. */
  height: number;
  width: number;
}

/** The ids of the questions by which the user says what a table is. */
export const SHEET = "sheet";
export const KIND = "kind";
export const HEADINGS = "headings";
export const CELLS = "cells";
/** Starts the id of the question whether a candidate is a projection matrix. */
export const PLAUSIBLE = "plausible-";

/** A refusal that other answers may mend. */
export class Stopped extends LedgerError {
  constructor(
    { code, message, path }: Pick<LedgerError, "code" | "message" | "path">,
    readonly questions: Question[],
    readonly table?: TablePreview,
  ) {
    super(code, message, path);
  }
}

/** The refusal of a file that needs an answer. The last of its questions is the open one. */
export class Unsettled extends Stopped {
  constructor(message: string, questions: Question[], table?: TablePreview) {
    super({ code: "ambiguous", message, path: "bytes" }, questions, table);
  }
}

/** A table is not the kind that a reader took it for, so the user is asked what it is. */
export class Unrecognised extends LedgerError {
  constructor(
    message: string,
    /** It says only that no matrix was found, which is no help with a table of another kind. */
    readonly isVague = false,
  ) {
    super("unreadable", message, "bytes");
  }
}

export class Questions {
  /** Each that has been put so far. */
  readonly asked: Question[] = [];
  /** The table that they are about. */
  table?: TablePreview;
  private readonly answers: Record<string, string>;

  constructor(answers: Record<string, string> = {}) {
    this.answers = answers;
  }

  /** The request's answer, if it is one that the question allows. */
  given({ id, choices, entry }: Question): string | undefined {
    const given = this.isAnswered(id) ? this.answers[id] : undefined;
    const isAllowed = entry ? typeof given === "string" && given.trim() : choices.some(([value]) => value === given);
    return isAllowed ? given : undefined;
  }

  private settle(question: Question, usual?: string): string | undefined {
    const answer = this.given(question) ?? usual;
    if (!this.asked.some(({ id }) => id === question.id)) this.asked.push({ ...question, answer });
    return answer;
  }

  /** The same answers, for a trial reading whose questions are not to be shown. */
  aside = (): Questions => new Questions(this.answers);

  isAnswered = (id: string): boolean => Object.hasOwn(this.answers, id);

  /** Stops the import until the question is answered. The reason names what was found, and where. */
  ask(question: Question, reason: string): string {
    const answer = this.settle(question);
    if (answer === undefined) throw new Unsettled(reason, this.asked, this.table);
    return answer;
  }

  /** Goes on with the usual answer, which the preview shows and lets the user change. */
  assume = (question: Question, usual: string): string => this.settle(question, usual) ?? usual;
}
