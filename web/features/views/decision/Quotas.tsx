/** This step's numbers: from count to action under a rule, and for a band what other sizes would risk. */
import { trialRequest } from "../../../model/problem.ts";
import { type Answer, settled, useAnalysis } from "../../../state/analysis.ts";
import { chartEngine } from "../../../state/engine.ts";
import { ErrorNotice } from "../../../ui/controls.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { Numbers } from "../../answer/index.ts";
import { acts, isRuled, quotaTables } from "../../findings/index.ts";

/** The engine tables a plan's first rule. With no budget for them to share, their order makes no difference. */
function SecondRule({ request, result: { schedule, rules } }: Answer<"decide">) {
  const asked = trialRequest({ ...request, target: undefined }, { schedule, rules: rules.toReversed() });
  const { answer, busy } = settled(asked, useAnalysis("quotas", asked, chartEngine));
  const { byCount } = answer ? quotaTables(answer.result, request.model) : {};
  return <div aria-busy={busy}>{byCount && <Numbers title={`And for ${answer?.result.action}`} data={byCount} />}</div>;
}

export function Quotas({ request, result }: Answer<"decide">) {
  const { model, target } = request;
  const isWanted = isRuled(result) || (acts(result, model) && target?.limit !== undefined && !result.chance.certain);
  const asked = isWanted ? trialRequest(request, result) : undefined;
  const { answer, busy, error } = settled(asked, useAnalysis("quotas", asked, chartEngine));
  if (!isWanted) return null;
  const { byCount, bySize } = answer ? quotaTables(answer.result, model) : {};
  return (
    <div class="quotas" aria-busy={busy}>
      <ErrorNotice message={error?.message} />
      {byCount && <Numbers title="From count to action" data={byCount} />}
      {result.rules.length > 1 && !request.budget && <SecondRule request={request} result={result} />}
      {bySize && (
        <div>
          <Numbers title={`Next ${stepWord(model)}'s count against the band`} data={bySize} />
          {target && target.by > (model.record?.length ?? 0) + 1 && (
            <p class="hint">
              The band is not due until the end of {stepWord(model)} {target.by}.
            </p>
          )}
        </div>
      )}
    </div>
  );
}
