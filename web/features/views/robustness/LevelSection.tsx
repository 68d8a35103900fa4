import { series } from "../../../charts/chart.ts";
import { Figure } from "../../../charts/Figure.tsx";
import { atY, curve, markers, xyChart } from "../../../charts/xy.ts";
import type { Model } from "../../../engine/types.gen.ts";
import { targetOf } from "../../../model/defaults.ts";
import { hasRate } from "../../../model/rates.ts";
import { variedOf } from "../../../model/requests.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose } from "../../../state/document.ts";
import { Field } from "../../../ui/controls.tsx";
import { number, percent, roundLimit } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { RateSelect } from "../../../ui/RateSelect.tsx";
import { Headline, Method, Outcome } from "../../answer/index.ts";
import { sources } from "../../findings/index.ts";
import { TargetField, targetDoubt } from "../common/BudgetFields.tsx";
import { Controls } from "../common/Controls.tsx";
import { VariedField } from "./controls.tsx";

function showLevel({ request: { model, target, error, vary, rate }, result }: Answer<"safeLevel">) {
  const { label, level, limit, today } = result;
  const aim = `λ at or ${model.goal === "decrease" ? "below" : "above"} ${number(target, 6)}`;
  const others = vary.some((name) => name !== rate);
  const doubt = others
    ? `That holds even if the other chosen rates are wrong by ${percent(error)}.`
    : "No other rate is chosen as one that may be wrong, so the error makes no difference.";
  return (
    <>
      <Headline
        warnings={result.warnings}
        detail={
          level === null
            ? "It would take another rate, less error or an easier target."
            : `${doubt} Today it is ${number(today, 4)}.`
        }
      >
        {level === null
          ? `No value of ${label} keeps ${aim} under an error of ${percent(error)}.`
          : `To keep ${aim}, ${label} must be at ${limit} ${number(roundLimit(level, limit === "most" ? "down" : "up"))}.`}
      </Headline>
      {result.curve.length > 1 && (
        <Figure
          chart={xyChart({
            title: `The ${limit === "most" ? "largest" : "smallest"} safe ${label}`,
            caption: `Values ${limit === "most" ? "below" : "above"} the line are safe.`,
            x: { label: "Error to tolerate in the other rates", format: percent },
            y: { label, format: (value) => number(value, 4) },
            layers: [
              atY("Today", today),
              curve("Safe level", result.curve, series(0)),
              markers("Your tolerance", level === null ? [] : [[error, level]]),
            ],
          })}
        />
      )}
      <Method warnings={result.warnings.filter(({ code }) => code !== "no-safe-level")} source={sources.deines}>
        <p>
          The rate that you set, such as a harvest or a cull, is taken as known. Every other chosen rate is wrong by up
          to the tolerated percentage, in the way that works most against the goal. The safe level is the furthest that
          the set rate can then go with the target still met.
        </p>
      </Method>
    </>
  );
}

export function LevelSection({ model }: { model: Model }) {
  const vary = variedOf(model);
  const { rate: chosen = "", error = 0.02 } = model.settings?.robustness ?? {};
  const rate = hasRate(model, chosen) ? chosen : (vary[0] ?? "");
  return (
    <>
      <Controls>
        <TargetField model={model} view="robustness" />
        <Field caption="The rate that you set">
          <RateSelect
            label="The rate that you set"
            model={model}
            value={rate}
            onChange={(name) => choose("robustness", { rate: name })}
          />
        </Field>
        <Field caption="Error to tolerate">
          <NumberField
            label="Error to tolerate"
            kind="percent"
            value={error}
            onChange={(value) => choose("robustness", { error: value })}
          />
          %
        </Field>
        <VariedField model={model} />
      </Controls>
      <Outcome
        raised={targetDoubt(model, "robustness")}
        analysis={useAnalysis("safeLevel", { model, target: targetOf(model, "robustness"), rate, vary, error })}
        show={showLevel}
      />
    </>
  );
}
