/** What a model leaves out, and what follows from what it has. */
import type { Model, OutlookRegrowthResult, ProgrammeUndoing } from "../../engine/types.gen.ts";
import { hasArrivals } from "../../model/arrivals.ts";
import { stageNames } from "../../model/names.ts";
import { isCrowded } from "../../model/requests.ts";
import { changesWithTime } from "../../model/timelines.ts";
import { duration, headCount, number, percent, perStep } from "../../ui/format.ts";
import { sentences } from "./advice.ts";

export type Assumption = "no crowding" | "no arrivals" | "steady rates";

const IS_LIFTED: Record<Assumption, (model: Model) => boolean> = {
  "no crowding": (model) => isCrowded(model) || model.settings?.outlook?.ceiling !== undefined,
  "no arrivals": hasArrivals,
  "steady rates": changesWithTime,
};

export const assumptionsOf = (model: Model): Assumption[] =>
  (Object.keys(IS_LIFTED) as Assumption[]).filter((name) => !IS_LIFTED[name](model));

/** Such as "As few as 3 a year from outside would undo this plan, more often than not." */
export function undoingInWords(model: Model, { arrivals, stage }: ProgrammeUndoing): string {
  const more = hasArrivals(model) ? " more" : "";
  const interval = Math.floor(1 / arrivals);
  const pace =
    interval > 1
      ? `one${more} every ${duration(interval, model)}`
      : `${number(Math.ceil(arrivals))}${more} ${perStep(model)}`;
  const whom = model.matrix.length > 1 ? `, joining “${stageNames(model)[stage]}”,` : "";
  return `As few as ${pace} from outside${whom} would make this plan fail more often than not.`;
}

export function regrowthInWords(model: Model, { curve, largestTake }: OutlookRegrowthResult): string {
  const sparse = curve[0]?.growth ?? 1;
  const alike = model.matrix.length > 1 ? ", from all stages alike" : "";
  return sentences(
    model.crowding?.form !== "ceiling" &&
      `A few would ${sparse < 1 ? "fall" : "grow"} by ${percent(Number(Math.abs(sparse - 1).toPrecision(2)))} ${perStep(model)}.`,
    largestTake &&
      `${changesWithTime(model) ? "At today's rates, the" : "The"} most that can be taken for good is about ${headCount(largestTake.take)} ${perStep(model)}${alike}, leaving ${headCount(largestTake.left)}. A fixed quota of that size would not outlast a bad run.`,
  );
}

export const holdingInWords = (model: Model, count: number, { holding }: OutlookRegrowthResult): string =>
  holding
    ? `They grow back: holding them at ${headCount(count)} means taking about ${headCount(holding.take)} ${perStep(model)} for good${model.matrix.length > 1 ? ", from all stages alike" : ""}.`
    : "";
