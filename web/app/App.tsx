import { Editor } from "../editor/Editor.tsx";
import { Notice, RemoveButton, Segmented } from "../ui/controls.tsx";
import { Answers } from "./Answers.tsx";
import { model, opened } from "./document.ts";
import { fileNotice } from "./files.ts";
import { pane } from "./panes.ts";
import { Toolbar } from "./Toolbar.tsx";

export function App() {
  const notice = fileNotice.value;
  return (
    <>
      <Toolbar />
      <main data-pane={pane.value}>
        {notice && (
          <div class="banner">
            <Notice kind={notice.failed ? "error" : "note"}>{notice.text}</Notice>
            <RemoveButton
              label="Dismiss"
              onClick={() => {
                fileNotice.value = undefined;
              }}
            />
          </div>
        )}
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
        <Editor key={`editor ${opened.value}`} model={model.value} />
        <Answers key={`answers ${opened.value}`} model={model.value} />
      </main>
    </>
  );
}
