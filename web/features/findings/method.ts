/** How a recommendation was reached, in paragraphs. */
import type { Answer } from "../../state/analysis.ts";
import { list, number } from "../../ui/format.ts";
import { type Advice, sentences } from "./advice.ts";
import { aimWords } from "./aimWords.ts";
import { isRuled } from "./schedule.ts";

const GROWTH = [
  "The budget is split to give the best long-run growth, with each action priced at what it costs to keep it going for these years. Rates are the model's own, and stay constant.",
  "Where rates, prices or effects have ranges, another split takes its place if it has a clearly better chance of reaching the target, on draws that played no part in choosing it.",
];

const STEP =
  "At each step the money is paid, individuals are removed and then released, and the rates that follow from the actions in force and from any crowding take the population to the next count. A target must hold at every count from its date on.";

const FIXED = "The schedule is fixed in advance, and does not respond to later counts.";

const RULED =
  "The rule sees each step's count with its error, and buys what that calls for within the budget and the action's limit. Whole units are rounded down. Its cost is the mean over the futures, and leaves out the cost of counting. This step's count has been made already, so the rule sees it as it was given.";

const MONEY =
  "Costs are at the midpoints of their ranges. When the money stops, whatever needs upkeep lapses. With a discount, the limit on all spending and the least cost are in today's money. A steady programme keeps each action at one level, which may change once.";

const FOR_GOOD =
  "Income comes from those that are really removed, and damage from those that are then left. Plans are judged as if they went on without end, so the last years neither sell off the population nor let it go. The level and its yearly money are for usual years. The sums over the programme are means over the futures.";

const VERDICT =
  "A plan is said to change very little if it gains under a twentieth of what no action leaves, or of its risk. It is called worth its cost, or not, only against what an individual is stated to be worth. Short of that, whether its price is fair is a judgement.";

function futures({ request, result: { chance, guarantee } }: Answer<"decide">): string {
  const search =
    guarantee === "exact"
      ? "In this model, no other schedule does better within these limits."
      : "A wide search found no better schedule, though one may exist.";
  if (chance.certain) return search;
  const causes = [
    chance.varies && "good and bad years",
    chance.catastrophes && "catastrophes",
    chance.demographic && "the luck of individuals",
    chance.doubt && "draws from the ranges of rates, prices and effects",
  ].filter((cause) => typeof cause === "string");
  // Two standard errors of an even chance are 1/√runs.
  const points = number(Math.max(1, Math.round(100 / Math.sqrt(chance.runs))));
  return sentences(
    `Futures differ by ${list(causes)}. The plan is the one that ${aimWords(request.model).criterion}.`,
    "Many plans are tried on the same futures. Of those that are best to within sampling error, the surer is taken, then the cheaper, then the simpler.",
    `It is reported on ${number(chance.runs)} others (seed ${request.seed}), each matched with one of no action, so odds are good to about ${points} percentage point${points === "1" ? "" : "s"}.`,
    search,
  );
}

export const adviceMethod = ({ counts, plan }: Advice, decision?: Answer<"decide">): string[] =>
  counts.relative
    ? GROWTH
    : [
        STEP,
        ...(decision?.result.returns ? [FOR_GOOD] : []),
        ...(decision ? [futures(decision)] : []),
        isRuled(plan) ? RULED : FIXED,
        MONEY,
        VERDICT,
      ];
