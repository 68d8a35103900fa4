/** A head-count, a band or none left, by a date and from then on, at the least cost. */

import type { Model, Target } from "../engine/types.gen.ts";
import {
  type Aim,
  type Blank,
  type Choice,
  costMerit,
  type Gauge,
  lengthBlank,
  type Phrase,
  type Problem,
  type Restatement,
  type Say,
  stepsLabel,
  tooUnsure,
  waiting,
} from "./aim.ts";
import { hasMoney } from "./money.ts";
import { titleCase } from "./names.ts";
import { dueStep } from "./record.ts";

/** A first target is this share of today's count away from it. */
const FIRST_MOVE = 0.5;
/** A first band's far side is this share from its near one. */
const FIRST_WIDTH = 1 / 3;

/** A first target where there are none today. */
const FIRST_FOUNDED = 50;

const twoFigures = (count: number) => Number(count.toPrecision(2));

const proposed = ({ today, years }: Problem, isPest: boolean): Target => ({
  count: twoFigures(today * (isPest ? 1 - FIRST_MOVE : 1 + FIRST_MOVE)) || (isPest ? 0 : FIRST_FOUNDED),
  by: Math.ceil(years / 2),
});

/** A problem with this aim always has one. */
const targetIn = ({ target, years }: Problem): Target => target ?? { count: 0, by: years };

/** The target that was last stated, unless it was none left. */
function startingTarget(model: Model, problem: Problem, isPest: boolean): Target {
  const stated = model.settings?.decision?.target;
  return stated?.count ? stated : proposed(problem, isPest);
}

/** The least and the most, as they were typed. The count is the side that the goal works toward. */
const sidesOf = ({ count, limit = count }: Target, isPest: boolean): [number, number] =>
  isPest ? [limit, count] : [count, limit];

/** A band has no direction of its own. The work is toward it from today's count or, from within it, against the trend. */
export function band([low, high]: [number, number], by: number, today: number, lambda: number): Restatement {
  const isPest = today > high || (today >= low && lambda > 1);
  return isPest
    ? { goal: "decrease", target: { count: high, limit: low, by } }
    : { goal: "increase", target: { count: low, limit: high, by } };
}

/** Gives a target of one side the other, and keeps its own. */
export function withBothSides(model: Model, problem: Problem, lambda: number): Restatement {
  const isPest = model.goal === "decrease";
  const target = startingTarget(model, problem, isPest);
  const { limit = twoFigures(target.count * (isPest ? 1 - FIRST_WIDTH : 1 + FIRST_WIDTH)) } = target;
  return band(sidesOf({ ...target, limit }, isPest), target.by, problem.today, lambda);
}

function dates(problem: Problem, say: Say): Phrase[] {
  const target = targetIn(problem);
  const within: Blank = {
    label: stepsLabel(say, "to reach the target"),
    value: target.by,
    paths: ["target.by"],
    isTime: true,
    set: (by) => ({ target: { ...target, by } }),
  };
  return [
    ["within", within, `${say.stepsFor(target.by)},`],
    [`held until ${say.step}`, lengthBlank(problem, say), waiting(problem)],
    ["at the least cost,"],
  ];
}

const isNoneLeft = ({ count, limit }: Target, isPest: boolean) => isPest && count === 0 && limit === undefined;

const oneSide = (label: string, goal: Model["goal"]): Choice => ({
  label,
  isStated: (problem, isPest) => targetIn(problem).limit === undefined && isPest === (goal === "decrease"),
  start(model, problem) {
    const target = startingTarget(model, problem, goal === "decrease");
    const [low, high] = sidesOf(target, model.goal === "decrease");
    return {
      goal,
      target: model.settings?.decision?.target && { count: goal === "decrease" ? high : low, by: target.by },
    };
  },
  sentence(problem, say) {
    const target = targetIn(problem);
    const set = (count: number) => ({ target: { ...target, count } });
    return [[{ label: "Target count", value: target.count, paths: ["target.count"], set }], ...dates(problem, say)];
  },
});

