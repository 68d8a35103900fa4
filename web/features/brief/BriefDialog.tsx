import { useEffect, useState } from "preact/hooks";
import { causeOf } from "../../engine/protocol.ts";
import type { Model } from "../../engine/types.gen.ts";
import { ErrorNotice } from "../../ui/controls.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { download, escapeMarkup } from "../../ui/download.ts";
import { unreadFields } from "../../ui/NumberField.tsx";
import { Brief } from "./Brief.tsx";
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

export function BriefDialog({ model }: { model: Model }) {
  const [findings, setFindings] = useState<Findings>();
  const [error, setError] = useState(Object.values(unreadFields.peek())[0]);
  useEffect(() => {
    const controller = new AbortController();
    if (!error) gather(model, controller.signal).then(setFindings, (cause) => setError(causeOf(cause)));
    return () => controller.abort();
  }, [model]);
  return (
    <Dialog title="Decision brief" wide>
      <ErrorNotice message={error && `There is no brief yet. ${error}`} />
      {!findings && !error && <progress aria-label="Writing the brief" />}
      {findings && (
        <>
          <div class="inline">
            <button type="button" class="primary" onClick={() => print()}>
              Print or save as PDF
            </button>
            <button type="button" onClick={() => saveBrief(model)}>
              Save as HTML
            </button>
            <span class="hint">It uses the budget, target and draws chosen in the views.</span>
          </div>
          <Brief {...findings} />
        </>
      )}
    </Dialog>
  );
}
