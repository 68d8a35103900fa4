/** Steps as people count them: the engine's step 0 is year 1. */
import type { Model } from "../engine/types.gen.ts";

export const stepWord = ({ timeStep }: Model): string =>
  !timeStep || timeStep.length === 1 ? (timeStep?.unit ?? "year") : "step";

/** "year 1", or "years 1–5". */
export const stepSpan = (model: Model, first: number, last = first): string =>
  first === last ? `${stepWord(model)} ${first + 1}` : `${stepWord(model)}s ${first + 1}–${last + 1}`;
