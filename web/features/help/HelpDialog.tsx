import { carried, saveOneFile } from "../../state/oneFile.ts";
import { unpack } from "../../state/packed.ts";
import { isFramed } from "../../state/presentation.ts";
import { release } from "../../state/updates.ts";
import { Dialog } from "../../ui/Dialog.tsx";
import { download } from "../../ui/download.ts";
import { Way } from "../../ui/Way.tsx";
import { OfflineState } from "./OfflineState.tsx";
import { startTour } from "./Tour.tsx";

async function saveLicences() {
  const notices = carried === undefined ? await fetch("licences.txt") : unpack("licences");
  download("lambda-ledger-licences", "txt", await notices.text());
}

export function HelpDialog() {
  return (
    <Dialog title="Help">
      <ol class="path">
        <li>
          <strong>State the problem</strong> in Decision: your aim, the years and the money.
        </li>
        <li>
          <strong>Read the plan,</strong> with its cost and its odds.
        </li>
        <li>
          <strong>Compare</strong> it with no action and your own ideas.
        </li>
        <li>
          <strong>Weigh the evidence:</strong> what each action and budget buys, how wrong the data may be, and what
          being surer changes. A switch asks the same of long-run growth.
        </li>
        <li>
          <strong>Take the brief</strong> to whoever decides.
        </li>
        <li>
          <strong>Track</strong> it: each year, record what was done and what was counted.
        </li>
      </ol>
      {!isFramed && (
        <Way title="Tour" hint="Follow that path for a beach plover. Undo brings your own model back.">
          <button type="button" onClick={startTour}>
            Start the tour
          </button>
        </Way>
      )}
      <Way
        title="Take it into the field"
        hint="The whole app in one file. On a laptop, it opens from disk and needs no network."
      >
        <button type="button" onClick={() => saveOneFile()}>
          Download the offline app
        </button>
      </Way>
      {carried === undefined && !isFramed && <OfflineState />}
      <Way
        title="About"
        hint={`Release ${release}. Free under the MIT licence. It sends nothing anywhere, and tracks no one.`}
      >
        <button type="button" onClick={saveLicences}>
          Licence notices
        </button>
      </Way>
    </Dialog>
  );
}
