/** The stated problem, decided again with one thing changed. */
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { ProgrammeDecision, ProgrammeDecisionRequest } from "../engine/types.gen.ts";
import { Analysis } from "./analysis.ts";
import { chartEngine } from "./engine.ts";

/** Decides each request in turn. `results` are those so far, and `pending` is the search for the next, if there is one. */
export function useVariants(requests: ProgrammeDecisionRequest[]) {
  const analysis = useMemo(() => new Analysis("decide", chartEngine, true), []);
  const found = useMemo(() => new Map<ProgrammeDecisionRequest, ProgrammeDecision>(), [requests]);
  const { answer } = analysis.state.value;
  if (answer && requests.includes(answer.request)) found.set(answer.request, answer.result);
  const next = requests.find((request) => !found.has(request));
  useLayoutEffect(() => {
    analysis.request(next);
    return () => analysis.request(undefined);
  }, [next]);
  const results = useMemo(() => [...found.values()], [found, found.size]);
  return { results, pending: next && analysis };
}
