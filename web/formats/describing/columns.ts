/** Which column is which: guessed from headings and values, and then put to the user. */
import { sum } from "../../model/numbers.ts";
import { listed } from "../reading/found.ts";
import type { Question, Questions } from "../reading/questions.ts";
import { plainWordsOf } from "../reading/units.ts";
import { fills, ROLES, type Role } from "../records/columns.ts";
import type { Kind, Use } from "../records/kind.ts";
import { KINDS } from "../records/kinds.ts";
import { type Profile, profileOf } from "../records/profile.ts";
import type { Table } from "../records/table.ts";
import { yearIn } from "../records/visits.ts";
import { MOST_COLUMNS } from "./preview.ts";

/** A known heading outweighs a part of a word, which outweighs the look of the values. */
const WEIGHTS = { heading: 4, word: 3, values: 1.5 };
/** Two columns of the right look, or one word. */
const ENOUGH = 3;
/** What a guess keeps of its score if it lacks a column. With only one, it keeps none. */
const LACKING = 0.7;
/** Such a column is about a rate, and is not the rate. */
const ABOUT = /\b(s ?[de]|var\w*|c[iv]|lower|upper|[lu]cl|error|sample)\b/;
const UNUSED = "unused";

export interface Guess {
  kind: Kind;
  /** Each column's. */
  uses: (Use | undefined)[];
  score: number;
  lack?: string;
}

const slotOf = (use: Use) => use.slot ?? use.role;

/** What is known of a column, whichever kind of table it is tried in. */
interface Column {
  heading: string;
  words: string;
  /** The roles that its heading is known for. */
  roles: Role[];
  profile: Profile;
}

function columnsOf(table: Table): Column[] {
  return table.headings.slice(0, MOST_COLUMNS).map((heading, column) => ({
    heading,
    words: plainWordsOf(heading),
    roles: ROLES.filter((role) => fills(heading, role)),
    profile: profileOf(table, column),
  }));
}

function scoreOf(use: Use, { heading, words, roles, profile }: Column, headings: string[]): number {
  if (profile.texts.length === 0 || ABOUT.test(words) || use.allows?.(profile) === false) return 0;
  const named = roles.includes(use.role) ? WEIGHTS.heading : use.words?.test(words) ? WEIGHTS.word : 0;
  const paired = use.pairs?.(heading, headings) ? WEIGHTS.word : 0;
  // A heading that is known for something else is not overruled by the look of its values.
  if (named + paired === 0 && profile.isNumeric && roles.length > 0) return 0;
  return named + paired + (use.suggests?.(profile) ? WEIGHTS.values : 0);
}

/** The best pairs of a column and a use are taken first. Of equals, the earlier is. */
function guessAs(kind: Kind, table: Table, columns: Column[]): Guess {
  const pairs = columns.flatMap((known, column) =>
    kind.uses.map((use) => ({ column, use, score: scoreOf(use, known, table.headings) })),
  );
  const uses: Guess["uses"] = columns.map(() => undefined);
  const scores = new Map<string, number>();
  for (const { column, use, score } of pairs.sort((p, q) => q.score - p.score)) {
    // Columns such as seeds2019 and seeds2020 share a use.
    const isShared = use.many || yearIn(table.headings[column]) !== undefined;
    if (score === 0 || uses[column] || (scores.has(slotOf(use)) && !(isShared && score >= WEIGHTS.word))) continue;
    uses[column] = use;
    scores.set(slotOf(use), Math.min((scores.get(slotOf(use)) ?? 0) + score, 2 * WEIGHTS.heading));
  }
  table.assign(uses.map((use) => use?.role));
  const lack = kind.lacks(table);
  // Any kind may have a site or a year, so those tell none from another.
  const telling = [...scores].flatMap(([slot, score]) => (slot === "place" || slot === "year" ? [] : score));
  const share = !lack ? 1 : telling.length > 1 ? LACKING : 0;
  return { kind, uses, lack, score: share * sum(telling) };
}

/** Three columns of the right look, or a word and one such column. */
export const FAIR = 4.5;
/** More than the look of the values can score alone. */
export const CLEAR = 7;

export function likeliest(table: Table): Guess | undefined {
  const columns = columnsOf(table);
  const [best] = KINDS.map((kind) => guessAs(kind, table, columns)).sort((p, q) => q.score - p.score);
  return best && best.score >= (best.lack ? FAIR : ENOUGH) ? best : undefined;
}

/** Gives each column the role that the user has said, or else the one guessed, unless the user has put that elsewhere. */
export function putColumns(kind: Kind, table: Table, questions: Questions, understood?: Map<number, Role>): void {
  const uses = guessAs(kind, table, columnsOf(table)).uses.map((use, column) =>
    understood ? kind.uses.find(({ role }) => role === understood.get(column)) : use,
  );
  const choices: Question["choices"] = [
    [UNUSED, "Not used"],
    ...kind.uses.map(({ role, label }): [string, string] => [role, label]),
  ];
  const asked = uses.map((_, column) => ({
    id: `${kind.id}-${column + 1}`,
    prompt: table.nameOf(column),
    choices,
    column,
  }));
  const useOf = (answer?: string) => kind.uses.find(({ role }) => role === answer);
  const said = asked.map((question) => useOf(questions.given(question)));
  const isElsewhere = (use: Use, column: number) =>
    !use.many && !yearIn(table.headings[column]) && said.some((other) => other && slotOf(other) === slotOf(use));
  const taken = asked.map((question, column) => {
    const guess = uses[column];
    return useOf(questions.assume(question, guess && !isElsewhere(guess, column) ? guess.role : UNUSED));
  });
  table.assign(taken.map((use) => use?.role));
  const guessed = taken.flatMap((use, column) =>
    use && !understood && !said[column] && !fills(table.headings[column] ?? "", use.role)
      ? `${table.heading(column)} as ${use.label.replace(/^./, (letter) => letter.toLowerCase())}`
      : [],
  );
  if (guessed.length > 0) table.caution(`These columns were guessed: ${listed(guessed)}.`);
}
