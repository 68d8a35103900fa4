/** How the plan changes as the manager wants to be surer. */

import type { Model, ProgrammeDecision } from "../../engine/types.gen.ts";
import { actionNames } from "../../model/names.ts";
import { aimOf } from "../../model/problem.ts";
import { asShare, headCount, percent } from "../../ui/format.ts";
import { sentences, toward } from "./advice.ts";
import { finalOf, priceOf, spentOn } from "./alone.ts";
import { balanceInWords } from "./balance.ts";
import type { Story } from "./plan.ts";
import { toCome } from "./toCome.ts";

/** A smaller change in an action's share of the money is within the noise of two searches. */
const NOTABLE_SHIFT = 0.1;

export interface Level {
  confidence: number;
  plan: ProgrammeDecision;
}

function shift(low: Level, high: Level, model: Model): string {
  const shareIn = ({ plan }: Level, a: number) => spentOn(plan, a, model) / (toCome(plan, model).cost || 1);
  const [most] = actionNames(model)
    .map((name, a) => ({ name, from: shareIn(low, a), to: shareIn(high, a) }))
    .sort((p, q) => q.to - q.from - (p.to - p.from));
  if (!most || most.to - most.from < NOTABLE_SHIFT) return "the split of the money hardly changes";
  return `the share of the money on ${most.name} goes from ${asShare(most.from)} to ${asShare(most.to)}`;
}

/** The levels rise in confidence. */
export function surenessStory(levels: Level[], model: Model): Story {
  const { seeksLeastCost, isForGood } = aimOf(model);
  const reached = levels.filter(({ plan }) => plan.reachable);
  const [low, high] = [reached[0], reached.at(-1)];
  const sure = (level?: Level) => `${percent(level?.confidence)} sure`;
  if (!low || !high) return [`Even being ${sure(levels[0])} of the aim is out of reach.`, ""];
  const canSplit = actionNames(model).length > 1;
  const split = canSplit ? `From ${percent(low.confidence)} to ${sure(high)}, ${shift(low, high, model)}.` : "";
  if (isForGood && low.plan.futures.held === null)
    return [
      "With no floor or ceiling, being surer changes nothing.",
      "The plan has the best mean value. Give a limit on the count in Decision.",
    ];
  if (isForGood) {
    const told = (level: Level) => `${balanceInWords(level.plan, model)} when ${sure(level)}`;
    return [`The plan ${told(high)}${low === high ? "" : `, and ${told(low)}`}.`, low === high ? "" : split];
  }
  if (seeksLeastCost) {
    const beyond = levels[levels.indexOf(high) + 1];
    const against = low === high ? "" : `, against ${priceOf(low.plan, model)} to be ${sure(low)}`;
    return [
      `Being ${sure(high)} costs ${priceOf(high.plan, model)}${against}.`,
      sentences(beyond && `Being ${sure(beyond)} is out of reach.`, low !== high && split),
    ];
  }
  const [from, to] = [low, high].map(({ plan }) => headCount(finalOf(plan)));
  const assured = (level: Level) => `${headCount(level.plan.futures.assured)} when ${sure(level)}`;
  const assures = `The plan assures ${toward(model) > 0 ? "at least" : "at most"} ${assured(low)}, and ${assured(high)}.`;
  const typical = `The typical count ${from === to ? `stays at ${to}` : `goes from ${from} to ${to}`}.`;
  return canSplit ? [split, sentences(assures, typical)] : [assures, typical];
}
