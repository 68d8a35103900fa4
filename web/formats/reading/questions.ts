/** What a file does not settle. A reader asks, and the import is tried again with the answer. */
import { LedgerError } from "../../engine/error.ts";

export interface Question {
  /** Its key in a request's `answers`. */
  id: string;
  /** A short label for the choice. */
  prompt: string;
  choices: [value: string, label: string][];
  /** The value that was used. It is absent from the question that stopped the import. */
  answer?: string;
}

/** The refusal of a file that needs an answer. The last of its questions is the open one. */
export class Unsettled extends LedgerError {
  readonly questions: Question[];

  constructor(message: string, questions: Question[]) {
    super("ambiguous", message, "bytes");
    this.questions = questions;
  }
}

export class Questions {
  /** Each that has been put so far. */
  readonly asked: Question[] = [];
  private readonly answers: Record<string, string>;

  constructor(answers: Record<string, string> = {}) {
    this.answers = answers;
  }

  private settle(question: Question, usual?: string): string | undefined {
    const given = Object.hasOwn(this.answers, question.id) ? this.answers[question.id] : undefined;
    const answer = question.choices.some(([value]) => value === given) ? given : usual;
    if (!this.asked.some(({ id }) => id === question.id)) this.asked.push({ ...question, answer });
    return answer;
  }

  isAnswered = (id: string): boolean => Object.hasOwn(this.answers, id);

  /** Stops the import until the question is answered. The reason names what was found, and where. */
  ask(question: Question, reason: string): string {
    const answer = this.settle(question);
    if (answer === undefined) throw new Unsettled(reason, this.asked);
    return answer;
  }

  /** Goes on with the usual answer, which the preview shows and lets the user change. */
  assume = (question: Question, usual: string): string => this.settle(question, usual) ?? usual;
}
