/** Files and pasted text on their way into the page. */

import { causeOf } from "../../engine/protocol.ts";
import type { ImportRequest } from "../../formats/importFile.ts";
import { MAX_BYTES } from "../../formats/reading/found.ts";
import { Stopped } from "../../formats/reading/questions.ts";
import { open } from "../../state/document.ts";
import { isLocked } from "../../state/presentation.ts";
import { announce } from "../../ui/banner.ts";
import { closeDialog, showDialog } from "../../ui/Dialog.tsx";
import { showBuilder, showSeries } from "../builder/index.ts";
import { searchDatabase } from "./database.tsx";
import { ImportDialog } from "./ImportDialog.tsx";
import { read, type Use } from "./read.ts";

const asNew: Use = { label: "Open as a new model", apply: open, build: showBuilder, fit: showSeries };

async function offer(request: ImportRequest, use: Use, back?: () => void): Promise<void> {
  const start = async () =>
    !back && (await searchDatabase(request, (chosen, search) => offer(chosen, use, search)))
      ? undefined
      : read(request, use.names);
  const first = await start().catch((error: unknown) => (error instanceof Error ? error : new Error(causeOf(error))));
  if (!first) return announce();
  const canBeMended = first instanceof Stopped || ("code" in first && first.code === "ambiguous");
  if (!back && first instanceof Error && !canBeMended) {
    closeDialog();
    announce(`${request.name ? `“${request.name}”` : "The pasted text"} was not read. ${first.message}`, "error");
    return;
  }
  const isPlain =
    !(first instanceof Error) &&
    (first.candidates.length === 0 ||
      (use.direct &&
        first.candidates.length === 1 &&
        first.questions.length === 0 &&
        first.warnings.every(({ severity }) => severity === "note")));
  announce();
  const only = first instanceof Error || first.candidates.length > 1 ? undefined : first;
  if (only?.life && use.build) use.build(only.life, only.model, only.warnings);
  else if (only?.model.history && only.candidates.length > 0 && only.questions.length === 0 && use.fit)
    use.fit(only.model, only.warnings);
  else if (isPlain) {
    closeDialog();
    (first.candidates.length === 0 && use.direct ? asNew : use).apply(first.model);
  } else showDialog(<ImportDialog request={request} first={first} use={use} back={back} />);
}

export async function importFile(file: File, use = asNew): Promise<void> {
  // One byte past the limit is enough to be refused.
  await offer({ name: file.name, bytes: new Uint8Array(await file.slice(0, MAX_BYTES + 1).arrayBuffer()) }, use);
}

export const importText = (text: string, use = asNew): Promise<void> =>
  offer({ name: "", bytes: new TextEncoder().encode(text) }, use);

/** A file dropped anywhere, or a table pasted outside any field, is imported. */
export function acceptDropsAndPastes(): void {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    if (!isLocked.peek()) void importFile(file);
  });
  addEventListener("paste", (event) => {
    if (isLocked.peek()) return;
    if (event.target instanceof Element && event.target.closest("input, textarea, dialog")) return;
    const text = event.clipboardData?.getData("text/plain");
    const [file] = event.clipboardData?.files ?? [];
    if (text) void importText(text);
    else if (file) void importFile(file);
  });
}
