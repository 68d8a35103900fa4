/** An R data file is read with its progress on show, and a database in it is searched before any preview. */
import { type Signal, signal } from "@preact/signals";
import type { ImportRequest } from "../../formats/importFile.ts";
import { MAX_BYTES } from "../../formats/reading/found.ts";
import { closeDialog, Dialog, dialog, showDialog } from "../../ui/Dialog.tsx";
import { type Place, SpeciesSearch } from "./SpeciesSearch.tsx";

function Waiting({ name, share }: { name: string; share: Signal<number> }) {
  return (
    <Dialog title={`Reading ${name}`}>
      <progress aria-label="Share read" value={share.value} />
      <footer>
        <button type="button" onClick={closeDialog}>
          Cancel
        </button>
      </footer>
    </Dialog>
  );
}

/** Whether the file is dealt with: it is a database, whose search is on show, or the user stopped the reading. */
export async function searchDatabase(
  request: ImportRequest,
  preview: (request: ImportRequest, back: () => void) => void,
): Promise<boolean> {
  if (request.bytes.length > MAX_BYTES) return false;
  const { readRData } = await import("../../formats/rdata/index.ts");
  const share = signal(0);
  const waiting = <Waiting name={request.name} share={share} />;
  let shown = false;
  const stopped = () => shown && dialog.peek() !== waiting;
  const saved = await readRData(request.bytes, (done) => {
    if (stopped()) throw new Error("The reading was stopped.");
    if (!shown) showDialog(waiting);
    shown = true;
    share.value = Math.floor(done * 100) / 100;
  }).catch((error: unknown) => {
    if (!stopped()) throw error;
  });
  if (stopped()) return true;
  const entries = saved?.database;
  if (!entries) return false;
  const search = (start?: Place): void =>
    showDialog(
      <SpeciesSearch
        entries={entries}
        start={start}
        onChoose={({ index }, place) => preview({ ...request, candidate: index }, () => search(place))}
      />,
    );
  search();
  return true;
}
