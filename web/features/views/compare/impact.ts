/** An impact in the terms of an assessment: its ratios of size and of growth, and the most that can be borne. */

import type { Model, ProgrammeBearable, ProgrammeOption } from "../../../engine/types.gen.ts";
import { problemOf } from "../../../model/problem.ts";
import { recordedSteps } from "../../../model/record.ts";
import { fixed, headCount, number, oddsOf, percent, perStep, roundLimit } from "../../../ui/format.ts";
import { sinceStart, stepWord } from "../../../ui/timeWords.ts";
import { finalOf, sentences } from "../../findings/index.ts";
import { ratioInWords } from "./comparison.ts";

/** `option` takes no action under the impact, and `unharmed` is the final count with none. */
export function impactStory(
  model: Model,
  name: string,
  option: ProgrammeOption,
  unharmed: number,
  certain: boolean,
): [string, string] {
  const { years, after } = problemOf(model);
  const { ratio, ratioRange, growthRatio } = option.futures;
  const change = ratio === null ? "" : `${ratioInWords(ratio)} after ${sinceStart(years + after, model)}: `;
  const [low, high] = ratioRange?.map((end) => fixed(end, 2)) ?? [];
  return [
    `With no action, “${name}” leaves ${change}${certain ? "" : "about "}${headCount(finalOf(option))}, against ${headCount(unharmed)} without it.`,
    sentences(
      ratio !== null &&
        `The ratio of sizes is ${fixed(ratio, 2)}${low === high ? "" : ` (${low} to ${high} in 95% of futures)`}.`,
      growthRatio !== null &&
        `The ratio of growth rates is ${fixed(growthRatio, 4)} for each ${stepWord(model)} since it began.`,
    ),
  ];
}

export function bearableInWords(
  { multiple, toll, unharmed }: ProgrammeBearable,
  model: Model,
  certain: boolean,
): string {
  const { confidence } = problemOf(model);
  const holds = `ends with no fewer than ${recordedSteps(model) > 0 ? "at the start" : "today"}`;
  if (multiple === null && unharmed >= confidence)
    return `At every size of it that was tried, the population ${holds}.`;
  if (multiple === null)
    return `The population can bear none of it: even with no impact, it ${certain ? "falls" : `${holds} in only ${oddsOf(unharmed)} of futures`}.`;
  const most = (size: number) => number(roundLimit(size, "down", 2), 2);
  const size = toll === null ? `${most(multiple)} times this impact` : `a toll of ${most(toll)} ${perStep(model)}`;
  return `The population holds its own up to ${size}: it then ${holds}${certain ? "" : `, ${percent(confidence)} sure`}.`;
}
