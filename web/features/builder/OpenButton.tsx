import type { Model } from "../../engine/types.gen.ts";
import { startAction } from "../../state/commands.ts";
import { open } from "../../state/document.ts";
import { closeDialog } from "../../ui/Dialog.tsx";
import { unreadFields } from "../../ui/NumberField.tsx";

/** Opens the model, if there is one yet, at what it lacks: its actions. */
export function OpenButton({ model }: { model: Model | undefined }) {
  return (
    <footer class="pinned">
      <button
        type="button"
        class="primary"
        disabled={!model || Object.keys(unreadFields.value).length > 0}
        onClick={() => {
          closeDialog();
          if (model) open(model);
          // The dialog first hands the focus back to its opener.
          setTimeout(startAction);
        }}
      >
        Open as a new model
      </button>
    </footer>
  );
}
