/** This step's numbers: from count to action under a rule, and for a band what other sizes would risk. */
import { trialRequest } from "../../../model/problem.ts";
import { type Answer, settled, useAnalysis } from "../../../state/analysis.ts";
import { chartEngine } from "../../../state/engine.ts";
import { ErrorNotice } from "../../../ui/controls.tsx";
import { stepWord } from "../../../ui/timeWords.ts";
import { Numbers } from "../../answer/index.ts";
import { acts, isRuled, quotaScope, quotaTables } from "../../findings/index.ts";

function FurtherRule({ request, result, action }: Answer<"decide"> & { action: string }) {
  const asked = { ...trialRequest({ ...request, target: undefined }, result), action };
  const { answer, busy } = settled(asked, useAnalysis("quotas", asked, chartEngine));
  const { byCount } = answer ? quotaTables(answer.result, request.model) : {};
  return <div aria-busy={busy}>{byCount && <Numbers title={`And for ${action}`} data={byCount} />}</div>;
}

export function Quotas({ request, result }: Answer<"decide">) {
  const { model, target } = request;
  const isWanted = isRuled(result) || (acts(result, model) && target?.limit !== undefined && !result.chance.certain);
  const asked = isWanted ? trialRequest(request, result) : undefined;
  const { answer, busy, error } = settled(asked, useAnalysis("quotas", asked, chartEngine));
  if (!isWanted) return null;
  const { byCount, bySize } = answer ? quotaTables(answer.result, model) : {};
  const scope = quotaScope(result, model);
  return (
    <div class="quotas" aria-busy={busy}>
      <ErrorNotice message={error?.message} />
      {byCount && (
        <div>
          <Numbers title={`From count to action: ${answer?.result.action}`} data={byCount} />
          {scope && <p class="hint">{scope}</p>}
        </div>
      )}
      {result.rules.slice(1).map(({ action }) => (
        <FurtherRule key={action} request={request} result={result} action={action} />
      ))}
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
