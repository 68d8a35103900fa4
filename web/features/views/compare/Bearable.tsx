/** The largest impact of a scenario's kind that can be borne, and the way to offset it. */
import type { Model } from "../../../engine/types.gen.ts";
import { aimOf, problemOf } from "../../../model/problem.ts";
import { useAnalysis } from "../../../state/analysis.ts";
import { choose, model as live } from "../../../state/document.ts";
import { chartEngine } from "../../../state/engine.ts";
import { showView } from "../../../state/panes.ts";
import { bearableInWords, bearableRequest } from "../../findings/index.ts";
import { offersView } from "../common/offersView.ts";

export function Bearable({ model, name, certain }: { model: Model; name: string; certain: boolean }) {
  const { answer, busy, error } = useAnalysis("largestImpact", bearableRequest(model, name), chartEngine).state.value;
  const words = error?.message ?? (answer && bearableInWords(answer.result, model, certain));
  const isOffset = aimOf(live.value).needsImpact && problemOf(live.value).under === name;
  function offset() {
    choose("decision", { aim: "offset", under: name });
    showView("decision");
  }
  return (
    <p aria-busy={busy}>
      {busy ? "Finding the most that the population can bear…" : words}{" "}
      {offersView("decision") && (
        <button type="button" class="link interactive" onClick={offset}>
          {isOffset ? "See the plan that offsets it" : `Offset “${name}”`}
        </button>
      )}
    </p>
  );
}
