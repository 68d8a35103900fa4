/** What the Portfolio's analyses find, in sentences. */
import type { Calls, Model, PortfolioResult } from "../../engine/types.gen.ts";
import { sum } from "../../model/numbers.ts";
import { asShare, finePercent, list, number, oddsOf } from "../../ui/format.ts";
import { outlay } from "../../ui/priceWords.ts";
import { spendInWords } from "./plan.ts";

function safest({ shares, probability, actions }: PortfolioResult, basis = "On long-run growth alone"): string {
  if (!shares) return "The actions cannot be compared for this model.";
  if (probability === 0) return "No split can deliver that much.";
  const used = actions
    .map(({ name }, a) => ({ name, share: shares[a] ?? 0 }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => b.share - a.share);
  if (used.length === 1) return `${basis}, the safest split is all on ${used[0]?.name}.`;
  const named = used.slice(0, 3).map(({ name, share }) => `${asShare(share)} on ${name}`);
  return `${basis}, the safest split is ${list(used.length > 3 ? [...named, "the rest as in the table"] : named)}.`;
}

function prospect(result: PortfolioResult, model: Model, bounded: boolean): string | undefined {
  const { threshold, probability, shareRanges, shares } = result;
  if (threshold === null || !probability || !shareRanges || !shares) return undefined;
  const [helps, harms] = model.goal === "decrease" ? ["lowers", "raises"] : ["raises", "lowers"];
  const size = finePercent(Math.abs(threshold * result.amount) / result.lambda);
  const outcome = `${outlay(result.amount, model)} ${threshold < 0 ? `${harms} λ by at most` : `${helps} λ by at least`} ${size}`;
  const odds =
    probability === 1 && bounded
      ? `Within the ranges given, it is certain that ${outcome}, if returns stay at today's rate.`
      : `The chance is then ${oddsOf(probability)} that ${outcome}, if returns stay at today's rate.`;
  const lead = shares.indexOf(Math.max(...shares));
  const [low = 0, high = 0] = shareRanges[lead] ?? [];
  return high - low < 0.005
    ? odds
    : `${odds} Any share from ${asShare(low)} to ${asShare(high)} for ${result.actions[lead]?.name} can be just as sure.`;
}

/** No chance is headlined where the method's assumptions fail. */
export function splitStory(result: PortfolioResult, model: Model, bounded: boolean): [lead: string, detail?: string] {
  const better = "“Everything uncertain” gives the split and its chance on the exact λ.";
  if (result.check?.holds === false)
    return [
      "This quick method does not hold here, so its split should not be relied on.",
      `${better} ${safest(result, "By this method")}`,
    ];
  if (result.warnings.some(({ code }) => code === "lopsided"))
    return [safest(result), `That is by a quick method, whose chances are too hopeful here. ${better}`];
  return [safest(result), prospect(result, model, bounded)];
}

export function robustLead(
  { spend, probability }: Calls["robustPlan"]["result"],
  model: Model,
  target: number,
): string {
  const goal = `λ = ${number(target, 6)}`;
  if (probability < 0.001 && sum(spend) > 0)
    return `No split has a real chance of ${goal}, not even ${spendInWords(spend, model)}.`;
  return sum(spend) > 0
    ? `The best chance of ${goal} comes from ${spendInWords(spend, model)}.`
    : `Nothing that this sum can buy raises the chance of ${goal}.`;
}

/** The input most worth knowing, if any clearly is. */
export const mostInformative = ({ inputs }: Calls["information"]["result"]) =>
  inputs.find(({ gain, standardError }) => gain > 2 * standardError && gain >= 0.0005);

export function informationLead(result: Calls["information"]["result"], target: number): string {
  const [top, goal] = [mostInformative(result), `the chance of reaching λ = ${number(target, 6)}`];
  return top
    ? `Knowing ${top.label.replace(/^(Cost|Effect) of /, (start) => `the ${start.toLowerCase()}`)} would do most for ${goal}.`
    : `No single measurement would clearly raise ${goal}.`;
}
