/** The one recommendation. Every view that speaks of it reads it here, so none can differ, and it outlives a change of view. */
import { useLayoutEffect } from "preact/hooks";
import type { Analyses } from "../engine/client.ts";
import type { Calls, Model } from "../engine/types.gen.ts";
import { decisionRequest, growthRequest, programmeRequest } from "../model/problem.ts";
import { Analysis, sameRequest } from "./analysis.ts";
import { current } from "./document.ts";
import { decisionEngine, viewEngine } from "./engine.ts";

/** The slow search waits this long after an edit, so that a slider's own answers come first. */
const PAUSE_MS = 250;

/** Scenarios play no part in the recommendation, so keeping one does not start the search again. */
const bare = <Request extends { model: Model }>(request?: Request) =>
  request && { ...request, model: { ...request.model, scenarios: undefined } };

class Standing<Name extends "programme" | "decide" | "decideGrowth"> extends Analysis<Name> {
  private asked?: Calls[Name]["request"];
  private lineage?: string;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly pause: number;

  constructor(name: Name, engine: Analyses, pause = 0) {
    super(name, engine);
    this.pause = pause;
  }

  follow(wanted?: Calls[Name]["request"]): void {
    const request = bare(wanted);
    if (sameRequest(request, this.asked)) return;
    const { id, lineage = id } = current.peek();
    // Another model's answer must not stand in for this one's, even marked as out of date.
    if (lineage !== this.lineage) this.state.value = { busy: true };
    else if (this.pause > 0) this.state.value = { ...this.state.peek(), error: undefined };
    [this.asked, this.lineage] = [request, lineage];
    clearTimeout(this.timer);
    if (this.pause === 0) this.request(request);
    else {
      this.request(undefined);
      this.timer = setTimeout(() => this.request(request), this.pause);
    }
  }

  /** The answer to this very request, and never an earlier one. */
  answerTo(request?: Calls[Name]["request"]) {
    const { answer } = this.state.value;
    return request && sameRequest(answer?.request, bare(request)) ? answer : undefined;
  }
}

const quick = new Standing("programme", viewEngine);
const refined = new Standing("decide", decisionEngine, PAUSE_MS);
const quickGrowth = new Standing("decideGrowth", viewEngine);
const refinedGrowth = new Standing("decideGrowth", decisionEngine, PAUSE_MS);

/**
 * Keeps the recommendation up with a model. `quick` is at the model's own rates, and `refined` across futures. A model
 * whose aim is long-run growth has the other two instead. `decision` and `growth` are the final answers, once they are in.
 */
export function useDecision(model: Model) {
  const [first, last] = [programmeRequest(model), decisionRequest(model)];
  const lastGrowth = growthRequest(model);
  useLayoutEffect(() => {
    quick.follow(first);
    refined.follow(last);
    quickGrowth.follow(lastGrowth && { ...lastGrowth, samples: undefined });
    refinedGrowth.follow(lastGrowth);
  }, [model]);
  const [decision, growth] = [refined.answerTo(last), refinedGrowth.answerTo(lastGrowth)];
  return { quick, refined, quickGrowth, refinedGrowth, decision, growth };
}
