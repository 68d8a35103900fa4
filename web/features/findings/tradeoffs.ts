/** What two actions' trade-off comes to, in sentences. */
import type { Model, TradeoffPriceResult, TradeoffSwitchingResult } from "../../engine/types.gen.ts";
import { rough } from "../../model/numbers.ts";
import { asShare, list, number } from "../../ui/format.ts";
import { outlay } from "../../ui/priceWords.ts";

export function switchingStory(
  { chi, balance, capped, x, y }: TradeoffSwitchingResult,
  pair: [string, string],
  model: Model,
): [lead: string, detail: string] {
  if (chi === null) return ["These two actions do not both serve the goal.", ""];
  const better = pair[chi >= 1 ? 0 : 1];
  const today = `Today, money for ${pair[0]} buys ${number(chi, 4)} times as much as money for ${pair[1]} (the ratio χ).`;
  if (capped)
    return [
      `The better buy is ${capped.action}, up to its spending cap of ${outlay(capped.spend, model)}.`,
      `${today} Further money can go only to ${pair.find((name) => name !== capped.action)}.`,
    ];
  if (!balance) return [`The better buy is ${better}, for as long as these rates can still move.`, today];
  const side = balance.spend[0] > 0 ? 0 : 1;
  const split =
    balance.share === null
      ? ""
      : `${asShare(balance.share)} to ${pair[0]} and ${asShare(1 - balance.share)} to ${pair[1]}`;
  const reach = `${[x, y][side]?.label} reaches ${number([balance.x, balance.y][side], 4)}, after ${outlay(rough(balance.spend[side]), model)}`;
  if (!balance.stable) {
    const holding = split
      ? `Giving ${split} would keep them equal, but a mix there does worse than either action alone.`
      : "A mix there does worse than either action alone.";
    return [
      "Mixing these two does not pay.",
      `${today} They are equally good buys once ${reach} on ${pair[side]}. ${holding}`,
    ];
  }
  if (balance.spend[side] === 0)
    return [
      split ? `The two are equally good buys, and stay so with ${split}.` : "The two are equally good buys.",
      today,
    ];
  return [
    `The better buy is ${better}, until ${reach}.`,
    `${today} ${split ? `From there the two are equally good, and stay so with ${split}.` : `From there, money for ${pair[1 - side]} does at least as well.`}`,
  ];
}

export function pricesStory(
  { points, mixed, ratio }: TradeoffPriceResult,
  [one, other]: [string, string],
  target: number,
): [lead: string, detail?: string] {
  if (points.length === 0) return ["There are no plans to compare for this target."];
  if (mixed.length === 0) {
    const last = points.findLast(({ spend }) => spend[0] > 0);
    const flips = last && last !== points.at(-1);
    return [
      flips
        ? `Mixing does not pay at these prices: the better buy is ${one}, up to about ${number(last.ratio)} times the price of ${other}.`
        : "Mixing does not pay at any of these prices.",
      `Today the price of ${one} is ${number(ratio)} times that of ${other}.`,
    ];
  }
  const stretches = mixed.map(([from, to]) => {
    const [open, endless] = [from === points[0]?.ratio, to === points.at(-1)?.ratio];
    if (open && endless) return `anything from ${number(from)} to ${number(to)}`;
    return open ? `under ${number(to)}` : endless ? `over ${number(from)}` : `${number(from)} to ${number(to)}`;
  });
  const inside = mixed.some(([from, to]) => from <= ratio && ratio <= to);
  return [
    `Mixing pays when the price of ${one} is ${list(stretches)} times that of ${other}.`,
    `Today that ratio is ${number(ratio)}, so the cheapest way to λ = ${number(target, 6)} uses ${inside ? "both" : "only one of them"}.`,
  ];
}
