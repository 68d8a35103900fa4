import type { Model } from "../../../engine/types.gen.ts";
import { isWhatIf } from "../../../model/defaults.ts";
import { sum } from "../../../model/numbers.ts";
import { useDecision } from "../../../state/decision.ts";
import { model as live } from "../../../state/document.ts";
import { showView } from "../../../state/panes.ts";
import { difference, type Favoured } from "../../findings/index.ts";
import { offersView } from "./offersView.ts";

interface Props {
  favoured: Favoured | null;
  /** Completes "this view …". */
  basis: string;
  whatIf?: boolean;
}

function Pointer({ children }: { children: string }) {
  return (
    <p class="elsewhere">
      {children}{" "}
      <button type="button" class="link interactive" onClick={() => showView("decision")}>
        See the recommendation
      </button>
    </p>
  );
}

/** The line keeps its place while the search runs, so that the chart below does not jump. */
function Against({ model, favoured, basis }: { model: Model; favoured: Favoured; basis: string }) {
  const { decision, growth } = useDecision(model);
  const spent = (decision ?? growth)?.result.spending.map((steps) => sum(steps));
  if (!spent) return <Pointer>{`This view ${basis}, so Decision may differ.`}</Pointer>;
  return <Pointer>{difference(model, favoured, spent, basis) || "Decision points the same way."}</Pointer>;
}

/** Sets a finding beside the recommendation, and says why if they differ. */
export function Elsewhere({ favoured, basis, whatIf }: Props) {
  const model = live.value;
  if (!favoured || !offersView("decision") || (Array.isArray(favoured) && !(sum(favoured) > 0))) return null;
  if (whatIf ?? isWhatIf(model))
    return <Pointer>{`This is a what-if, and ${basis}. Decision uses your own aim and money, so may differ.`}</Pointer>;
  return <Against model={model} favoured={favoured} basis={basis} />;
}
