/** What the evidence on the stated aim starts from: the one recommendation. */
import type { ComponentType } from "preact";
import { useCallback } from "preact/hooks";
import type { Model } from "../../../engine/types.gen.ts";
import { aimOf, decisionRequest, isOver, lacksImpact } from "../../../model/problem.ts";
import type { Analysis, Answer } from "../../../state/analysis.ts";
import { usePlan } from "../../../state/decision.ts";
import { showView } from "../../../state/panes.ts";
import { Lacking, Outcome } from "../../answer/index.ts";
import { Finished } from "./Finished.tsx";

interface Props {
  model: Model;
  Body: ComponentType<{ answer: Answer<"decide"> }>;
  /** It needs the rivals, tips or doubts, so it waits for the whole search. */
  whole?: boolean;
}

export function whyNoPlan(model: Model): string {
  if (!model.actions?.length) return "There is no plan, since the model has no actions.";
  if (!aimOf(model).results) return "There is no plan in numbers, since the aim in Decision is long-run growth.";
  return `There is no plan until Decision has ${lacksImpact(model) ? "an impact to offset" : "a limit on the money"}.`;
}

export function OnPlan({ model, Body, whole }: Props) {
  const { quick, refined, decision } = usePlan(model);
  const show = useCallback((early: Answer<"decide">) => <Body answer={decision ?? early} />, [decision]);
  if (isOver(model)) return <Finished model={model} />;
  if (!decisionRequest(model))
    return (
      <Lacking offer="Go to Decision" onAccept={() => showView("decision")}>
        {whyNoPlan(model)}
      </Lacking>
    );
  const isRefining = !decision && !refined.state.value.error;
  return (
    <div class="outcome" aria-busy={isRefining && !quick.state.value.error}>
      <Outcome analysis={whole && !quick.state.value.error ? refined : quick} show={show} />
    </div>
  );
}

const nothing = () => null;

/** Stands in for a headline while more plans are on their way. */
export const Pending = ({ analysis, children }: { analysis: Analysis<"decide">; children: string }) => (
  <div class="pending">
    <p class="lead">{children}</p>
    <Outcome nested analysis={analysis} show={nothing} />
  </div>
);
