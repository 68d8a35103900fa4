/** What lies folded beneath a recommendation. */
import type { ComponentChildren } from "preact";
import type { Answer } from "../../../state/analysis.ts";
import { modelError } from "../../../state/validation.ts";
import { Fold } from "../../../ui/controls.tsx";
import { titleCase } from "../../../ui/format.ts";
import { stepWord } from "../../../ui/timeWords.ts";
import { Method } from "../../answer/index.ts";
import { type Advice, actionVerdicts, adviceMethod, growthVerdicts, Verdicts } from "../../findings/index.ts";

/** With more actions than this, their verdicts start folded. A lone action's stands under the chart. */
const FEW = 2;

interface Answers {
  decision?: Answer<"decide">;
  growth?: Answer<"decideGrowth">;
}

export function EachAction({ decision, growth }: Answers) {
  if (growth) return <Verdicts verdicts={growthVerdicts(growth)} />;
  if (decision) return <Verdicts verdicts={actionVerdicts(decision)} />;
  return <p class="hint awaited">What each action adds is known once the rivals have been tried.</p>;
}

interface Props extends Answers {
  advice: Advice;
  refused: boolean;
  /** The schedule starts unfolded. */
  edited?: boolean;
  children: ComponentChildren;
}

/** It stands outside the outcome, which goes inert while any field cannot be read: the field may be one of these. */
export function Details({ advice, decision, growth, refused, edited, children }: Props) {
  const { model, warnings } = advice;
  const stale = refused || modelError.value !== undefined;
  const count = model.actions?.length ?? 0;
  return (
    <div class={stale ? "results details stale" : "results details"} inert={stale}>
      {count > 1 && (
        <Fold summary="What each action adds" open={count <= FEW}>
          <EachAction decision={decision} growth={growth} />
        </Fold>
      )}
      <Fold summary={`${titleCase(stepWord(model))} by ${stepWord(model)}, and as a spreadsheet`} open={edited}>
        {children}
      </Fold>
      <Method warnings={warnings}>
        {adviceMethod(advice, decision).map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
      </Method>
    </div>
  );
}
