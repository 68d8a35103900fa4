/** The model being edited, and its history. Models are never changed in place. */
import { computed, signal } from "@preact/signals";
import type { Model, Settings } from "../engine/types.gen.ts";
import { examples } from "../model/examples/index.ts";
import { newId } from "./shelf.ts";

const MERGE_WITHIN_MS = 1500;
const HISTORY_LENGTH = 200;

export interface Document {
  /** Where it is kept. */
  id: string;
  /** Its first id, if it has since been copied to another. The page is drawn afresh only for another lineage. */
  lineage?: string;
  model: Model;
  /** An example or a blank that has not been changed, and so is not worth keeping. */
  pristine?: boolean;
}

const first: Document = { id: newId(), model: examples[0], pristine: true };
const history = signal<{ past: Document[]; present: Document; future: Document[] }>({
  past: [],
  present: first,
  future: [],
});
let lastEdit = { key: "", time: 0 };

export const current = computed(() => history.value.present);
export const model = computed(() => current.value.model);
export const lineage = computed(() => current.value.lineage ?? current.value.id);
export const canUndo = computed(() => history.value.past.length > 0);
export const canRedo = computed(() => history.value.future.length > 0);

/** Moves on to a document. Quick successive steps with the same key undo as one. */
export function resume(next: Document, key = ""): void {
  const { past, present } = history.peek();
  const merge = key !== "" && key === lastEdit.key && Date.now() - lastEdit.time < MERGE_WITHIN_MS;
  lastEdit = { key, time: Date.now() };
  history.value = { past: merge ? past : [...past.slice(1 - HISTORY_LENGTH), present], present: next, future: [] };
}

/** Begins with a document, and nothing to undo. */
export function start(present: Document): void {
  history.value = { past: [], present, future: [] };
}

export const open = (next: Model, pristine = false): void => resume({ id: newId(), model: next, pristine });

export function edit(change: (model: Model) => Model, key = ""): void {
  const { id, lineage, model: before } = current.peek();
  resume({ id, lineage, model: change(before) }, key);
}

/** Replaces the present document, and moves its history to the new one's place. */
export function reassign(next: Document): void {
  const { past, present, future } = history.peek();
  const lineage = present.lineage ?? present.id;
  const move = (steps: Document[]) =>
    steps.map((step) => (step.id === present.id ? { ...step, id: next.id, lineage } : step));
  history.value = { past: move(past), present: { ...next, lineage }, future: move(future) };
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
