import { Figure } from "../../../charts/Figure.tsx";
import type { Model } from "../../../engine/types.gen.ts";
import { aimOf, futuresOf, lacksImpact, problemOf } from "../../../model/problem.ts";
import { toleranceRequest } from "../../../model/variants.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { model as live } from "../../../state/document.ts";
import { chartEngine } from "../../../state/engine.ts";
import { number } from "../../../ui/format.ts";
import { caution, Headline, Method, Numbers, Outcome } from "../../answer/index.ts";
import { marginsInWords, planToleranceStory, sources, thresholdsChart, thresholdsTable } from "../../findings/index.ts";
import { Controls } from "../common/Controls.tsx";
import { OnPlan } from "../common/OnPlan.tsx";
import { VariedField } from "./controls.tsx";

function showTolerance(answer: Answer<"tolerance">) {
  const { request, result } = answer;
  const [lead, detail] = planToleranceStory(answer);
  const chart = thresholdsChart(result, `Change at which it just ${result.met ? "fails" : "succeeds"}`);
  const { ceiling } = futuresOf(request.model);
  const message = `These limits leave out the habitat's ceiling of ${number(ceiling)}, which only the futures keep to.`;
  const capped = ceiling ? [caution("no-ceiling", message)] : [];
  // The headline says these.
  const warnings = result.warnings.filter(({ code }) => code !== "already-missed" && code !== "no-radius");
  return (
    <>
      <Headline warnings={[...capped, ...warnings]} detail={detail}>
        {lead}
      </Headline>
      {chart && <Figure chart={chart} />}
      <Numbers title="Thresholds" data={thresholdsTable(result)} />
      <Method warnings={warnings} source={sources.deines}>
        <p>
          The recommended plan is followed at the best estimates, with one number changed until it just misses. A dash
          means that no value does so. The joint error moves them all by one percentage, each the way that does most
          harm. An aim with no target or threshold is held to ending no worse than today. Decision's odds allow for
          chance too.
        </p>
      </Method>
    </>
  );
}

/** The choice of rates does not change the plan, so it is read from the model on show. */
function Tolerance({ answer }: { answer?: Answer<"decide"> }) {
  const { settings } = live.value;
  const decided = answer?.request.model ?? live.value;
  const model = { ...decided, settings: { ...decided.settings, robustness: settings?.robustness } };
  const request = toleranceRequest(model, answer?.result, answer?.request.budget);
  return <Outcome nested={!!answer} analysis={useAnalysis("tolerance", request, chartEngine)} show={showTolerance} />;
}

/** For a plan that goes on for good, the question is first whether it pays. Any limits on the count follow. */
function Margins({ answer }: { answer: Answer<"decide"> }) {
  const [lead, detail] = marginsInWords(answer);
  return (
    <>
      <Headline warnings={[]} detail={detail}>
        {lead || "The plan is to do nothing. Value for money gives the price and the damage at which acting would pay."}
      </Headline>
      {answer.request.target && <Tolerance answer={answer} />}
    </>
  );
}

export const PlanToleranceSection = ({ model }: { model: Model }) => (
  <>
    {(!aimOf(model).isForGood || problemOf(model).target) && (
      <Controls>
        <VariedField model={model} />
      </Controls>
    )}
    {model.actions?.length || lacksImpact(model) ? (
      <OnPlan model={model} whole={aimOf(model).isForGood} Body={aimOf(model).isForGood ? Margins : Tolerance} />
    ) : (
      <Tolerance />
    )}
  </>
);
