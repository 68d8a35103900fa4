import { barChart } from "../../../charts/bars.ts";
import { Figure } from "../../../charts/Figure.tsx";
import type { Model, RobustnessResult } from "../../../engine/types.gen.ts";
import { targetOf } from "../../../model/defaults.ts";
import { variedOf } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { lambda, number, roundLimit, roundPercentLimit, type Side, signedPercent } from "../../../ui/format.ts";
import { shown } from "../../../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { sources, toleranceVerdict } from "../../findings/index.ts";
import { TargetDoubt, TargetField } from "../common/BudgetFields.tsx";
import { Controls } from "../common/Controls.tsx";
import { Joined } from "../common/Joined.tsx";
import { VariedField } from "./controls.tsx";
import { RateCurves } from "./RateCurves.tsx";
import { Region } from "./Region.tsx";

const rate = (value: number) => number(value, 4);

/** The side of a threshold on which the target is met: today's side, if it is met today. */
const safeSide = (value: number, today: number, met: boolean): Side => (value < today === met ? "up" : "down");

const limit = (today: number, met: boolean) => (value: number) =>
  rate(value === today ? value : roundLimit(value, safeSide(value, today, met), 4));

const changeLimit = (met: boolean) => (change: number) =>
  signedPercent(roundPercentLimit(change, safeSide(change, 0, met)));

function detail(result: RobustnessResult, target: number): string {
  const today = `Today's λ of ${lambda(result.lambda, target)} ${result.met ? "meets" : "misses"} the target.`;
  const [nearest] = result.thresholds
    .filter(({ value }) => value !== null)
    .sort((a, b) => Math.abs(a.change ?? 1e300) - Math.abs(b.change ?? 1e300));
  if (!nearest || nearest.value === null || result.radius === 0) return today;
  const move = `${nearest.value < nearest.today ? "fall" : "rise"} from ${rate(nearest.today)} to ${limit(nearest.today, result.met)(nearest.value)}`;
  return `${today} On its own, ${nearest.label} would have to ${move} to change that.`;
}

function showRobustness({ request: { model, target }, result }: Answer<"robustness">) {
  const bars = result.thresholds.flatMap(({ label, change }) => (change === null ? [] : [{ label, value: change }]));
  return (
    <>
      <Headline warnings={result.warnings} detail={detail(result, target)}>
        {toleranceVerdict(result, target)}
      </Headline>
      <Region model={model} target={target} leading={result.leading} />
      {bars.length > 1 && (
        <Figure
          chart={barChart({
            title: "How far each rate can move on its own",
            caption: "The shortest bar is the rate that most needs to be right.",
            noun: "Rate",
            axis: `Change that gives λ = ${number(target, 6)}`,
            format: changeLimit(result.met),
            bars: bars.sort((a, b) => Math.abs(a.value) - Math.abs(b.value)),
          })}
        />
      )}
      <Numbers
        title="Thresholds"
        data={{
          columns: ["Rate", "Today", "Threshold on its own", "Change", "In the worst combination"],
          rows: result.thresholds.map(({ label, today, value, change, worst }) => [
            label,
            shown(today, rate),
            shown(value, limit(today, result.met)),
            shown(change, changeLimit(result.met)),
            shown(worst, limit(today, result.met)),
          ]),
        }}
      />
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
      <TargetDoubt model={model} view="robustness" />
      <Joined
        findings={[
          { id: "tolerance", title: "Tolerated error", body: <Outcome analysis={analysis} show={showRobustness} /> },
          { id: "curves", title: "Each rate", body: <RateCurves model={model} /> },
        ]}
      />
    </>
  );
}
