import { Editor } from "../editor/Editor.tsx";
import { Tour } from "../help/Tour.tsx";
import { update, updateWaits } from "../offline/updates.ts";
import { storageFault } from "../storage/autosave.ts";
import { announce, banner } from "../ui/banner.ts";
import { Notice, RemoveButton, Segmented } from "../ui/controls.tsx";
import { dialog } from "../ui/Dialog.tsx";
import { Answers } from "./Answers.tsx";
import { current, model } from "./document.ts";
import { saveModel } from "./files.ts";
import { pane } from "./panes.ts";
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
  const { id, lineage = id } = current.value;
  return (
    <>
      <Toolbar />
      <main data-pane={pane.value}>
        <Banners />
        <div class="pane-switch">
          <strong>{model.value.name}</strong>
          <Segmented
            label="Show"
            value={pane.value}
            options={[
              ["model", "Model"],
              ["answers", "Answers"],
            ]}
            onChange={(next) => {
              pane.value = next;
            }}
          />
        </div>
        <Editor key={`editor ${lineage}`} model={model.value} />
        <Answers key={`answers ${lineage}`} model={model.value} />
      </main>
      {dialog.value}
    </>
  );
}
