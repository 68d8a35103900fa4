import { examples } from "../../model/examples/index.ts";
import { templates } from "../../model/examples/templates.ts";
import { canRedo, canUndo, model, redo, undo } from "../../state/document.ts";
import { showExample } from "../../state/examples.ts";
import { saveModel } from "../../state/files.ts";
import { showDialog } from "../../ui/Dialog.tsx";
import { BriefDialog } from "../brief/index.ts";
import { NewDialog } from "../builder/index.ts";
import { HelpDialog } from "../help/index.ts";
import { OpenDialog } from "../importing/index.ts";
import { ShareDialog } from "../sharing/index.ts";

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
          if (example) showExample(example);
        }}
      >
        <option value="" hidden>
          Examples
        </option>
        {examples.map(option(0))}
        <optgroup label="Templates from Baxter et al.">{templates.map(option(examples.length))}</optgroup>
      </select>
      {button("New", () => showDialog(<NewDialog />))}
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
