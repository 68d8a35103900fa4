/** What a manager may want. Each aim has a file, and a line in aims.ts. No other code asks which one it has. */
import type {
  Budget,
  DecisionSettings,
  Model,
  ProgrammeDecision,
  ProgrammeFutures,
  ProgrammeOption,
  Target,
} from "../engine/types.gen.ts";
import { titleCase } from "./names.ts";

export type AimName = NonNullable<DecisionSettings["aim"]>;

export interface Problem {
  aim: AimName;
  years: number;
  discount: number;
  of: string;
  /** The count of that group at step 0. */
  today: number;
  after: number;
  budget: Budget;
  /** Present if the aim is a head-count, a band or none left. */
  target?: Target;
  /** The count that it is a risk to fall below or, for a pest, to rise above. */
  threshold: number;
  confidence: number;
  /** The scenario whose impact holds throughout. */
  under?: string;
}

/** How the page writes one model's figures. */
export interface Say {
  isPest: boolean;
  /** The steps that have been recorded. */
  now: number;
  /** "year" and "years". */
  step: string;
  steps: string;
  /** Whichever of them follows a number. */
  stepsFor(steps: number): string;
  number(value: number): string;
  count(individuals: number): string;
  /** A count with enough digits to tell it from a mark that it misses. */
  beside(individuals: number, mark: number): string;
  odds(share: number | null): string;
  percent(share: number): string;
  /** "10 years" or, with a record, "10 years from the start". */
  span(steps: number): string;
  /** "brings in $70,000" or "costs $70,000 in all", of a plan's mean net value. */
  balance(option: ProgrammeOption): string;
  /** Whether some removal brings in more than it costs. */
  isHarvest: boolean;
  /** "$120,000 over 10 years", or "nothing". */
  cost(option: ProgrammeOption): string;
}

/** A change to the problem. The direction is the model's goal, so that no view works toward another. */
export type Restatement = DecisionSettings & Pick<Model, "goal">;

export interface Blank {
  label: string;
  value: number | undefined;
  /** A blank that may be left empty says what that means, and what the problem then is. */
  optional?: { placeholder: string; clear(): Restatement };
  /** The fields of the request whose faults are its own. */
  paths: string[];
  /** It is a number of steps, and not of individuals. */
  isTime?: boolean;
  /** `lambda` is the growth rate with no action. */
  set(value: number, lambda: number): Restatement;
}

/** Stands in a sentence for the choice of an impact. */
export const IMPACT = Symbol("impact");

/** Words and blanks that stay on one line. */
export type Phrase = (string | Blank | typeof IMPACT)[];

/** One way to go on from "I want". */
export interface Choice {
  label: string;
  isStated(problem: Problem, isPest: boolean): boolean;
  /** Without this, it is offered for any model that its aim is. */
  suits?(model: Model): boolean;
  start(model: Model, problem: Problem, lambda: number): Restatement;
  /** The rest of the sentence, up to the money. The first phrase stands beside the label. */
  sentence(problem: Problem, say: Say): Phrase[];
}

/** The chance by which plans are told apart. */
export interface Gauge {
  label: string;
  /** Its name when every future is the same, and it is yes or no. */
  fact: string;
  of(futures: ProgrammeFutures): number | null;
}

/** What is said of a decision that was judged on counts. */
export interface Results {
  /** Why nothing need be spent. */
  needless(certain: boolean): string;
  /** The headline of a plan that misses the aim. `best` is "Even the best plan, at $5,000 in year 1,". */
  failure(decision: ProgrammeDecision, best: string): string;
  /** `against` gives a chance for the plan, and for no action beside it. */
  chances(
    plan: ProgrammeOption & Partial<Pick<ProgrammeDecision, "shortfall">>,
    against: (of: Gauge["of"]) => string,
  ): string;
  /** What the aim comes to when every future is the same. */
  certainty(decision: ProgrammeDecision): string;
  /** How another plan does against this one: "ends at 195, against this plan's 227". */
  merit(other: ProgrammeOption, plan: ProgrammeOption, certain: boolean): string;
  /** Without one, plans are told apart by the final count. */
  gauge?: Gauge;
  /** A level to draw on the chart. */
  threshold?: number;
}

export interface Aim {
  choices: Choice[];
  /** It is to be met with the stated confidence at the least cost, so it needs no budget. */
  seeksLeastCost?: boolean;
  /** It plans without end, and puts its own price on the individuals. */
  isForGood?: boolean;
  /** Without this, it is for any model. */
  suits?(model: Model): boolean;
  /** It sets each future against the same one with no impact, which the luck of individuals would blur. */
  needsImpact?: boolean;
  /** The mark that Robustness holds a plan to, where that is not the problem's target. */
  mark?(problem: Problem): Target | undefined;
  /** What it adds to the problem, and so to the request. */
  terms?(model: Model, problem: Problem): Partial<Problem>;
  /** They complete "The aim is …", "Decision …" and "the plan is the one that …". `often` is " in 80% of futures", or empty. */
  words(problem: Problem, say: Say, often: string): { wish: string; judges: string; criterion: string };
  /** An aim without them is judged on λ, and needs no counts. */
  results?(problem: Problem, say: Say): Results;
}

export const stepsLabel = ({ steps }: Say, rest: string): string => `${titleCase(steps)} ${rest}`;

export const lengthBlank = ({ years }: Problem, say: Say): Blank => ({
  label: stepsLabel(say, "of the programme"),
  value: years,
  paths: ["years"],
  isTime: true,
  set: (value) => ({ years: value }),
});

export const waiting = ({ after }: Problem): string => (after > 0 ? ` and ${after} more with no money` : "");

/** "over [10] years,". */
export const lengthPhrase = (word: string, problem: Problem, say: Say): Phrase => [
  word,
  lengthBlank(problem, say),
  `${say.stepsFor(problem.years)}${waiting(problem)},`,
];

/** An aim's two choices that differ only in their direction. */
export function eitherWay(labels: [more: string, fewer: string], sentence: Choice["sentence"]): Choice[] {
  return (["increase", "decrease"] as const).map((goal, way) => ({
    label: labels[way] ?? "",
    isStated: (_, isPest) => isPest === (goal === "decrease"),
    start: () => ({ goal }),
    sentence,
  }));
}

/** How another plan does by an aim that is met at the least cost. `meets` is "meets the target". */
export const costMerit =
  (say: Say, { of }: Gauge, meets: string, misses: string): Results["merit"] =>
  (other, plan, certain) => {
    const cost = `costs ${say.cost(other)}`;
    if (!certain) return `${cost} and ${meets} in ${say.odds(of(other.futures))} of futures`;
    return of(other.futures) === 1 ? `${cost}, against ${say.cost(plan)}` : `${cost} and ${misses}`;
  };

/** Why an aim that is to be met with the stated confidence is out of reach. */
export const tooUnsure = ({ confidence }: Problem, say: Say, chance: number | null): string =>
  `you want to be ${say.percent(confidence)} sure, and the best plan's chance is ${say.odds(chance)}`;
