import { storageFault } from "../../state/autosave.ts";
import { lineage, model } from "../../state/document.ts";
import { saveModel } from "../../state/files.ts";
import { pane } from "../../state/panes.ts";
import { update, updateWaits } from "../../state/updates.ts";
import { announce, banner } from "../../ui/banner.ts";
import { Notice, RemoveButton } from "../../ui/controls.tsx";
import { dialog } from "../../ui/Dialog.tsx";
import { Editor } from "../editor/index.ts";
import { Tour } from "../help/index.ts";
import { Answers } from "../views/index.ts";
import { Toolbar } from "./Toolbar.tsx";

function Banners() {
  return (
    <div class="banners" aria-live="polite">
      {storageFault.value && (
        <Notice kind="caution">
          {storageFault.value}{" "}
          <button type="button" class="link" onClick={saveModel}>
            Save the model as a file
          </button>
        </Notice>
      )}
      {updateWaits.value && (
        <Notice kind="note">
          A new version of Lambda Ledger is ready. Your models will be kept.{" "}
          <button type="button" class="link" onClick={update}>
            Update now
          </button>
          <RemoveButton
            label="Update later"
            onClick={() => {
              updateWaits.value = false;
            }}
          />
        </Notice>
      )}
      <Tour />
      {banner.value && (
        <Notice kind={banner.value.kind}>
          {banner.value.text}
          <RemoveButton label="Dismiss" onClick={() => announce()} />
        </Notice>
      )}
    </div>
  );
}

export function App() {
  return (
    <>
      <Toolbar />
      <main data-pane={pane.value}>
        <Banners />
        <Editor key={`editor ${lineage.value}`} model={model.value} />
        <Answers key={`answers ${lineage.value}`} model={model.value} />
      </main>
      {dialog.value}
    </>
  );
}
