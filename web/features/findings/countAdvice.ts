/** The advice for an aim in numbers. */

import type { Model, ProgrammeChance, Warning } from "../../engine/types.gen.ts";
import type { Gauge } from "../../model/aim.ts";
import { EVERYONE, groupLabel } from "../../model/groups.ts";
import { stageNames } from "../../model/names.ts";
import { nounOf } from "../../model/noun.ts";
import { aimOf } from "../../model/problem.ts";
import { dueStep, recordedCounts, recordedSteps } from "../../model/record.ts";
import type { Answer } from "../../state/analysis.ts";
import { isRunaway, laterCount, number, oddsOf, percent, titleCase } from "../../ui/format.ts";
import { sinceStart, stepWord } from "../../ui/timeWords.ts";
import { type Advice, sentences, type Tried } from "./advice.ts";
import { resultWords } from "./aimWords.ts";
import { undoingInWords } from "./assumptions.ts";
import { balanceOdds, levelHeadline, whyChart } from "./balance.ts";
import { moneyInWords } from "./costs.ts";
import { evidenceOf, hasNearTip, tipsInWords } from "./evidence.ts";
import { bestJob, jobHeadline, jobInWords } from "./job.ts";
import { roundingCautions } from "./rounding.ts";
import { rulesInWords } from "./rules.ts";
import { acts, bestAt, costInWords, isRuled, roughMoney } from "./schedule.ts";
import { latestInWords, scopeInWords, toCome } from "./toCome.ts";

const idleness = (model: Model) => (recordedSteps(model) > 0 ? "no more action" : "no action");

function orders({ request: { model }, result }: Tried): string {
  if (!isRuled(result)) return jobHeadline(result, model);
  const fixed = jobInWords(result, model);
  return sentences(fixed && `${titleCase(fixed)}.`, rulesInWords(result, model));
}

/** A headline that finds against the plan, or that there is none to make. It is empty for a sound one. */
function objection({ request: { model, worth }, result }: Answer<"decide">): string {
  const { verdict, shortfall, futures, chance } = result;
  const [words, best] = [resultWords(model), bestAt(result, model)];
  if (shortfall || verdict === "fails") return words.failure(result, best);
  const isKeptUp = toCome(result, model).cost > 0;
  const nothing = isKeptUp ? `Pay only the upkeep, ${costInWords(result, model)}` : "Spend nothing";
  if (verdict === "needless") return `${nothing}: ${words.needless(chance.certain)}.`;
  if (verdict === "useless")
    return `${nothing}: no action that ${recordedSteps(model) > 0 ? "what is left of " : ""}this budget can buy would help.`;
  if (verdict === "sound") return "";
  return worth !== undefined && futures.costPerHead !== null && futures.costPerHead > worth
    ? `${best} is not worth its cost: each ${nounOf(model).one} costs ${roughMoney(futures.costPerHead, model)}.`
    : `${best} changes very little.`;
}

/** The plan that a headline has found against. Only one about a target or an offset leaves its cost unsaid. */
function overruled(answer: Answer<"decide">): string {
  const { request, result } = answer;
  if (isRuled(result)) return `The best plan has a rule. ${orders(answer)}`;
  return sentences(
    bestJob(result, request.model),
    result.shortfall && `It costs ${costInWords(result, request.model)}.`,
  );
}

function course({ request, result }: Tried): string {
  const { model, of = EVERYONE, years, after = 0, under } = request;
  const subject = of === EVERYONE ? "the population" : `the count (${groupLabel(stageNames(model), of)})`;
  const final = result.futures.median.at(-1);
  const [start] = result.futures.median;
  const about = result.chance.certain || isRunaway(final, start) ? "" : "about ";
  const ending = final === 0 ? "none" : `${about}${laterCount(final, start)}`;
  const against = acts(result, model)
    ? `, against ${laterCount(result.noAction.futures.median.at(-1), start)} with ${idleness(model)}`
    : "";
  return `${under ? `With “${under}”, ${subject}` : titleCase(subject)} goes from ${latestInWords(result, model)} to ${ending} after ${sinceStart(years + after, model)}${against}.`;
}

/** A ceiling is set far from here, and can be why a plan gains so little. A group's count cannot show whether it binds. */
function heldDown({ request: { ceiling, of = EVERYONE }, result }: Tried): string {
  const most = Math.max(...result.futures.median, ...result.noAction.futures.median);
  return ceiling && (of !== EVERYONE || most >= 0.9 * ceiling)
    ? `The total cannot pass ${number(ceiling)}, which is what the habitat holds.`
    : "";
}

/** The engine forgives a miss that sampling could explain, so a sound plan may show a little less than was asked. */
function nearMiss({ request: { confidence }, result: { reachable, futures } }: Answer<"decide">): string {
  const [held, wanted] = [futures.held ?? 1, confidence ?? 0];
  return reachable && held < wanted && oddsOf(held) !== oddsOf(wanted)
    ? `That many cannot tell ${oddsOf(held)} from the ${oddsOf(wanted)} that you asked for.`
    : "";
}

