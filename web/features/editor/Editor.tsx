import type { Model } from "../../engine/types.gen.ts";
import { trendOf } from "../../model/oneStage.ts";
import { fittedCrowding } from "../../model/series.ts";
import { pane } from "../../state/panes.ts";
import { AboutSection } from "./AboutSection.tsx";
import { ActionsSection } from "./ActionsSection.tsx";
import { ChanceSection } from "./ChanceSection.tsx";
import { ChangeSection } from "./ChangeSection.tsx";
import { CountsSection } from "./CountsSection.tsx";
import { HistorySection } from "./HistorySection.tsx";
import { FoldedMatrix, MatrixSection } from "./MatrixSection.tsx";
import { ObservationsSection } from "./ObservationsSection.tsx";
import { RatesSection } from "./RatesSection.tsx";
import { TrendSection } from "./TrendSection.tsx";

/** The editor can hold hundreds of tab stops. */
function skipToAnswers() {
  pane.value = "answers";
  // On a narrow screen the answers cannot take the focus until they are shown.
  setTimeout(() => document.querySelector<HTMLElement>('.answers [role="tab"][aria-selected="true"]')?.focus());
}

export function Editor({ model }: { model: Model }) {
  const trend = trendOf(model);
  const isFitted = fittedCrowding(model) !== undefined;
  return (
    <section class="editor" aria-label="Model">
      <button type="button" class="skip primary" onClick={skipToAnswers}>
        Skip to the answers
      </button>
      <AboutSection model={model} />
      <CountsSection model={model} />
      {trend && <TrendSection model={model} trend={trend} />}
      <ActionsSection model={model} />
      <HistorySection model={model} />
      {!trend && !isFitted && <MatrixSection model={model} />}
      {isFitted && (
        <section>
          <FoldedMatrix model={model} />
        </section>
      )}
      <RatesSection model={model} />
      <ChangeSection model={model} />
      <ChanceSection model={model} />
      <ObservationsSection model={model} />
    </section>
  );
}
