import type { Model } from "../../engine/types.gen.ts";
import { tidy } from "../../model/numbers.ts";
import { canSplit, splitGrowth, type Trend, withTrend } from "../../model/oneStage.ts";
import { edit } from "../../state/document.ts";
import { SurvivalQuestion, TrendField } from "../builder/index.ts";
import { FoldedMatrix } from "./MatrixSection.tsx";

/** A model of one stage, in the words that it was given in. Its matrix is folded away. */
export function TrendSection({ model, trend }: { model: Model; trend: Trend }) {
  const { growth, survival } = trend;
  const change = (fields: Partial<Trend>) =>
    edit((m) => withTrend(m, { ...trend, ...fields }), `trend.${Object.keys(fields)}`);
  return (
    <section class="trend">
      <header>
        <h2>Trend</h2>
      </header>
      <TrendField value={Number((growth - 1).toFixed(12))} onChange={(next) => change({ growth: tidy(1 + next) })} />
      {survival ? (
        <SurvivalQuestion growth={growth} value={survival} onChange={(next) => change({ survival: next })} />
      ) : (
        canSplit(model) && (
          <p class="hint">
            Contraception, and the odds that a few die out, need births told from survival.{" "}
            <button type="button" class="link" onClick={() => edit((m) => splitGrowth(m, {}))}>
              Add a rough survival
            </button>
          </p>
        )
      )}
      <FoldedMatrix model={model} />
    </section>
  );
}
