/** The cheapest way to end no worse than the same future would with neither an impact nor any action. */
import { type Aim, costMerit, type Gauge, IMPACT, lengthPhrase, tooUnsure } from "./aim.ts";
import { impactsOf } from "./scenarioEdits.ts";

const gauge: Gauge = { label: "Chance of offsetting it", fact: "Offsets it", of: ({ offset }) => offset };

export const offsetAim: Aim = {
  seeksLeastCost: true,
  needsImpact: true,
  choices: [
    {
      label: "to offset",
      isStated: () => true,
      start: (model, { under }) => ({ under: under ?? impactsOf(model)[0]?.name }),
      sentence: (problem, say) => [[IMPACT], lengthPhrase("over", problem, say), ["at the least cost,"]],
    },
  ],
  words: ({ years, after, under }, say, often) => ({
    wish: `to offset “${under}” over ${say.span(years + after)}${often}, at the least cost`,
    judges: "seeks the cheapest way to offset an impact",
    criterion: `costs least while offsetting “${under}”${often}`,
  }),
  results(problem, say) {
    const impact = `“${problem.under}”`;
    const noWorse = `no worse than with no ${impact} and no action`;
    return {
      gauge,
      needless: () => `${impact} leaves nothing to offset`,
      failure: ({ chance, futures }) =>
        `Offsetting ${impact} is out of reach${chance.certain ? "" : `: ${tooUnsure(problem, say, futures.offset)}`}.`,
      chances: (_, against) =>
        `The chance of offsetting it, by ending no worse than without it, is ${against(gauge.of)}.`,
      certainty: ({ reachable }) => (reachable ? `That is ${noWorse}.` : ""),
      merit: costMerit(say, gauge, "offsets it", "does not offset it"),
    };
  },
};
