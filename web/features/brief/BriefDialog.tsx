import { useEffect, useMemo, useState } from "preact/hooks";
import { causeOf } from "../../engine/protocol.ts";
import type { Model } from "../../engine/types.gen.ts";
import { decisionRequest, growthRequest } from "../../model/problem.ts";
import { useDecision } from "../../state/decision.ts";
import { ErrorNotice } from "../../ui/controls.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { download, escapeMarkup } from "../../ui/download.ts";
import { unreadFields } from "../../ui/NumberField.tsx";
import { downloadTable } from "../../ui/Table.tsx";
import {
  countAdvice,
  growthAdvice,
  scheduleTable,
  unitsOf,
  useAfterwards,
  useProgress,
  useVerdicts,
} from "../findings/index.ts";
import { Brief, type Recommended } from "./Brief.tsx";
import { type Findings, gather } from "./gather.ts";

/** The brief as it stands on the page, with the page's styles. It holds no script. */
function saveBrief(model: Model): void {
  const styles = [...document.styleSheets]
    .flatMap((sheet) => [...sheet.cssRules].map((rule) => rule.cssText))
    .join("\n");
  const title = `${model.name || "Model"} brief`;
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${escapeMarkup(title)}</title><style>${styles}</style>`;
  download(
    title,
    "html",
    `<!doctype html><html lang="en" class="light"><head>${head}</head><body>${document.querySelector(".brief")?.outerHTML}</body></html>`,
    "text/html",
  );
}

/** Decision's own answer, once it is final. `awaited` is the search for it, if there is to be one. */
function useRecommended(model: Model) {
  const { decision, growth, refined, refinedGrowth } = useDecision(model);
  const verdicts = useVerdicts(decision, growth);
  const counted = useMemo(() => decision && countAdvice(decision), [decision]);
  const afterwards = useAfterwards(decision);
  const advice = afterwards?.words === "" ? undefined : (counted ?? (growth && growthAdvice(growth)));
  const awaited = decisionRequest(model) ? refined : growthRequest(model) && refinedGrowth;
  const recommended: Recommended | undefined = advice &&
    verdicts && {
      advice,
      decision,
      afterwards,
      verdicts,
      schedule: scheduleTable(advice.model, unitsOf(advice.plan), { ...advice.plan, totals: decision?.result.totals }),
    };
  return { recommended, awaited: recommended ? undefined : awaited };
}

export function BriefDialog({ model }: { model: Model }) {
  const [findings, setFindings] = useState<Findings>();
  const [fault, setFault] = useState(Object.values(unreadFields.peek())[0]);
  useEffect(() => {
    const controller = new AbortController();
    if (!fault) gather(model, controller.signal).then(setFindings, (cause) => setFault(causeOf(cause)));
    return () => controller.abort();
  }, [model]);
  const { recommended, awaited } = useRecommended(model);
  useEffect(() => {
    if (awaited?.state.peek().error?.code === "cancelled") awaited.retry();
  }, []);
  const search = awaited?.state.value;
  const error = fault ?? (search?.busy ? undefined : search?.error?.message);
  const progress = useProgress(model, recommended?.decision, true);
  const ready = !awaited && !progress.busy && !error && findings;
  return (
    <Dialog title="Decision brief" wide>
      <ErrorNotice message={error && `There is no brief yet. ${error}`} />
      {!ready && !error && <progress aria-label="Writing the brief" />}
      {ready && (
        <>
          <div class="inline">
            <button type="button" class="primary" onClick={() => print()}>
              Print or save as PDF
            </button>
            <button type="button" onClick={() => saveBrief(model)}>
              Save as HTML
            </button>
            {recommended && (
              <button
                type="button"
                onClick={() => downloadTable(`${model.name || "Model"} schedule`, recommended.schedule)}
              >
                Save the schedule as CSV
              </button>
            )}
          </div>
          <Brief model={model} findings={ready} progress={progress} recommended={recommended} />
        </>
      )}
    </Dialog>
  );
}
