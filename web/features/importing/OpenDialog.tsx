import { useState } from "preact/hooks";
import { writeModel } from "../../formats/modelFile.ts";
import { fromShelf, removeFromShelf } from "../../state/autosave.ts";
import { current, open, resume } from "../../state/document.ts";
import { isFramed } from "../../state/presentation.ts";
import * as shelf from "../../state/shelf.ts";
import { announce } from "../../ui/banner.ts";
import { closeDialog, Dialog } from "../../ui/Dialog.tsx";
import { download } from "../../ui/download.ts";
import { FileButton } from "./FileButton.tsx";
import { importText } from "./importing.tsx";

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function Shelved({
  stored: { id, saved, model },
  onChange,
}: {
  stored: ReturnType<typeof shelf.all>[number];
  onChange(): void;
}) {
  const [asking, setAsking] = useState(false);
  const name = model.name || "Unnamed model";
  const take = (copy: boolean) => {
    const document = fromShelf(id);
    closeDialog();
    if (!document)
      announce(
        `“${name}” was saved by a later Lambda Ledger, or is damaged. It is still there, and can be saved as a file.`,
        "error",
      );
    else if (copy) open({ ...model, name: `${name} (copy)` });
    else resume(document);
  };
  const action = (label: string, run: () => void) => (
    <button type="button" class="link" aria-label={`${label}: ${name}`} onClick={run}>
      {label}
    </button>
  );
  return (
    <li class="way">
      <div>
        <button type="button" class="link name" onClick={() => take(false)}>
          {name}
        </button>
        <p class="hint">
          {when.format(saved || 0)}
          {id === current.value.id && " · open now"}
        </p>
      </div>
      <div class="inline">
        {action("Duplicate", () => take(true))}
        {action("Save as a file", () => download(name, "json", writeModel(model), "application/json"))}
        {action(asking ? "Really delete" : "Delete", () => {
          setAsking(true);
          if (asking) removeFromShelf(id);
          onChange();
        })}
      </div>
    </li>
  );
}

export function OpenDialog() {
  const [stored, setStored] = useState(() => (isFramed ? [] : shelf.all()));
  const [text, setText] = useState("");
  return (
    <Dialog title="Open">
      <div class="inline">
        <FileButton label="Choose a file" primary />
        <span class="hint">
          A model file, CSV, Excel, R, MATLAB, ULM, RAMAS, or a COMPADRE or COMADRE download. You can also drop it on
          the page.
        </span>
      </div>
      <textarea
        aria-label="Paste a table or code"
        placeholder="Or paste a table, or R or MATLAB code"
        rows={3}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      {text.trim() && (
        <div>
          <button type="button" onClick={() => importText(text)}>
            Read the pasted text
          </button>
        </div>
      )}
      {!isFramed && <h3>Kept in this browser</h3>}
      <p class="hint">
        {isFramed
          ? "Inside another site's page nothing is kept, so save a file of any model that matters."
          : "Every model that you change is kept here as you type. Clearing the browser's data removes them, so save a file of any that matters."}
      </p>
      <ul>
        {stored.map((entry) => (
          <Shelved key={entry.id} stored={entry} onChange={() => setStored(shelf.all())} />
        ))}
      </ul>
    </Dialog>
  );
}
