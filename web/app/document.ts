/** The model being edited, and its history. Models are never changed in place. */
import { batch, computed, signal } from "@preact/signals";
import type { Model, Settings } from "../engine/types.gen.ts";
import { examples } from "../examples/index.ts";

const MERGE_WITHIN_MS = 1500;
const HISTORY_LENGTH = 200;

const history = signal<{ past: Model[]; present: Model; future: Model[] }>({
  past: [],
  present: examples[0],
  future: [],
});
let lastEdit = { key: "", time: 0 };

export const model = computed(() => history.value.present);
export const canUndo = computed(() => history.value.past.length > 0);
export const canRedo = computed(() => history.value.future.length > 0);

/** Counts the models opened, so that what was shown for one is not carried over to the next. */
export const opened = signal(0);

/** Applies a change. Quick successive changes with the same key undo as one. */
export function edit(change: (model: Model) => Model, key = ""): void {
  const { past, present } = history.value;
  const merge = key !== "" && key === lastEdit.key && Date.now() - lastEdit.time < MERGE_WITHIN_MS;
  lastEdit = { key, time: Date.now() };
  history.value = {
    past: merge ? past : [...past.slice(1 - HISTORY_LENGTH), present],
    present: change(present),
    future: [],
  };
}

export function open(next: Model): void {
  batch(() => {
    edit(() => next);
    opened.value++;
  });
}

export function undo(): void {
  const { past, present, future } = history.value;
  const previous = past.at(-1);
  lastEdit.key = "";
  if (previous) history.value = { past: past.slice(0, -1), present: previous, future: [present, ...future] };
}

export function redo(): void {
  const { past, present, future } = history.value;
  const [next, ...rest] = future;
  lastEdit.key = "";
  if (next) history.value = { past: [...past, present], present: next, future: rest };
}

/** Changes some of one view's settings. */
export function choose<View extends keyof Settings>(view: View, change: Settings[View]): void {
  const key = `${view}.${Object.keys(change ?? {})}`;
  edit((m) => ({ ...m, settings: { ...m.settings, [view]: { ...m.settings?.[view], ...change } } }), key);
}
