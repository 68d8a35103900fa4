import { useEffect, useMemo, useState } from "preact/hooks";
import { causeOf } from "../../engine/protocol.ts";
import type { Model } from "../../engine/types.gen.ts";
import { decisionRequest, growthRequest } from "../../model/problem.ts";
import { useDecision } from "../../state/decision.ts";
import { chartEngine } from "../../state/engine.ts";
import { ErrorNotice, Select } from "../../ui/controls.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { download, escapeMarkup } from "../../ui/download.ts";
import { unreadFields } from "../../ui/NumberField.tsx";
import { downloadTable } from "../../ui/Table.tsx";
import {
  actionVerdicts,
  growthVerdicts,
  isOnlyImpacts,
  scheduleTable,
  unitsOf,
  useAfterwards,
  useProgress,
} from "../findings/index.ts";
import { Brief } from "./Brief.tsx";
import { type Findings, gather } from "./gather.ts";
import { choicesIn, present } from "./presented.ts";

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

/** Decision's own answer, once it is final. `search` is there while it is awaited. */
function useRecommended(whole: Model) {
  const model = useMemo(() => (isOnlyImpacts(whole) ? { ...whole, actions: undefined } : whole), [whole]);
  const { decision, growth, refined, refinedGrowth } = useDecision(model);
  const awaited = decisionRequest(model) ? !decision && refined : growthRequest(model) && !growth && refinedGrowth;
  useEffect(() => {
    if (awaited && awaited.state.peek().error?.code === "cancelled") awaited.retry();
  }, []);
  return { decision, growth, search: awaited ? awaited.state.value : undefined };
}

export function BriefDialog({ model }: { model: Model }) {
  const [findings, setFindings] = useState<Findings>();
  const [fault, setFault] = useState(Object.values(unreadFields.peek())[0]);
  const [picked, setPicked] = useState("");
  const { decision, growth, search } = useRecommended(model);
  useEffect(() => {
    const controller = new AbortController();
    if (!fault && !search)
      gather(chartEngine, model, decision, controller.signal).then(
        setFindings,
        (cause) => controller.signal.aborted || setFault(causeOf(cause)),
      );
    return () => controller.abort();
  }, [model, !search]);
  const verdicts = growth ? growthVerdicts(growth) : decision && actionVerdicts(decision);
  const afterwards = useAfterwards(decision);
  const progress = useProgress(model, decision, true);
  const error = fault ?? (search?.busy ? undefined : search?.error?.message);
  const isBusy = search || progress.busy || afterwards?.words === "";
  if (error || isBusy || !findings)
    return (
      <Dialog title="Decision brief" wide>
        {error ? (
          <ErrorNotice message={`There is no brief yet. ${error}`} />
        ) : (
          <progress aria-label="Writing the brief" />
        )}
      </Dialog>
    );

  const presented = present(model, { decision, growth }, findings, picked ? Number(picked) : undefined);
  const plan = presented?.advice.plan;
  const choices = [
    ...(decision || growth ? [["", "The recommended plan"] as const] : []),
    ...choicesIn(findings).map(({ index, name }) => [String(index), name] as const),
  ];
  return (
    <Dialog title="Decision brief" wide>
      <div class="inline">
        {choices.length > 1 && (
          <>
            Present
            <Select
              label="Plan to present"
              value={picked || (choices[0]?.[0] ?? "")}
              options={choices}
              onChange={setPicked}
            />
          </>
        )}
        <button type="button" class="primary" onClick={() => print()}>
          Print or save as PDF
        </button>
        <button type="button" onClick={() => saveBrief(model)}>
          Save as HTML
        </button>
        {plan && (
          <button
            type="button"
            onClick={() =>
              downloadTable(`${model.name || "Model"} schedule`, scheduleTable(model, unitsOf(plan), plan))
            }
          >
            Save the schedule as CSV
          </button>
        )}
      </div>
      <Brief
        {...{ model, findings, progress, presented, decision }}
        {...(!presented?.name && { verdicts, afterwards })}
      />
    </Dialog>
  );
}
