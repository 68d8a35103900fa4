import { signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { RemoveButton } from "./controls.tsx";

/** The dialog on show, if any. */
export const dialog = signal<ComponentChildren>(null);

export function showDialog(content: ComponentChildren): void {
  dialog.value = content;
}

export const closeDialog = (): void => showDialog(null);

export function Dialog({ title, wide, children }: { title: string; wide?: boolean; children: ComponentChildren }) {
  const element = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement;
    element.current?.showModal();
    return () => void setTimeout(() => opener instanceof HTMLElement && !dialog.peek() && opener.focus());
  }, []);
  return (
    <dialog ref={element} class={wide ? "wide" : undefined} aria-labelledby={id} onCancel={closeDialog}>
      <header>
        <h2 id={id}>{title}</h2>
        <RemoveButton label="Close" onClick={closeDialog} />
      </header>
      {children}
    </dialog>
  );
}