const between: Choice = {
  label: "between",
  isStated: (problem) => targetIn(problem).limit !== undefined,
  start: withBothSides,
  sentence(problem, say) {
    const target = targetIn(problem);
    const [low, high] = sidesOf(target, say.isPest);
    const side = (label: string, value: number, sides: (value: number) => [number, number]): Blank => ({
      label,
      value,
      paths: ["target.count", "target.limit"],
      set: (count, lambda) => band(sides(count), target.by, problem.today, lambda),
    });
    return [
      [side("Least count", low, (count) => [count, high]), "and", side("Most count", high, (count) => [low, count])],
      ...dates(problem, say),
    ];
  },
};

const noneLeft: Choice = {
  label: "none left",
  isStated: (problem, isPest) => isNoneLeft(targetIn(problem), isPest),
  start: (_, { years }) => ({ goal: "decrease", target: { count: 0, by: years } }),
  sentence(problem, say) {
    const target = targetIn(problem);
    if (target.by !== problem.years || problem.after > 0) return [[], ...dates(problem, say)];
    // Once none are left there is nothing to hold, so one date serves.
    const within = {
      ...lengthBlank(problem, say),
      set: (years: number) => ({ years, target: { count: 0, by: years } }),
    };
    return [[], ["within", within, `${say.stepsFor(target.by)},`], ["at the least cost,"]];
  },
};

/** "300 or fewer within 5 years". */
function goalOf(problem: Problem, say: Say): string {
  const target = targetIn(problem);
  const within = `within ${say.span(dueStep(target, say.now))}`;
  if (isNoneLeft(target, say.isPest)) return `none left ${within}`;
  if (target.limit === undefined) return `${say.number(target.count)} or ${say.isPest ? "fewer" : "more"} ${within}`;
  return `${sidesOf(target, say.isPest).map(say.number).join(" to ")} ${within}`;
}

const gauge: Gauge = { label: "Chance of keeping to the target", fact: "Keeps to the target", of: ({ held }) => held };

export const targetAim: Aim = {
  seeksLeastCost: true,
  // A least cost must count any income and damage, as the aim of the best value does.
  suits: (model) => !hasMoney(model),
  choices: [oneSide("at least", "increase"), oneSide("at most", "decrease"), between, noneLeft],
  terms: (model, problem) => ({
    target: model.settings?.decision?.target ?? proposed(problem, model.goal === "decrease"),
  }),
  words: (problem, say, often) => ({
    wish: `${goalOf(problem, say)}, held to the end of ${say.span(problem.years + problem.after)}${often}, at the least cost`,
    judges: "seeks the cheapest way to a head-count",
    criterion: `costs least while meeting the target${often}`,
  }),
  results(problem, say) {
    const [target, goal, end] = [targetIn(problem), goalOf(problem, say), problem.years + problem.after];
    const isHeld = dueStep(target, say.now) < end && !isNoneLeft(target, say.isPest);
    // A band can be missed on either side, so no one count is the nearest.
    const nearest = (count: number | undefined, sure = "") =>
      count !== undefined &&
      target.limit === undefined &&
      `the nearest ${isHeld ? "that can be held" : "count"}${sure} is ${say.beside(count, target.count)}`;
    return {
      gauge,
      needless: () => `no action is needed to have ${goal}`,
      failure({ chance, futures, shortfall }) {
        const reason = chance.certain ? nearest(shortfall?.nearest) : tooUnsure(problem, say, futures.held);
        return `Having ${goal}${isHeld ? ", and staying there," : ""} is out of reach${reason ? `: ${reason}` : ""}.`;
      },
      chances({ shortfall }, against) {
        if (!shortfall)
          return `The chance of having ${goal}${isHeld ? ", and staying there," : ""} is ${against(gauge.of)}.`;
        const count = nearest(shortfall.nearest, `, ${say.percent(problem.confidence)} sure,`);
        return count ? `${titleCase(count)}.` : "";
      },
      certainty: ({ reachable }) =>
        reachable ? `There are ${goal}${isHeld ? `, and it stays so to the end of ${say.step} ${end}` : ""}.` : "",
      merit: costMerit(say, gauge, "meets the target", "misses the target"),
    };
  },
};
