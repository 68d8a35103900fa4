/** The best long-run growth, which needs no counts. */
import { type Aim, eitherWay, lengthPhrase } from "./aim.ts";

export const growthAim: Aim = {
  choices: eitherWay(["the fastest long-run growth", "the fastest long-run decline"], (problem, say) => [
    [],
    lengthPhrase("over", { ...problem, after: 0 }, say),
  ]),
  words: ({ years }, say) => ({
    wish: `the fastest long-run ${say.isPest ? "decline" : "growth"}, kept up for ${say.span(years)}`,
    judges: "weighs the whole budget under every doubt",
    criterion: "has the best long-run growth",
  }),
};
