/** The best final count that the budget assures. */
import { type Aim, eitherWay, lengthPhrase, type Problem, type Results, type Say } from "./aim.ts";

export function countResults({ confidence }: Problem, say: Say): Results {
  const [bound, side] = say.isPest ? ["at most", "below"] : ["at least", "above"];
  const sure = say.percent(confidence);
  return {
    needless: () => "no action is needed",
    failure: ({ chance }, best) =>
      `${best} ${chance.certain ? "does not" : "is unlikely to"} ${say.isPest ? "bring numbers down" : "stop the decline"}.`,
    chances: ({ futures }) =>
      `The chance is ${sure} of ending with ${bound} ${say.count(futures.assured)}, and ${say.odds(futures.improves)} of ending ${side} today's count.`,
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
