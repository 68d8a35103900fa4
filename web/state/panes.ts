import { signal } from "@preact/signals";
import { type Basis, isBasis } from "./places.ts";

/** Which half of the page a narrow screen shows. A wide one shows both. */
export const pane = signal<"model" | "answers">("answers");

export const viewId = signal("decision");
export const sectionId = signal("");

/** The switch that the views of evidence share. */
export const basis = signal<Basis>("aim");

/** Brings part of the editor into view and focus, once it has been drawn. */
export function reveal(selector: string): void {
  pane.value = "model";
  setTimeout(() => {
    const element = document.querySelector<HTMLElement>(selector);
    element?.scrollIntoView({ block: "center", inline: "nearest" });
    element?.focus();
    if (element instanceof HTMLInputElement) element.select();
  });
}

export function showView(view: string, part = ""): void {
  viewId.value = view;
  sectionId.value = isBasis(part) ? "" : part;
  if (isBasis(part)) basis.value = part;
}
