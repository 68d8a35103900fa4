import { useRef } from "preact/hooks";
import { blankModel } from "../editor/matrixEdits.ts";
import { examples } from "../examples/index.ts";
import { templates } from "../examples/templates.ts";
import { canRedo, canUndo, redo, undo } from "./document.ts";
import { openFile, replaceModel, saveModel } from "./files.ts";
import { pane } from "./panes.ts";

export function Toolbar() {
  const picker = useRef<HTMLInputElement>(null);
  const startBlank = () => {
    replaceModel(blankModel());
    pane.value = "model";
  };
  return (
    <header class="toolbar">
      <h1>
        <span aria-hidden="true">λ</span>Lambda Ledger
      </h1>
      <select
        aria-label="Open an example"
        value=""
        onChange={({ currentTarget: select }) => {
          const example = [...examples, ...templates][Number(select.value)];
          select.value = "";
          if (example) replaceModel(example);
        }}
      >
        <option value="" hidden>
          Examples
        </option>
        {examples.map(({ name }, i) => (
          <option key={name} value={i}>
            {name}
          </option>
        ))}
        <optgroup label="Templates from Baxter et al.">
          {templates.map(({ name }, i) => (
            <option key={name} value={examples.length + i}>
              {name}
            </option>
          ))}
        </optgroup>
      </select>
      <button type="button" onClick={startBlank}>
        New
      </button>
      <button type="button" onClick={() => picker.current?.click()}>
        Open
      </button>
      <input
        ref={picker}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={async ({ currentTarget: input }) => {
          const [file] = input.files ?? [];
          if (file) await openFile(file);
          input.value = "";
        }}
      />
      <button type="button" onClick={saveModel}>
        Save
      </button>
      <button type="button" disabled={!canUndo.value} onClick={undo}>
        Undo
      </button>
      <button type="button" disabled={!canRedo.value} onClick={redo}>
        Redo
      </button>
    </header>
  );
}
