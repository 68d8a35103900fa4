import { useCallback } from "preact/hooks";
import type { Model } from "../../../engine/types.gen.ts";
import { actionNames } from "../../../model/names.ts";
import { sum } from "../../../model/numbers.ts";
import { pricedNames } from "../../../model/purchases.ts";
import { priced } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose, model as live } from "../../../state/document.ts";
import { editorEngine } from "../../../state/engine.ts";
import { asShare, lambda } from "../../../ui/format.ts";
import { unitOutlay } from "../../../ui/priceWords.ts";
import { useSpoken } from "../../../ui/speech.ts";
import { FurtherCautions, Outcome } from "../../answer/index.ts";

interface Props {
  model: Model;
  budget: number;
  best: { lambda: number; baseline: number };
}

/** Sets one share. The others keep their proportions, or divide the rest evenly if they had none. */
function withShare(shares: number[], index: number, share: number): number[] {
  const others = sum(shares.toSpliced(index, 1));
  return shares.map((old, a) =>
    a === index ? share : (1 - share) * (others > 0 ? old / others : 1 / (shares.length - 1)),
  );
}

/** An even split that nobody asked for is not worth reading out. */
function Verdict({ gives, verdict, spoken }: { gives: string; verdict: string; spoken: boolean }) {
  useSpoken(spoken ? [`${gives}${verdict}.`] : []);
  return (
    <p>
      <strong>{gives}</strong>
      {verdict}.
    </p>
  );
}

export function OwnSplit({ model, budget, best }: Props) {
  const names = pricedNames(model);
  const chosen = live.value.settings?.budget?.shares;
  const shares = chosen?.length === names.length ? chosen : names.map(() => 1 / names.length);
  const tried = shares === chosen;
  const analysis = useAnalysis(
    "assessPlan",
    { ...priced(model), spend: actionNames(model).map((name) => (shares[names.indexOf(name)] ?? 0) * budget) },
    editorEngine,
  );
  const show = useCallback(
    ({ result }: Answer<"assessPlan">) => {
      const gained = (result.lambda - best.baseline) / (best.lambda - best.baseline);
      const verdict = !Number.isFinite(gained)
        ? ""
        : gained < 0
          ? ", which is worse than doing nothing"
          : `: ${asShare(Math.min(1, gained + 1e-9))} of the best split's gain`;
      return (
        <>
          <Verdict gives={`Your split gives λ = ${lambda(result.lambda)}`} verdict={verdict} spoken={tried} />
          <FurtherCautions warnings={result.warnings} />
        </>
      );
    },
    [best, tried],
  );
  return (
    <section class="numbers own-split interactive">
      <h3>Try a split of your own</h3>
      {names.map((name, a) => (
        <label key={name}>
          <span>{name}</span>
          <input
            type="range"
            aria-label={`Share for ${name}`}
            aria-valuetext={unitOutlay((shares[a] ?? 0) * budget, model)}
            min={0}
            max={100}
            value={Math.round(100 * (shares[a] ?? 0))}
            onInput={(event) =>
              choose("budget", { shares: withShare(shares, a, event.currentTarget.valueAsNumber / 100) })
            }
          />
          <span>{unitOutlay((shares[a] ?? 0) * budget, model)}</span>
        </label>
      ))}
      <Outcome nested analysis={analysis} show={show} />
    </section>
  );
}
