/** The one recommendation. Every view that speaks of it reads it here, so none can differ, and it outlives a change of view. */
import { useLayoutEffect } from "preact/hooks";
import type { Analyses } from "../engine/client.ts";
import type { Calls, Model } from "../engine/types.gen.ts";
import { decisionRequest, growthRequest } from "../model/problem.ts";
import { Analysis, sameRequest } from "./analysis.ts";
import { lineage } from "./document.ts";
import { decisionEngine, viewEngine } from "./engine.ts";

/** The slow search waits this long after an edit, so that a slider's own answers come first. */
const PAUSE_MS = 250;

class Standing<Name extends "decide" | "decideGrowth"> extends Analysis<Name> {
  private asked?: Calls[Name]["request"];
  private timer?: ReturnType<typeof setTimeout>;
  private readonly pause: number;

  constructor(name: Name, engine: Analyses, pause = 0) {
    super(name, engine);
    this.pause = pause;
  }

  follow(request?: Calls[Name]["request"]): void {
    if (sameRequest(request, this.asked)) return;
    if (this.pause > 0) this.state.value = { ...this.state.peek(), error: undefined };
    this.asked = request;
    clearTimeout(this.timer);
    if (this.pause === 0) this.request(request);
    else {
      this.request(undefined);
      this.timer = setTimeout(() => this.request(request), this.pause);
    }
  }

  /** Drops the search and its answer. */
  forget(): void {
    this.asked = undefined;
    clearTimeout(this.timer);
    this.request(undefined);
    this.cancel();
    this.state.value = { busy: true };
  }

  /** The answer to this very request, and never an earlier one. */
  answerTo(request?: Calls[Name]["request"]) {
    const { answer } = this.state.value;
    return request && sameRequest(answer?.request, request) ? answer : undefined;
  }
}

const quick = new Standing("decide", viewEngine);
const refined = new Standing("decide", decisionEngine, PAUSE_MS);
const quickGrowth = new Standing("decideGrowth", viewEngine);
const refinedGrowth = new Standing("decideGrowth", decisionEngine, PAUSE_MS);

// Another model's answer must not stand in for this one's, even marked as out of date, nor its search hold this one up.
lineage.subscribe(() => {
  for (const standing of [quick, refined, quickGrowth, refinedGrowth]) standing.forget();
});

/**
 * Keeps the recommendation up with a model. `decision`, or `growth` where the aim is long-run growth, is the whole
 * answer, once it is in. `refined` and `refinedGrowth` are the searches for them.
 */
export function useDecision(model: Model) {
  const [counting, growing] = [decisionRequest(model), growthRequest(model)];
  useLayoutEffect(() => {
    refined.follow(counting);
    refinedGrowth.follow(growing);
  }, [model]);
  return { refined, refinedGrowth, decision: refined.answerTo(counting), growth: refinedGrowth.answerTo(growing) };
}

/** The same, and sooner the plan alone: `quick` with its odds but no rivals or tips, and `quickGrowth` without odds. */
export function usePlan(model: Model) {
  const [counting, growing] = [decisionRequest(model), growthRequest(model)];
  const planOnly = counting && { ...counting, planOnly: true };
  useLayoutEffect(() => {
    quick.follow(planOnly);
    quickGrowth.follow(growing && { ...growing, samples: undefined });
  }, [model]);
  const whole = useDecision(model);
  return { ...whole, quick, quickGrowth, plan: whole.decision ?? quick.answerTo(planOnly) };
}
