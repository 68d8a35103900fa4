/** Which reading of a file opens. The user is asked where the file does not settle that. */
import { LedgerError } from "../../engine/error.ts";
import type { Warning } from "../../engine/types.gen.ts";
import { type Candidate, candidates } from "./candidates.ts";
import { caution, type Found, listed, MAX_MATRICES, MAX_STAGES, quote, refuse, tooManyMatrices } from "./found.ts";
import { PLAUSIBLE, type Question, type Questions, Unrecognised } from "./questions.ts";

const titleOf = ({ title, matrix }: Found, k: number) =>
  `${title || `Matrix ${k + 1}`} (${matrix.length} × ${matrix.length})`;

/** A reading that is only a title until it is chosen. */
export interface Offer {
  title: string;
  open(): Candidate;
}

function offersOf(found: Found[]): Offer[] {
  const places = new Map(found.map((one, k) => [one, k]));
  return candidates(found).map((one) => ({
    title: titleOf(one, places.get(one.covers?.[0] ?? one) ?? 0),
    open: () => one,
  }));
}

export class Choice {
  readonly titles: string[];
  readonly chosen: Candidate;
  readonly warnings: Warning[] = [];
  private readonly index: number;

  constructor(
    { found, offers, isCode }: { found: Found[]; offers?: Offer[]; isCode?: boolean },
    private readonly questions: Questions,
    private readonly given: number | undefined,
  ) {
    if (found.filter(({ declared }) => !declared).length > MAX_MATRICES) throw tooManyMatrices();
    const all = offers ?? offersOf(found);
    const first = all[0]?.open();
    if (!first) throw new Unrecognised("No square table of numbers was found.", true);
    this.titles = all.map(({ title }) => title);
    const isOpen = given === undefined && !questions.isAnswered("candidate");
    this.index = given ?? 0;
    if (given === undefined && (first.unsettled === "parts" || (first.unsettled && !isCode))) {
      const reason =
        first.unsettled === "parts"
          ? "The file holds several matrices, and some seem to be survival or fecundity alone. Choose whether to add them up, or which to open."
          : "The file holds several matrices, and nothing shows whether they are years or sites of one population. Choose one, or all as observations.";
      this.index = Number(questions.ask(this.question(), reason));
    } else if (given === undefined && !isOpen) this.index = Number(questions.assume(this.question(), "0"));
    const chosen = all[this.index]?.open();
    if (!chosen)
      throw new LedgerError(
        "out-of-range",
        `There is no candidate ${this.index}. Give a number from 0 to ${all.length - 1}.`,
        "candidate",
      );
    if (chosen.matrix.length > MAX_STAGES)
      throw refuse(`The matrix has ${chosen.matrix.length} stages, and the limit is ${MAX_STAGES}.`, "too-large");
    if ((chosen.members?.length ?? 0) > MAX_MATRICES) throw tooManyMatrices();
    this.chosen = chosen;
    const covered = new Set(chosen.covers);
    const rest = found.flatMap((one, k) => (covered.has(one) ? [] : titleOf(one, k)));
    if (isOpen && offers && offers.length > 1)
      this.warnings.push(
        caution("guessed-candidate", `The first of the database's ${offers.length} entries was taken.`),
      );
    if (isOpen && rest.length > 0) {
      const why = chosen.unsettled
        ? ` Nothing shows that they are of one population, so no mean ${chosen.members ? "of them all " : ""}was taken.`
        : "";
      this.warnings.push(
        caution(
          "guessed-candidate",
          `The file holds several matrices, and ${quote(this.titles[0] ?? "")} was taken.${why} Not opened: ${listed(rest)}.`,
        ),
      );
    }
  }

  private question = (): Question => ({
    id: "candidate",
    prompt: "Read",
    choices: this.titles.map((title, k) => [String(k), title]),
  });

  /** Stops until the user vouches for a matrix that seems to be something else. */
  confirm(reason: string): void {
    if (this.given === undefined && this.titles.length > 1) this.questions.assume(this.question(), "0");
    const { title } = this.chosen;
    const doubt = `${title ? quote(title) : "This"} does not seem to be a projection matrix: ${reason}.`;
    const question: Question = {
      id: `${PLAUSIBLE}${this.index}`,
      prompt: "Is it a projection matrix?",
      choices: [
        ["yes", "Yes, open it as it is"],
        ["no", "No, it is something else"],
      ],
    };
    if (this.questions.ask(question, `${doubt} Correct the file, or confirm that it is one.`) === "no")
      throw new Unrecognised(doubt);
    this.warnings.push(caution("implausible", doubt));
  }
}
