import { Figure } from "../../../charts/Figure.tsx";
import type { Model } from "../../../engine/types.gen.ts";
import { targetOf } from "../../../model/defaults.ts";
import { variedOf } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { lambda, number } from "../../../ui/format.ts";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import {
  nearestInWords,
  sentences,
  sources,
  thresholdsChart,
  thresholdsTable,
  toleranceVerdict,
} from "../../findings/index.ts";
import { TargetField, targetDoubt } from "../common/BudgetFields.tsx";
import { Controls } from "../common/Controls.tsx";
import { VariedField } from "./controls.tsx";
import { Region } from "./Region.tsx";

function showRobustness({ request: { model, target }, result }: Answer<"robustness">) {
  const today = `Today's λ of ${lambda(result.lambda, target)} ${result.met ? "meets" : "misses"} the target.`;
  const chart = result.thresholds.length > 1 && thresholdsChart(result, `Change that gives λ = ${number(target, 6)}`);
  return (
    <>
      <Headline warnings={result.warnings} detail={sentences(today, result.radius !== 0 && nearestInWords(result))}>
        {toleranceVerdict(result, target)}
      </Headline>
      <Region model={model} target={target} leading={result.leading} />
      {chart && <Figure chart={chart} />}
      <Numbers title="Thresholds" data={thresholdsTable(result)} />
      <Method warnings={result.warnings} source={sources.deines}>
        <p>
          A threshold is the nearest value, within the rate's bounds, at which λ equals the target. The joint error lets
          every chosen rate be out by the same percentage or less, each in whichever direction does most to reach the
          target. All of these are solved on the exact λ, not on a straight line from the sensitivities. Limits are
          rounded to the safe side.
        </p>
        <p>
          No probabilities are assumed. Whether an error of this size is likely is for you to judge from how the rates
          were measured.
        </p>
      </Method>
    </>
  );
}

export function ToleranceSection({ model }: { model: Model }) {
  const analysis = useAnalysis("robustness", { model, target: targetOf(model, "robustness"), vary: variedOf(model) });
  return (
    <>
      <Controls>
        <TargetField model={model} view="robustness" />
        <VariedField model={model} />
      </Controls>
      <Outcome raised={targetDoubt(model, "robustness")} analysis={analysis} show={showRobustness} />
    </>
  );
}
