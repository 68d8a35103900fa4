/** What each action does for the worst of each future, in sentences. */
import type { Calls, Model, OutlookGain, OutlookRelief, OutlookRiskResult } from "../../engine/types.gen.ts";
import { pricedNames } from "../../model/purchases.ts";
import { duration, number, sampledChance } from "../../ui/format.ts";
import { outlay, unitOutlay } from "../../ui/priceWords.ts";
import { falling, falls, isRandom } from "./risk.ts";

type Request = Calls["risk"]["request"];

export const MEASURES = {
  minimum: { name: "the expected minimum", title: "Expected minimum population" },
  average: { name: "the average total", title: "Average population over the years" },
};

export const rankedReliefs = ({ actions, measure }: OutlookRiskResult, model: Model) =>
  actions
    .filter(({ name }) => pricedNames(model).includes(name))
    .sort((p, q) => q[measure].perMoney - p[measure].perMoney);

export const errorPerMoney = ({ spend }: OutlookRelief, gain: OutlookGain) =>
  spend > 0 ? gain.standardError / spend : 0;

export const leavesMoney = ({ unspent }: OutlookRelief, budget: number) => unspent > 0.001 * budget;

function baseline({ model, years, threshold, runs }: Request, result: OutlookRiskResult): string {
  const level = `With no action ${MEASURES[result.measure].name} over ${duration(years, model)} is ${number(result.measure === "minimum" ? result.expectedMinimum : result.average)}`;
  return isRandom(result)
    ? `${level}, and the chance of ${falling(threshold)} is ${sampledChance(result.extinction, runs)}.`
    : `${level}, and the population ${result.extinction > 0 ? "" : "never "}${falls(threshold)}, as every year is alike in this model.`;
}

export function reliefStory(request: Request, result: OutlookRiskResult): [lead: string, detail: string] {
  const { model, budget, over } = request;
  const { measure } = result;
  const { name: measured } = MEASURES[measure];
  const moves = model.goal === "decrease" ? "lowers" : "raises";
  const ranked = rankedReliefs(result, model);
  const [best, second] = ranked;
  if (!result.best || !best)
    return [
      `None of these actions ${moves} ${measured} with ${outlay(budget, model, over)}.`,
      baseline(request, result),
    ];
  const most = ranked.find(({ name }) => name === result.most);
  const buys = (relief: OutlookRelief, on = "") =>
    `${outlay(relief.spend, model, over)}${on} ${moves} ${measured} by ${number(relief[measure].value)}`;
  const unclear =
    second &&
    best[measure].perMoney - second[measure].perMoney <
      2 * Math.hypot(errorPerMoney(best, best[measure]), errorPerMoney(second, second[measure]));
  const detail = [
    leavesMoney(best, budget) && `That leaves ${unitOutlay(best.unspent, model, over)} unspent.`,
    most && most !== best && `${most.name} does most in all: ${buys(most)}.`,
    baseline(request, result),
  ];
  return [
    unclear
      ? `These runs cannot tell ${best.name} from ${second.name}: ${buys(best, " on the first")}.`
      : `Taken alone, ${best.name} does most for the money: ${buys(best)}.`,
    detail.filter(Boolean).join(" "),
  ];
}
