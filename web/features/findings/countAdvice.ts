/** The advice for an aim in numbers: first at best estimates, and then across futures. */
import type {
  ProgrammeDecisionRequest,
  ProgrammeOption,
  ProgrammeRequest,
  ProgrammeShortfall,
  Target,
  Warning,
} from "../../engine/types.gen.ts";
import { EVERYONE, groupLabel } from "../../model/groups.ts";
import { stageNames } from "../../model/names.ts";
import type { Answer } from "../../state/analysis.ts";
import { duration, headCount, number, percent } from "../../ui/format.ts";
import { stepSpan } from "../../ui/timeWords.ts";
import { type Advice, oddsOf, roughMoney, sentences, toward } from "./advice.ts";
import { evidenceOf, hasNearTip, meritInWords, passing, tipsInWords } from "./evidence.ts";
import { beside } from "./programme.ts";
import { bestAt, costInWords, type Programme, spendingInWords, usedActions } from "./schedule.ts";

const spanOf = ({ model, years, after = 0 }: ProgrammeRequest) => duration(years + after, model);
const acts = (plan: Programme, { model }: ProgrammeRequest) => usedActions(plan, model).length > 0;

/** "300 or fewer within 5 years". */
const goalOf = ({ count, by }: Target, { model }: ProgrammeRequest) =>
  `${number(count)} or ${toward(model) > 0 ? "more" : "fewer"} within ${duration(by, model)}`;

const isHeld = ({ by }: Target, { years, after = 0 }: ProgrammeRequest) => by < years + after;

/** The headline says that a target is out of reach. */
const unsaid = (warnings: Warning[], ...said: string[]) =>
  warnings.filter(({ code }) => code !== "out-of-reach" && !said.includes(code));

function plainLead(request: ProgrammeRequest, plan: Programme, shortfall: ProgrammeShortfall | null): string {
  const { model, target } = request;
  const spending = acts(plan, request) && spendingInWords(plan, model);
  if (target && shortfall) {
    const held = isHeld(target, request);
    return sentences(
      `${goalOf(target, request)} is out of reach: the nearest ${held ? "that can be held " : ""}is ${beside(shortfall.nearest, target.count)}.`,
      spending && `That takes ${costInWords(plan, model)}.`,
    );
  }
  if (spending) return `Spend ${spending}.`;
  return target
    ? `Spend nothing: with no action there are ${goalOf(target, request)}.`
    : "Spend nothing: no action that this budget can buy would help.";
}

function course(request: ProgrammeRequest, plan: Programme, ends: number[], idle: number[], about: string): string {
  const { model, of = EVERYONE } = request;
  const subject = of === EVERYONE ? "The population" : `The count (${groupLabel(stageNames(model), of)})`;
  const against = acts(plan, request) ? `, against ${headCount(idle.at(-1))} with no action` : "";
  return `${subject} goes from ${headCount(plan.totals[0])} today to ${about}${headCount(ends.at(-1))} after ${spanOf(request)}${against}.`;
}

/** The quick answer. A steady programme stands in if one is wanted, and meets any target that the best does. */
export function firstAdvice(
  { request, result }: Answer<"programme">,
  wantsSteady = false,
): Advice & { plan: Programme } {
  const { model, years, target } = request;
  const { steady, noAction } = result;
  const plan = wantsSteady && steady && !steady.same && steady.reachable ? steady : result;
  return {
    model,
    plan,
    lead: plainLead(request, plan, result.shortfall),
    outcome: course(request, plan, plan.totals, noAction.totals, ""),
    counts: { years, target, plan: plan.totals, noAction: noAction.totals },
    warnings: plan === result ? unsaid(result.warnings) : unsaid(result.warnings, "end-game", "unspent"),
  };
}

function failure({ request, result }: Answer<"decide">): string {
  const { model, target, aim, confidence } = request;
  const { certain } = result.chance;
  const best = bestAt(result, model);
  if (target)
    return `${best} ${certain ? "does not have" : `is less than ${percent(confidence)} sure to have`} ${goalOf(target, request)}.`;
  if (aim === "risk")
    return certain
      ? `${best} does not stop the count ${passing(request)}.`
      : `${best} leaves the risk of ${passing(request)} at ${oddsOf(result.futures.risk ?? 0)}.`;
  return `${best} ${certain ? "does not" : "is unlikely to"} ${toward(model) > 0 ? "stop the decline" : "bring numbers down"}.`;
}

function leadOf(answer: Answer<"decide">): string {
  const { request, result } = answer;
  const { model, target, worth } = request;
  const { verdict, shortfall, futures } = result;
  if (shortfall || verdict === "sound") return plainLead(request, result, shortfall);
  if (verdict === "needless")
    return target
      ? `Spend nothing: no action is needed to have ${goalOf(target, request)}.`
      : `Spend nothing: even with no action there is ${result.chance.certain ? "no" : "hardly any"} risk of ${passing(request)}.`;
  if (verdict === "useless") return "Spend nothing: no action that this budget can buy would help.";
  if (verdict === "fails") return failure(answer);
  const dear = worth !== undefined && futures.costPerHead !== null && futures.costPerHead > worth;
  const reason = dear
    ? `: each individual costs ${roughMoney(futures.costPerHead ?? 0, model)}`
    : ": it changes too little";
  return `${bestAt(result, model)} is not worth its cost${reason}.`;
}

