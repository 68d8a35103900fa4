/** One quiet line on what the model leaves out. Each item leads to its control. */

import { Fragment } from "preact";
import type { Model } from "../../../engine/types.gen.ts";
import { midpoint } from "../../../model/actionEdits.ts";
import { hasArrivals } from "../../../model/arrivals.ts";
import { EVERYONE } from "../../../model/groups.ts";
import { aimOf } from "../../../model/problem.ts";
import { isCrowded } from "../../../model/requests.ts";
import { followsSeries } from "../../../model/series.ts";
import { changesWithTime } from "../../../model/timelines.ts";
import { type Answer, settled, useAnalysis } from "../../../state/analysis.ts";
import { chartEngine } from "../../../state/engine.ts";
import { reveal } from "../../../state/panes.ts";
import { isLocked } from "../../../state/presentation.ts";
import { showHistory } from "../../builder/index.ts";
import { type Advice, type Assumption, assumptionsOf, holdingInWords } from "../../findings/index.ts";

const CONTROLS: Record<Assumption, (model: Model) => void> = {
  "no crowding": (model) => (followsSeries(model) ? showHistory(true) : reveal(".crowding input")),
  "no arrivals": () => reveal(".arrivals input"),
  "steady rates": () => reveal(".timelines select"),
};

export function Assumptions({ advice: { model, undoing } }: { advice: Advice }) {
  const all = assumptionsOf(model);
  const before = (k: number) => (k === 0 ? "This assumes " : k === all.length - 1 ? " and " : ", ");
  if (all.length === 0 && !undoing) return null;
  return (
    <p class="hint assumptions">
      {all.map((name, k) => (
        <Fragment key={name}>
          {before(k)}
          {!isLocked.value ? (
            <button type="button" class="link" onClick={() => CONTROLS[name](model)}>
              {name}
            </button>
          ) : (
            name
          )}
        </Fragment>
      ))}
      {all.length > 0 && ". "}
      {undoing}
    </p>
  );
}

/** A cull's yearly work outlasts its programme. The curve is of a closed population at today's rates, so only that is told. */
export function ForGood({ request: { model, target, of = EVERYONE, under } }: Answer<"decide">) {
  const isPlain = of === EVERYONE && !under && !hasArrivals(model) && !changesWithTime(model);
  const isHeldDown = target && (model.goal === "decrease" || target.limit !== undefined);
  const count =
    isHeldDown && isPlain && !aimOf(model).isForGood && isCrowded(model)
      ? midpoint([target.count, target.limit ?? target.count])
      : 0;
  const asked = count ? { model, count } : undefined;
  const { result, busy } = settled(asked, useAnalysis("regrowth", asked, chartEngine));
  return count ? <p aria-busy={busy}>{result && holdingInWords(model, count, result)}</p> : null;
}
