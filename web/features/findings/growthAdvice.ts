/** The advice for long-run growth, which needs no counts. Numbers are told for every 100 today. */
import type { Model, ProgrammeGrowthOption } from "../../engine/types.gen.ts";
import type { TableData } from "../../formats/tableText.ts";
import { nounOf } from "../../model/noun.ts";
import { isPriced } from "../../model/purchases.ts";
import { isSampled } from "../../model/requests.ts";
import type { Answer } from "../../state/analysis.ts";
import { duration, headCount, lambda, number, oddsOf, percent, perStep, titleCase } from "../../ui/format.ts";
import { shown } from "../../ui/Table.tsx";
import { type ActionVerdict, inThePlan } from "./actionVerdicts.ts";
import { type Advice, EVIDENCE, type Evidence, sentences, toward } from "./advice.ts";
import { bestJob, jobHeadline } from "./job.ts";
import { bestAt, costInWords, roughMoney, usedActions } from "./schedule.ts";

type Growth = Answer<"decideGrowth">;

const per100 = ({ index }: ProgrammeGrowthOption) => index.map((multiple) => 100 * multiple);
const ending = (option: ProgrammeGrowthOption) => per100(option).at(-1) ?? 0;

/** "growth of 2% a year". */
const pace = (rate: number, model: Model) =>
  Math.abs(rate - 1) < 5e-5
    ? "steady numbers"
    : `${rate > 1 ? "growth" : "a decline"} of ${percent(Math.abs(rate - 1))} ${perStep(model)}`;

/** "stop the decline", in the form that follows "to". */
function success({ model, target = 1 }: Growth["request"]): string {
  if (target !== 1) return `reach ${pace(target, model)}`;
  return toward(model) > 0 ? "keep numbers from falling" : "keep numbers from rising";
}

function leadOf({ request, result }: Growth): string {
  if (result.verdict === "useless") return "Spend nothing: no action that this budget can buy would help.";
  const best = bestAt(result, request.model);
  if (result.verdict === "poor") return `${best} changes very little.`;
  if (result.verdict === "fails") return `${best} does not ${success(request)}.`;
  return jobHeadline(result, request.model);
}

function evidenceOf({ request: { model }, result }: Growth): Evidence[] {
  const { runnerUp, without, probability } = result;
  const rival = runnerUp?.cost ? `the best plan without ${without}` : "no action";
  const several = (model.actions?.filter(isPriced).length ?? 0) > 1;
  return [
    {
      title: EVIDENCE.why,
      text: runnerUp
        ? `The runner-up, ${rival}, gives ${pace(runnerUp.lambda, model)}, against ${pace(result.lambda, model)}.`
        : "No action was found that is worth buying for this aim.",
      more: { label: "See what each action buys", view: "value" },
    },
    {
      title: EVIDENCE.tips,
      text: `An aim in numbers could, since the next years can favour another plan than the long run does.${several ? " So could a change in prices." : ""}`,
      more: several
        ? { label: "See which prices would", view: "value", part: "prices" }
        : { label: "See other budgets", view: "value", part: "plan" },
    },
    {
      title: EVIDENCE.next,
      text: model.population?.some(Boolean)
        ? "Nothing is ranked for this aim. An aim in numbers ranks each rate and effect that has a range or a sample size."
        : "Today's count in each stage. Even a rough one gives numbers, and the odds over good and bad years.",
      more:
        probability === null
          ? { label: "See which rates matter", view: "growth" }
          : { label: "See what measuring is worth", view: "portfolio", part: "information" },
    },
  ];
}

function standing({ request, result: { probability } }: Growth): string {
  if (probability === null)
    return request.model.observations?.length
      ? "No rate or effect has a range or a sample size, and long-run growth leaves out good and bad years, so there are no odds to give."
      : "Nothing that bears on growth is uncertain, so there are no odds to give.";
  return `Tested on ${number(request.samples)} draws from the ranges${isSampled(request.model) ? " and the sampling error" : ""}.`;
}

/** It has no odds or evidence if it drew no samples. */
export function growthAdvice(answer: Growth): Advice {
  const { request, result } = answer;
  const { model, years } = request;
  const { noAction, probability } = result;
  const against = (other: string) => (result.cost > 0 ? `, against ${other} with no action` : "");
  const plain = {
    model,
    plan: result,
    lead: leadOf(answer),
    outcome: `${result.verdict === "sound" || result.cost === 0 ? "" : `${bestJob(result, model)} `}In the long run that gives ${pace(result.lambda, model)} (λ = ${lambda(result.lambda)})${against(pace(noAction.lambda, model))}. Every 100 today become ${headCount(ending(result))} in ${duration(years, model)}${result.cost > 0 ? `, not ${headCount(ending(noAction))}` : ""}.`,
    counts: { years, plan: per100(result), noAction: per100(noAction), relative: true },
    warnings: result.warnings,
  };
  if (request.samples === undefined) return plain;
  return {
    ...plain,
    odds:
      probability === null
        ? undefined
        : `Its chance to ${success(request)} is ${oddsOf(probability)}${against(oddsOf(noAction.probability ?? 0))}.`,
    certain: probability === null,
    standing: standing(answer),
    evidence: evidenceOf(answer),
    caveat:
      "This is long-run growth at constant rates. It leaves out good and bad years, so real numbers will stray from it.",
  };
}

/** No action, the plan and its runner-up. */
export function growthOptions({ request: { model, years }, result }: Growth): TableData {
  const { noAction, runnerUp, without } = result;
  const row = (name: string, option: ProgrammeGrowthOption) => [
    name,
    shown(option.lambda, (rate) => titleCase(pace(rate, model))),
    shown(ending(option), headCount),
    shown(option.cost, (cost) => roughMoney(cost, model)),
  ];
  const span = duration(years, model);
  return {
    columns: ["Option", "In the long run", `For every 100, after ${span}`, `Cost over ${span}`],
    rows: [
      row("No action", noAction),
      row("Recommended plan", result),
      ...(runnerUp?.cost ? [row(`The best plan without ${without}`, runnerUp)] : []),
    ],
  };
}

export function growthVerdicts({ request: { model, years }, result }: Growth): ActionVerdict[] {
  const used = usedActions(result, model);
  const gain = toward(model) * (ending(result) - ending(result.noAction));
  const verdict = inThePlan(result.verdict);
  const lone = `${costInWords(result, model)} leaves ${headCount(gain)} ${toward(model) > 0 ? "more" : "fewer"} after ${duration(years, model)} for every 100 today.`;
  const price = gain > 0 && `If there are 100 today, that is ${roughMoney(result.presentCost / gain, model)} each.`;
  const part = (name: string) =>
    name === result.without && result.runnerUp
      ? `Without it, every 100 become ${headCount(ending(result.runnerUp))} at best, not ${headCount(ending(result))}.`
      : "It is part of the best mix.";
  return (model.actions ?? []).map((action) => {
    const { name } = action;
    if (used.some((one) => one.action === action))
      return { name, verdict, reason: used.length === 1 ? sentences(lone, price) : part(name) };
    if (!isPriced(action))
      return { name, verdict: "not judged", reason: `It moves ${nounOf(model).many}, so it needs an aim in numbers.` };
    const reason =
      used.length > 0 ? "The plan serves the aim better." : "It does not help this aim, or the budget cannot buy it.";
    return { name, verdict: "not in the plan", reason };
  });
}
