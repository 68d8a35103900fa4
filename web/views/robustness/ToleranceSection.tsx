import { type Answer, useAnalysis } from "../app/analysis.ts";
import { choose } from "../app/document.ts";
import { barChart } from "../charts/bars.ts";
import { Figure } from "../charts/Figure.tsx";
import { safeRegion } from "../charts/safeRegion.ts";
import { RateSelect } from "../editor/RateSelect.tsx";
import { defaultRates, hasRate, rateChoices } from "../editor/rates.ts";
import type { Model, RobustnessRequest, RobustnessResult } from "../engine/types.gen.ts";
import { Field, Fold, replaceInPair } from "../ui/controls.tsx";
import { lambda, list, number, percent, signedPercent } from "../ui/format.ts";
import { NumberField } from "../ui/NumberField.tsx";
import { shown } from "../ui/Table.tsx";
import { Headline, Method, Numbers, Outcome } from "./Answer.tsx";
import { sources } from "./sources.ts";

const rate = (value: number) => number(value, 4);

function verdict({ radius, radiusProven, thresholds, ...result }: RobustnessResult, target: number): string {
  const side = `${result.lambda > target ? "above" : "below"} ${number(target, 6)}`;
  const labels = thresholds.map(({ label }) => label);
  if (radius === 0) return "λ is exactly at the target, so any error could take it across.";
  const names = labels.length > 2 ? `the ${labels.length} chosen rates` : list(labels);
  if (radius === null)
    return `No percentage error in ${names} ${radiusProven ? "can" : "was found to"} stop λ being ${side}.`;
  const subject = labels.length === 1 ? `${names} is` : `${names} are ${labels.length === 2 ? "both" : "all"}`;
  return `λ stays ${side} even if ${subject} wrong by up to ${percent(radius)}.`;
}

function detail(result: RobustnessResult, target: number): string {
  const today = `Today's λ of ${lambda(result.lambda, target)} ${result.met ? "meets" : "misses"} the target.`;
  const [nearest] = result.thresholds
    .filter(({ value }) => value !== null)
    .sort((a, b) => Math.abs(a.change ?? 1e300) - Math.abs(b.change ?? 1e300));
  if (!nearest || nearest.value === null || result.radius === 0) return today;
  const move = `${nearest.value < nearest.today ? "fall" : "rise"} from ${rate(nearest.today)} to ${rate(nearest.value)}`;
  return `${today} On its own, ${nearest.label} would have to ${move} to change that.`;
}

export function showRobustness({ request: { model, target }, result }: Answer<"robustness">) {
  const bars = result.thresholds.flatMap(({ label, change }) => (change === null ? [] : [{ label, value: change }]));
  return (
    <>
      <Headline warnings={result.warnings} detail={detail(result, target)}>
        {verdict(result, target)}
      </Headline>
      {result.boundary && <Figure chart={safeRegion(result.boundary, target, model)} />}
      {bars.length > (result.boundary ? 1 : 0) && (
        <Figure
          chart={barChart({
            title: "How far each rate can move on its own",
            caption: "The shortest bar is the rate that most needs to be right.",
            noun: "Rate",
            axis: `Change that gives λ = ${number(target, 6)}`,
            format: signedPercent,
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
            shown(value, rate),
            shown(change, signedPercent),
            shown(worst, rate),
          ]),
        }}
      />
      <Method warnings={result.warnings} source={sources.deines}>
        <p>
          A threshold is the nearest value, within the rate's bounds, at which λ equals the target. The joint error lets
          every chosen rate be out by the same percentage or less, each in whichever direction does most to reach the
          target. All of these are solved on the exact λ, not on a straight line from the sensitivities.
        </p>
        <p>
          No probabilities are assumed. Whether an error of this size is likely is for you to judge from how the rates
          were measured.
        </p>
      </Method>
    </>
  );
}

export function robustnessRequest(model: Model): RobustnessRequest {
  const { target = 1, vary: chosen = [], plane: axes } = model.settings?.robustness ?? {};
  const kept = chosen.filter((name) => hasRate(model, name));
  const defaults = defaultRates(model);
  const vary = kept.length > 0 ? kept : defaults;
  if (axes?.every((name) => hasRate(model, name))) return { model, target, vary, plane: axes };
  if (vary.length > 1) return { model, target, vary };
  const [x, y] = new Set([...vary, ...defaults, ...rateChoices(model).map(({ name }) => name)]);
  return { model, target, vary, plane: x && y ? [x, y] : undefined };
}

export function RobustnessView({ model }: { model: Model }) {
  const request = robustnessRequest(model);
  const { target, vary } = request;
  const analysis = useAnalysis("robustness", request);
  const boundary = analysis.state.value.answer?.result.boundary;
  const plane = request.plane ?? (boundary && ([boundary.x.name, boundary.y.name] as const));
  const toggle = (name: string) =>
    choose("robustness", { vary: vary.includes(name) ? vary.filter((other) => other !== name) : [...vary, name] });
  return (
    <>
      <div class="controls">
        <Field caption="Target λ">
          <NumberField label="Target λ" value={target} onChange={(value) => choose("robustness", { target: value })} />
        </Field>
        {plane && (
          <>
            <Field caption="Chart: across">
              <RateSelect
                label="Rate across the chart"
                model={model}
                value={plane[0]}
                onChange={(x) => choose("robustness", { plane: replaceInPair(plane, 0, x) })}
              />
            </Field>
            <Field caption="Chart: up">
              <RateSelect
                label="Rate up the chart"
                model={model}
                value={plane[1]}
                onChange={(y) => choose("robustness", { plane: replaceInPair(plane, 1, y) })}
              />
            </Field>
          </>
        )}
        <Fold summary={`Rates that may be wrong (${vary.length})`}>
          <div class="checks">
            {rateChoices(model, vary).map(({ name, label }) => (
              <label key={name}>
                <input
                  type="checkbox"
                  checked={vary.includes(name)}
                  disabled={vary.length === 1 && vary[0] === name}
                  onChange={() => toggle(name)}
                />
                {label}
              </label>
            ))}
          </div>
        </Fold>
      </div>
      <Outcome analysis={analysis} show={showRobustness} />
    </>
  );
}
