/** An impact in the terms of an assessment: its ratios of size and of growth, and the most that can be borne. */

import type { Model, ProgrammeBearable, ProgrammeOption } from "../../engine/types.gen.ts";
import { midpoint } from "../../model/actionEdits.ts";
import { isBudgetGuessed, problemOf, settingOf, withOnlyScenario } from "../../model/problem.ts";
import { recordedSteps } from "../../model/record.ts";
import { impactsOf } from "../../model/scenarioEdits.ts";
import { fixed, headCount, number, oddsOf, percent, perStep, roundLimit } from "../../ui/format.ts";
import { sinceStart, stepWord } from "../../ui/timeWords.ts";
import { sentences } from "./advice.ts";
import { finalOf } from "./alone.ts";
import { type Row, ratioInWords, takesNoAction } from "./comparison.ts";

/** `option` takes no action under the impact, and `unharmed` is the final count with none. */
function impactStory(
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

/** A plan on a budget that nobody gave would only distract from an impact. */
export const isOnlyImpacts = (model: Model): boolean =>
  impactsOf(model).length > 0 && isBudgetGuessed(model) && !model.scenarios?.some(({ recommended }) => recommended);

/** The impacts among a comparison's rows. Under one impact, another's row holds both, and is not that impact's own. */
export function impactsIn(model: Model, rows: Row[], certain: boolean) {
  const { under } = problemOf(model);
  const baseline = rows.find(({ kind }) => kind === (under ? "unharmed" : "idle"))?.option;
  return rows.flatMap(({ name, option, effects, index = -1 }) => {
    const scenario = model.scenarios?.[index];
    const isAlone = takesNoAction(scenario) && (!under || name === under);
    if (!scenario || !option || !baseline || !isAlone || !effects?.some(({ change }) => midpoint(change) !== 0))
      return [];
    const isExact = certain && option.futures.fan.every(([low, , , , high]) => low === high);
    return [{ scenario, story: impactStory(model, name, option, finalOf(baseline), isExact) }];
  });
}

export const bearableRequest = (model: Model, scenario: string) => ({
  ...settingOf(model),
  model: withOnlyScenario(model, scenario),
  under: undefined,
  scenario,
});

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
