/** The best return from a harvest, or the least cost in all of a pest, for good and within any limits on the count. */
import {
  type Aim,
  type Blank,
  type Choice,
  type Gauge,
  lengthPhrase,
  type Phrase,
  type Problem,
  type Restatement,
  type Say,
  stepsLabel,
  tooUnsure,
} from "./aim.ts";
import { hasMoney, isHarvest } from "./money.ts";

interface Limits {
  least?: number;
  most?: number;
  by: number;
}

function limitsOf({ target }: Problem, isPest: boolean): Limits {
  const { count, limit, by = 1 } = target ?? {};
  return isPest ? { least: limit, most: count, by } : { least: count || undefined, most: limit, by };
}

/** A target's count is on the goal's side. So a floor makes it a population to be kept, as a harvest always is. */
function within({ least, most, by }: Limits, isHarvested: boolean): Restatement {
  if (least === undefined && most === undefined)
    return { goal: isHarvested ? "increase" : "decrease", target: undefined };
  if (least === undefined && most !== undefined && (!isHarvested || most === 0))
    return { goal: "decrease", target: { count: most, by } };
  return { goal: "increase", target: { count: least ?? 0, limit: most, by } };
}

function sentence(problem: Problem, say: Say): Phrase[] {
  const limits = limitsOf(problem, say.isPest);
  const set = (fields: Partial<Limits>): Restatement => ({
    ...within({ ...limits, ...fields }, say.isHarvest),
    aim: "value",
  });
  const side = (label: string, name: "least" | "most"): Blank => ({
    label,
    value: limits[name],
    paths: ["target.count", "target.limit"],
    optional: { placeholder: "any", clear: () => set({ [name]: undefined }) },
    set: (count) => set({ [name]: count }),
  });
  const from: Blank = {
    label: stepsLabel(say, "to reach the target"),
    value: limits.by,
    paths: ["target.by"],
    isTime: true,
    set: (by) => set({ by }),
  };
  return [
    ["for good,"],
    ["with at least", side("Least count", "least")],
    ["and at most", side("Most count", "most")],
    ...(problem.target ? [["within", from, `${say.stepsFor(limits.by)},`]] : []),
    lengthPhrase("looking", problem, say).with(2, `${say.stepsFor(problem.years)} ahead,`),
  ];
}

const nameOf = (isHarvested: boolean) => (isHarvested ? "the best return" : "the least cost in all");

const choice = (isHarvested: boolean): Choice => ({
  label: nameOf(isHarvested),
  suits: (model) => isHarvest(model) === isHarvested,
  isStated: () => true,
  start: (model, problem) => within(limitsOf(problem, model.goal === "decrease"), isHarvested),
  sentence,
});

/** "at least 4,000", "400 to 650", or nothing. */
function limitsInWords(problem: Problem, say: Say): string {
  const { least, most, by } = limitsOf(problem, say.isPest);
  const when = by > 1 ? ` from ${say.step} ${by} on` : "";
  if (least === undefined) return most === undefined ? "" : `at most ${say.number(most)}${when}`;
  return `${most === undefined ? `at least ${say.number(least)}` : `${say.number(least)} to ${say.number(most)}`}${when}`;
}

export const valueAim: Aim = {
  seeksLeastCost: true,
  isForGood: true,
  suits: hasMoney,
  choices: [choice(true), choice(false)],
  terms: (model) => ({ target: model.settings?.decision?.target, after: 0 }),
  words(problem, say, often) {
    const limits = limitsInWords(problem, say);
    const kept = limits && `, with ${limits}${often}`;
    return {
      wish: `${nameOf(say.isHarvest)} for good${kept}`,
      judges: `seeks ${nameOf(say.isHarvest)}`,
      criterion: `has ${nameOf(say.isHarvest)} if it goes on for good${kept}`,
    };
  },
  results(problem, say) {
    const limits = limitsInWords(problem, say);
    const held: Gauge = {
      label: `Chance of keeping ${limits}`,
      fact: `Keeps ${limits}`,
      of: (futures) => futures.held,
    };
    return {
      gauge: limits ? held : undefined,
      needless: () => `no action pays for itself in these ${say.steps}`,
      failure: ({ chance, futures }) =>
        `Keeping ${limits} is out of reach${chance.certain ? "" : `: ${tooUnsure(problem, say, futures.held)}`}.`,
      chances: ({ futures }) =>
        limits && `The chance of keeping ${limits} for ${say.span(problem.years)} is ${say.odds(futures.held)}.`,
      certainty: () => "",
      merit(other, plan, certain) {
        const odds = limits && !certain ? `, and keeps ${limits} in ${say.odds(other.futures.held)} of futures` : "";
        return `${say.balance(other)} over ${say.span(problem.years)}${odds}, where this plan ${say.balance(plan)}`;
      },
    };
  },
};
