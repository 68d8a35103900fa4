/** What is offered once every step of the programme has been recorded. */
import type { Model } from "../../../engine/types.gen.ts";
import { nextProgramme, recordedSteps } from "../../../model/record.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose, model as live, open } from "../../../state/document.ts";
import { showView } from "../../../state/panes.ts";
import { isLocked } from "../../../state/presentation.ts";
import { announce } from "../../../ui/banner.ts";
import { Notice } from "../../../ui/controls.tsx";
import { duration, headCount } from "../../../ui/format.ts";
import { Way } from "../../../ui/Way.tsx";
import { Headline, Outcome } from "../../answer/index.ts";
import { trackRequest } from "../../findings/index.ts";

/** Steps that one press adds. The problem's own field takes any number. */
const EXTENSION = 5;

/** It is a model of its own, so that the last one and its record are kept. */
function startNext(next: Model) {
  open(nextProgramme(live.peek(), next));
  showView("decision");
  announce(
    "This is the next programme. Check its aim and its budget. The last one and its record are kept under Open.",
  );
}

export const overInWords = (model: Model): string =>
  `The programme is over: its ${duration(recordedSteps(model), model)} ${recordedSteps(model) > 1 ? "are" : "is"} recorded.`;

export function NextSteps({ request: { model }, result: { next, estimate, leftBehind } }: Answer<"track">) {
  if (isLocked.value) return null;
  return (
    <div class="next-steps interactive">
      {next && (
        <Way
          title={`Begin again from about ${headCount(estimate[2])}`}
          hint="A new model, with a fresh budget, the latest estimate, and the rates as the counts have revised them."
        >
          <button type="button" class="primary" onClick={() => startNext(next)}>
            Start the next programme
          </button>
        </Way>
      )}
      {next &&
        leftBehind.map((sentence) => (
          <Notice key={sentence} kind="caution">
            {sentence}
          </Notice>
        ))}
      <Way title="Carry on" hint="The record stays, and what has been spent still counts against a budget in all.">
        <button type="button" onClick={() => choose("decision", { years: recordedSteps(model) + EXTENSION })}>
          Make it {duration(EXTENSION, model)} longer
        </button>
      </Way>
    </div>
  );
}

const show = (answer: Answer<"track">) => (
  <>
    <Headline
      warnings={answer.result.warnings}
      detail={!answer.result.next && "By the latest estimate, none are left."}
    >
      {overInWords(answer.request.model)}
    </Headline>
    <NextSteps {...answer} />
  </>
);

export function Finished({ model }: { model: Model }) {
  return <Outcome analysis={useAnalysis("track", trackRequest(model))} show={show} />;
}
