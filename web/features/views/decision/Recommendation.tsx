/** The programme on show: its headline, its deeds, its alternatives and its charts. */
import { useMemo } from "preact/hooks";
import { Figure } from "../../../charts/Figure.tsx";
import { headCountChart, spendingChart } from "../../../charts/programme.ts";
import type { ProgrammeRequest, ProgrammeShortfall } from "../../../engine/types.gen.ts";
import { settingOf } from "../../../model/problem.ts";
import { type Answer, useAnalysis } from "../../../state/analysis.ts";
import { choose } from "../../../state/document.ts";
import { editorEngine } from "../../../state/engine.ts";
import { Notice } from "../../../ui/controls.tsx";
import { roundLimit } from "../../../ui/format.ts";
import { Headline } from "../../answer/index.ts";
import {
  afterwardsInWords,
  budgetInWords,
  guaranteeInWords,
  type Programme,
  programmeStory,
  programmeWarnings,
  scheduleInWords,
  shortfallInWords,
  steadinessInWords,
  steadyOption,
} from "../../findings/index.ts";

interface Props extends Answer<"programme"> {
  plan: Programme;
  /** The counts under the user's own schedule. */
  own?: number[];
}

/** How far the chart looks beyond the step at which the programme is judged. */
const lookAhead = (years: number) => Math.min(20, Math.max(5, Math.ceil(years / 2)));

function Shortfall({ request, shortfall }: { request: ProgrammeRequest; shortfall: ProgrammeShortfall }) {
  const enough = (amount?: number) => amount && roundLimit(amount, "up");
  const { needed: least } = shortfall;
  const needed = least ? { yearly: enough(least.yearly), total: enough(least.total) } : undefined;
  return (
    <Notice kind="caution">
      {shortfallInWords(shortfall, needed, request)}{" "}
      {needed && (
        <button type="button" class="link cure interactive" onClick={() => choose("decision", { budget: needed })}>
          Plan with {budgetInWords(needed, request)}
        </button>
      )}
    </Notice>
  );
}

function HeadCount({ request, result, plan, own }: Props) {
  const { model, years, after = 0, target } = request;
  const further = { ...settingOf(request), after: after + lookAhead(years), schedule: plan.schedule };
  const { answer, error, busy } = useAnalysis("forecast", further, editorEngine).state.value;
  const chart = useMemo(() => {
    const marks = { own, target, until: years + after };
    const label = "Individuals";
    if (error) {
      const counts = { ...marks, years, plan: plan.totals, noAction: result.noAction.totals };
      return headCountChart(model, counts, label, `What follows could not be worked out. ${error.message}`);
    }
    if (!answer) return undefined;
    const { totals, noAction } = answer.result;
    const paid = answer.request.years;
    const caption = plan.cost > 0 ? afterwardsInWords(model, paid, answer.result) : "";
    return headCountChart(model, { ...marks, years: paid, plan: totals, noAction: noAction.totals }, label, caption);
  }, [request, plan, own, answer, error]);
  return <div aria-busy={busy}>{chart && <Figure chart={chart} />}</div>;
}

export function Recommendation(props: Props) {
  const { request, result, plan } = props;
  const { model, budget } = request;
  const [lead, detail] = programmeStory(request, result, plan);
  const deeds = scheduleInWords(plan, model);
  const steadiness = steadinessInWords(request, result, plan);
  const isBest = plan === result;
  const spending = useMemo(() => spendingChart(model, plan.spending, budget?.yearly), [request, plan]);
  return (
    <>
      <Headline warnings={programmeWarnings(result, plan)} detail={detail}>
        {lead}
      </Headline>
      {result.shortfall && <Shortfall request={request} shortfall={result.shortfall} />}
      {deeds.length > 0 && (
        <section class="deeds" aria-label="What to do">
          <ul>
            {deeds.map(({ name, what, cost }) => (
              <li key={name}>
                <strong>{name}:</strong> {what}. <span class="hint">{cost}</span>
              </li>
            ))}
          </ul>
          {steadiness && (
            <p>
              {steadiness}{" "}
              {steadyOption(result) && (
                <button
                  type="button"
                  class="link interactive"
                  onClick={() => choose("decision", { steady: isBest || undefined })}
                >
                  {isBest ? "Use the steady programme" : "Use the best programme"}
                </button>
              )}
            </p>
          )}
          <p class="hint">{guaranteeInWords(request, result, plan)}</p>
        </section>
      )}
      <HeadCount {...props} />
      {plan.cost > 0 && <Figure chart={spending} />}
    </>
  );
}
