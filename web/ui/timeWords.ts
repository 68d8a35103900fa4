/** Steps as people count them: the engine's step 0 is year 1. */
import type { Model } from "../engine/types.gen.ts";
import { duration, stepsWord, titleCase } from "./format.ts";

export const stepWord = ({ timeStep }: Model): string =>
  !timeStep || timeStep.length === 1 ? (timeStep?.unit ?? "year") : "step";

/** "year 1", or "years 1–5". */
export const stepSpan = (model: Model, first: number, last = first): string =>
  first === last ? `${stepWord(model)} ${first + 1}` : `${stepWord(model)}s ${first + 1}–${last + 1}`;

/** "10 years" or, once some have been recorded, "10 years from the start". */
export const sinceStart = (steps: number, model: Model): string =>
  duration(steps, model) + (model.record?.length ? " from the start" : "");

/** The name of a programme's axis of time. */
export const timeLabel = (model: Model): string =>
  `${titleCase(stepsWord(model))} from ${model.record?.length ? "the start" : "now"}`;
