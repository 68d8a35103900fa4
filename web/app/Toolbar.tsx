import { BriefDialog } from "../brief/BriefDialog.tsx";
import { blankModel } from "../editor/matrixEdits.ts";
import { examples } from "../examples/index.ts";
import { templates } from "../examples/templates.ts";
import { ShareDialog } from "../export/ShareDialog.tsx";
import { HelpDialog } from "../help/HelpDialog.tsx";
import { OpenDialog } from "../storage/OpenDialog.tsx";
import { showDialog } from "../ui/Dialog.tsx";
import { canRedo, canUndo, model, open, redo, undo } from "./document.ts";
import { saveModel } from "./files.ts";
import { pane } from "./panes.ts";

function startBlank() {
  open(blankModel(), true);
  pane.value = "model";
}

/** On a closed list, some systems take an arrow key as a choice, which here would replace the model. */
function openList(event: KeyboardEvent) {
  if (!/^(Arrow|Page|Home|End)/.test(event.key) || !(event.target instanceof HTMLSelectElement)) return;
  event.preventDefault();
  try {
    event.target.showPicker();
  } catch {
    // A frame may not open it. Space still does.
  }
}

export function Toolbar() {
  const button = (label: string, onClick: () => void, enabled = true) => (
    <button type="button" disabled={!enabled} onClick={onClick}>
      {label}
    </button>
  );
  const option =
    (offset: number) =>
    ({ name }: { name?: string }, i: number) => (
      <option key={name} value={offset + i}>
        {name}
      </option>
    );
  return (
    <header class="toolbar">
      <h1>
        <span aria-hidden="true">λ</span>Lambda Ledger
      </h1>
      <select
        aria-label="Open an example"
        value=""
        onKeyDown={openList}
        onChange={({ currentTarget: select }) => {
          const example = [...examples, ...templates][Number(select.value)];
          select.value = "";
          if (example) open(example, true);
        }}
      >
        <option value="" hidden>
          Examples
        </option>
        {examples.map(option(0))}
        <optgroup label="Templates from Baxter et al.">{templates.map(option(examples.length))}</optgroup>
      </select>
      {button("New", startBlank)}
      {button("Open", () => showDialog(<OpenDialog />))}
      {button("Save", saveModel)}
      {button("Undo", undo, canUndo.value)}
      {button("Redo", redo, canRedo.value)}
      {button("Share", () => showDialog(<ShareDialog model={model.value} />))}
      {button("Brief", () => showDialog(<BriefDialog model={model.value} />))}
      {button("Help", () => showDialog(<HelpDialog />))}
    </header>
  );
}
