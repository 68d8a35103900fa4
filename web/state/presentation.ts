/** How the page is shown inside another. Outside a frame, none of it applies. */
import { computed, signal } from "@preact/signals";

export const isFramed = window.parent !== window;

export interface Presentation {
  views?: string[];
  /** Present when visitors may move only these sliders. */
  sliders?: string[];
}

export const presentation = signal<Presentation>({});
export const isLocked = computed(() => presentation.value.sliders !== undefined);
