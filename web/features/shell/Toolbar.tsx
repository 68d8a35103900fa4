import { useEffect, useRef, useState } from "preact/hooks";
import { canRedo, canUndo, model, redo, undo } from "../../state/document.ts";
import { saveModel } from "../../state/files.ts";
import { pane } from "../../state/panes.ts";
import { Segmented } from "../../ui/controls.tsx";
import { showDialog } from "../../ui/Dialog.tsx";
import { BriefDialog } from "../brief/index.ts";
import { NewDialog } from "../builder/index.ts";
import { HelpDialog } from "../help/index.ts";
import { OpenDialog } from "../importing/index.ts";
import { ShareDialog } from "../sharing/index.ts";
import { ExampleList } from "./ExampleList.tsx";

export function Toolbar() {
  const [menuIsOpen, setMenuOpen] = useState(false);
  const menuButton = useRef<HTMLButtonElement>(null);
  /** Comes before a choice acts, so that a dialog gives the focus back to a button that is still on show. */
  function closeMenu() {
    if (!menuIsOpen) return;
    setMenuOpen(false);
    menuButton.current?.focus();
  }
  useEffect(() => {
    const dismiss = (event: KeyboardEvent) => event.key === "Escape" && closeMenu();
    addEventListener("keydown", dismiss);
    return () => removeEventListener("keydown", dismiss);
  }, [menuIsOpen]);
  const button = (label: string, onClick: () => void, enabled = true) => (
    <button
      type="button"
      disabled={!enabled}
      onClick={() => {
        closeMenu();
        onClick();
      }}
    >
      {label}
    </button>
  );
  return (
    <header class="toolbar">
      <h1>
        <span aria-hidden="true">λ</span>
        <span>Lambda Ledger</span>
      </h1>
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
        <button
          type="button"
          ref={menuButton}
          aria-expanded={menuIsOpen}
          aria-controls="tools"
          onClick={() => setMenuOpen(!menuIsOpen)}
        >
          Menu
        </button>
      </div>
      <div id="tools" class={menuIsOpen ? "tools open" : "tools"}>
        <ExampleList onChoose={closeMenu} />
        {button("New", () => showDialog(<NewDialog />))}
        {button("Open", () => showDialog(<OpenDialog />))}
        {button("Save", saveModel)}
        {button("Undo", undo, canUndo.value)}
        {button("Redo", redo, canRedo.value)}
        {button("Share", () => showDialog(<ShareDialog model={model.value} />))}
        {button("Brief", () => showDialog(<BriefDialog model={model.value} />))}
        {button("Help", () => showDialog(<HelpDialog />))}
      </div>
    </header>
  );
}