function chances({ request, result }: Answer<"decide">): string {
  const { model, target, aim, confidence } = request;
  const [plan, idle] = [result.futures, result.noAction.futures];
  const pair = (own: number | null, other: number | null) =>
    oddsOf(own ?? 0) + (acts(result, request) ? `, against ${oddsOf(other ?? 0)} with no action` : "");
  if (target)
    return `The chance of having ${goalOf(target, request)}${isHeld(target, request) ? ", and staying there," : ""} is ${pair(plan.held, idle.held)}.`;
  if (aim === "risk") return `The risk of ever ${passing(request)} in that time is ${pair(plan.risk, idle.risk)}.`;
  const [bound, side] = toward(model) > 0 ? ["at least", "above"] : ["at most", "below"];
  return `The chance is ${percent(confidence)} of ending with ${bound} ${headCount(plan.assured)}, and ${oddsOf(plan.improves)} of ending ${side} today's count.`;
}

/** What the aim comes to when every future is the same. */
function certainty({ request, result }: Answer<"decide">): string {
  const { model, target, aim, years, after = 0 } = request;
  if (target && result.futures.held === 1)
    return `There are ${goalOf(target, request)}${isHeld(target, request) ? `, and it stays so to the end of ${stepSpan(model, years + after - 1)}` : ""}.`;
  return aim === "risk" && result.verdict === "sound" ? `The plan stops it ${passing(request)}.` : "";
}

/** A ceiling is set far from here, and can be why a plan gains so little. A group's count cannot show whether it binds. */
function heldDown({ request: { ceiling, of = EVERYONE }, result }: Answer<"decide">): string {
  const most = Math.max(...result.futures.median, ...result.noAction.futures.median);
  return ceiling && (of !== EVERYONE || most >= 0.9 * ceiling)
    ? `The total cannot pass ${number(ceiling)}, which is what the habitat holds.`
    : "";
}

function standing({ request, result }: Answer<"decide">): string {
  const { first, chance } = result;
  const change =
    first && `This replaced the first answer, which ${meritInWords(request, first, result, chance.certain)}.`;
  if (chance.certain)
    return sentences(change, "Nothing that bears on the count is uncertain, so there are no odds to give.");
  const tested = `Tested on ${number(chance.runs)} futures, and counts are their medians.`;
  return sentences(tested, change ?? "The first answer's plan stands.");
}

function caveat(answer: Answer<"decide">): string {
  const { chance, doubts } = answer.result;
  if (chance.certain)
    return "Every rate and effect is taken as exact, and every year as alike. Real numbers will stray from this forecast, perhaps far.";
  if (!chance.varies && !chance.catastrophes)
    return "The model has no good or bad years, so the true odds are less sure than these.";
  const [doubt] = doubts;
  if (hasNearTip(answer)) return tipsInWords(answer, 1);
  return doubt
    ? `The odds hold only if the true rates and effects lie within the ranges given, above all “${doubt.label}”.`
    : "The rates and the actions' effects are taken as known, so the true odds are less sure than these.";
}

export function countAdvice(answer: Answer<"decide">): Advice & { plan: Programme } {
  const { request, result } = answer;
  const { model, years, target, aim } = request;
  const { futures, noAction } = result;
  const { certain } = result.chance;
  return {
    model,
    plan: result,
    lead: leadOf(answer),
    outcome: sentences(
      course(request, result, futures.median, noAction.futures.median, certain ? "" : "about "),
      heldDown(answer),
      certain && certainty(answer),
    ),
    odds: certain ? undefined : chances(answer),
    certain,
    standing: standing(answer),
    counts: {
      years,
      target,
      threshold: aim === "risk" ? request.threshold : undefined,
      plan: futures.median,
      noAction: noAction.futures.median,
      fan: certain ? undefined : futures.fan,
    },
    warnings: unsaid(result.warnings),
    evidence: evidenceOf(answer),
    caveat: caveat(answer),
  };
}

/** What steady effort would give up. It is empty if the plan is steady without being asked. */
export function steadinessInWords(
  request: ProgrammeDecisionRequest,
  plan: ProgrammeOption,
  steady: ProgrammeOption | null,
  certain: boolean,
): string {
  if (request.steady) return "This is the best programme with steady effort.";
  if (!steady) return "";
  const price = request.target || steady.cost === plan.cost ? "" : ` It costs ${costInWords(steady, request.model)}.`;
  return `Steady effort is easier to fund and staff. The best steady programme ${meritInWords(request, steady, plan, certain)}.${price}`;
}
