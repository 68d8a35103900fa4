import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

/** A view's settings. A phone folds them away, so that the answer comes first. */
export function Controls({ children }: { children: ComponentChildren }) {
  const [open, setOpen] = useState(false);
  return (
    <div class="settings">
      <button type="button" class="link" aria-expanded={open} onClick={() => setOpen(!open)}>
        {open ? "Hide the settings" : "Change the settings"}
      </button>
      <div class="controls">{children}</div>
    </div>
  );
}
