/** The best final count that the budget assures. */
import type { ProgrammeOption } from "../engine/types.gen.ts";
import { type Aim, eitherWay, lengthPhrase, type Problem, type Results, type Say } from "./aim.ts";

/** What `improves` is against. */
const baseline = ({ totals: [given = 0] }: ProgrammeOption, say: Say) =>
  say.now === 0 ? "today's count" : `the ${say.count(given)} at the start`;

export function countResults({ confidence }: Problem, say: Say): Results {
  const [bound, side] = say.isPest ? ["at most", "below"] : ["at least", "above"];
  const sure = say.percent(confidence);
  return {
    needless: () => "no action is needed",
    failure(decision, best) {
      // After a setback, numbers may recover under the plan and still end short of the start.
      const turn = say.isPest ? "bring numbers down" : "stop the decline";
      const success = say.now > 0 ? `end ${side} ${baseline(decision, say)}` : turn;
      return `${best} ${decision.chance.certain ? "does not" : "is unlikely to"} ${success}.`;
    },
    chances: (decision) =>
      `The chance is ${sure} of ending with ${bound} ${say.count(decision.futures.assured)}, and ${say.odds(decision.futures.improves)} of ending ${decision.totals[0] === 0 ? "with any" : `${side} ${baseline(decision, say)}`}.`,
    certainty: () => "",
    merit(other, plan, certain) {
      const [count, own] = [say.count(other.futures.assured), say.count(plan.futures.assured)];
      const against = count === own ? "as this plan does" : `against this plan's ${own}`;
      return certain ? `ends at ${count}, ${against}` : `ends with ${bound} ${count} in ${sure} of futures, ${against}`;
    },
  };
}

export const countAim: Aim = {
  choices: eitherWay(["as many as possible", "as few as possible"], (problem, say) => [
    [],
    lengthPhrase("after", problem, say),
  ]),
  words: ({ years, after }, say, often) => ({
    wish: `as ${say.isPest ? "few" : "many"} as possible after ${say.span(years + after)}`,
    judges: `judges the count after ${say.span(years + after)}`,
    criterion: `has the best final count${often && ` that is reached${often}`}`,
  }),
  results: countResults,
};