/** Left unsaid, a plan that is surer than was asked would look like waste. */
function promised({ request: { model, confidence = 0 }, result }: Answer<"decide">): string {
  return acts(result, model) && oddsOf(result.promise) !== oddsOf(confidence)
    ? `It is held to ${oddsOf(result.promise)}, so that the whole programme stays ${oddsOf(confidence)} sure: the risk of the ${stepWord(model)}s that have gone safely is not spent again.`
    : "";
}

/** Counting brings an error with it. Left unsaid, its toll on the odds would look like the harm of counting. */
function doubtedToday({ model, adapt }: Answer<"decide">["request"]): string {
  const isBorrowed = adapt && model.countError && model.populationError === undefined && recordedSteps(model) === 0;
  return isBorrowed
    ? `Today's count is now taken to be out by ${percent(model.countError)} too, which can lower the odds. If it is surer, give it its own error under Today's counts.`
    : "";
}

function unvaried(chance: ProgrammeChance): string | undefined {
  if (chance.certain)
    return "Every rate and effect is taken as exact, and every year as alike. Real numbers will stray from this forecast, perhaps far.";
  if (!chance.varies && !chance.catastrophes)
    return "The model has no good or bad years, so the true odds are less sure than these.";
  return undefined;
}

function doubted(answer: Answer<"decide">): string {
  const [doubt] = answer.result.doubts;
  if (hasNearTip(answer)) return tipsInWords(answer, 1);
  return doubt
    ? `The odds hold only if the true rates and effects lie within the ranges given, above all “${doubt.label}”.`
    : "The rates and the actions' effects are taken as known, so the true odds are less sure than these.";
}

/** What is said alike of the recommended plan and of the user's own. */
function account(tried: Tried) {
  const { request, result } = tried;
  const { model, years, target } = request;
  const { futures, noAction } = result;
  const { certain } = result.chance;
  const words = resultWords(model);
  const beside = (of: Gauge["of"]) =>
    oddsOf(of(futures) ?? 0) +
    (acts(result, model) ? `, against ${oddsOf(of(noAction.futures) ?? 0)} with ${idleness(model)}` : "");
  return {
    model,
    plan: result,
    odds: certain ? undefined : words.chances(result, beside),
    money: sentences(balanceOdds(tried), !aimOf(model).isForGood && moneyInWords(tried)),
    certain,
    counts: {
      years,
      counted: (request.of ?? EVERYONE) === EVERYONE ? recordedCounts(model) : [],
      target: target && { ...target, by: dueStep(target, recordedSteps(model)) },
      threshold: words.threshold,
      plan: futures.median,
      noAction: noAction.futures.median,
      fan: certain ? undefined : futures.fan,
    },
  };
}

export function countAdvice(answer: Answer<"decide">): Advice {
  const { request, result } = answer;
  const { model } = request;
  const { certain, runs } = result.chance;
  const against = objection(answer);
  const level = result.returns && result.reachable ? levelHeadline(result.returns, model) : "";
  return {
    ...account(answer),
    lead: level || against || orders(answer),
    orders: level ? against || orders(answer) : undefined,
    why: (height) => whyChart(answer, height),
    outcome: sentences(
      level && (against || orders(answer)),
      scopeInWords(result, model),
      against && acts(result, model) && overruled(answer),
      course(answer),
      heldDown(answer),
      certain && resultWords(model).certainty(result),
      !result.reachable && doubtedToday(request),
    ),
    standing: certain
      ? "Nothing that bears on the count is uncertain, so there are no odds to give."
      : sentences(
          `Tested on ${number(runs)} futures, and counts are their medians.`,
          result.reachable && doubtedToday(request),
          nearMiss(answer),
          promised(answer),
        ),
    // The headline says that a target is out of reach.
    warnings: [...result.warnings.filter(({ code }) => code !== "out-of-reach"), ...roundingCautions(result, model)],
    evidence: request.planOnly ? undefined : evidenceOf(answer),
    undoing: result.undoing ? undoingInWords(model, result.undoing) : undefined,
    caveat: unvaried(result.chance) ?? doubted(answer),
  };
}

/** One of the user's scenarios, told as the recommendation is. */
export function scenarioAdvice(tried: Tried, warnings: Warning[]): Advice {
  const { model } = tried.request;
  const { result } = tried;
  return {
    ...account(tried),
    lead: jobInWords(result, model) || isRuled(result) ? orders(tried) : "Buy nothing.",
    outcome: sentences(scopeInWords(result, model), course(tried), heldDown(tried)),
    warnings,
    caveat: unvaried(result.chance) ?? "The odds hold only if the true rates and effects are as the model gives them.",
  };
}

/** What steady effort would give up. It is empty if the plan is steady without being asked. */
export function steadinessInWords({ request: { model, steady: isAsked }, result }: Answer<"decide">): string {
  const { steady, chance } = result;
  if (isAsked) return "This is the best programme with steady effort.";
  if (!steady) return "";
  const isSaid = aimOf(model).seeksLeastCost || steady.cost === result.cost;
  return sentences(
    `Steady effort is easier to fund and staff. The best steady programme ${resultWords(model).merit(steady, result, chance.certain)}.`,
    !isSaid && `It costs ${costInWords(steady, model)}.`,
  );
}
