import { signal } from "@preact/signals";

/** A message across the top of the page, about the last thing opened or saved. */
export const banner = signal<{ text: string; kind: "error" | "caution" | "note" } | undefined>(undefined);

export function announce(text?: string, kind: "error" | "caution" | "note" = "note"): void {
  banner.value = text ? { text, kind } : undefined;
}
