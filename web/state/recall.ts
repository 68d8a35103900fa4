/** The latest recommendations, so that an offer taken up, or an edit undone, is not searched for again. */
import type { Analyses } from "../engine/client.ts";
import type { ProgrammeDecision, ProgrammeDecisionRequest } from "../engine/types.gen.ts";

/** Fields of a model that no answer depends on, but for the settings of its series. */
export const INERT = ["settings", "name", "notes", "source"];

/** A problem asks for about ten, with its variants and offers. This keeps those of the last few. */
const MOST_KEPT = 40;

/** The engine is seeded, so requests with the same key have the same answer. */
function keyOf({ model, ...options }: ProgrammeDecisionRequest): string {
  const inputs = Object.entries(model).filter(([field]) => !INERT.includes(field));
  return JSON.stringify([Object.fromEntries(inputs), model.settings?.series, options]);
}

/** Gives a wrapper for engines. All that it wraps share what any of them has found. */
export function createRecall(): (engine: Analyses) => Analyses {
  const kept = new Map<string, ProgrammeDecision>();
  return (engine) => ({
    ...engine,
    async decide(request, options) {
      const key = keyOf(request);
      const result = kept.get(key) ?? (await engine.decide(request, options));
      kept.delete(key); // a Map keeps the order of entry, so the one unused for longest comes first
      kept.set(key, result);
      for (const stale of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(stale);
      return result;
    },
  });
}
