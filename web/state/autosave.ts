/** Keeps every edit on the shelf, and reopens it after a reload. */
import { effect, signal } from "@preact/signals";
import type { Model } from "../engine/types.gen.ts";
import { LATEST_VERSION } from "../formats/version.ts";
import { isEditable } from "../model/editable.ts";
import { announce } from "../ui/banner.ts";
import { current, type Document, reassign, start } from "./document.ts";
import { carried } from "./oneFile.ts";
import { askToPersist, persistence } from "./persistence.ts";
import * as shelf from "./shelf.ts";

/** Copies of the app that carry different models each remember their own. A packed model ends in its checksum. */
const THIS_TAB = `lambda-ledger/open${carried?.slice(-12) ?? ""}`;
/** Larger models take long enough to write that a pause in typing is awaited. */
const MOST_STAGES_AT_ONCE = 60;

/** Why the model is not being kept, if it is not. */
export const storageFault = signal<string | undefined>(undefined);

/** The revision and model of each document as this tab last read or wrote it. */
const known = new Map<string, { revision: string; model: Model }>();
/** Edits that reached neither the shelf nor a file, by document. */
export const unkept = new Set<string>();

export function fromShelf(id: string): Document | undefined {
  const stored = shelf.read(id);
  if (!stored || (stored.model.version ?? 1) > LATEST_VERSION || !isEditable(stored.model)) return undefined;
  known.set(id, stored);
  return { id, model: stored.model };
}

export function removeFromShelf(id: string): void {
  shelf.remove(id);
  known.delete(id);
  if (current.peek().id === id) reassign({ ...current.peek(), pristine: true });
}

function save({ id, model, pristine }: Document): void {
  if (known.get(id)?.model === model || (pristine && !known.has(id))) return;
  const stored = shelf.read(id);
  if (stored && stored.revision !== known.get(id)?.revision) {
    announce(
      "Another tab has changed this model, so your changes here are kept as a copy. Both are under Open.",
      "caution",
    );
    reassign({ id: shelf.newId(), model: { ...model, name: `${model.name || "Model"} (copy)` } });
    return;
  }
  try {
    known.set(id, { revision: shelf.write(id, model), model });
    unkept.delete(id);
    storageFault.value = undefined;
    if (carried === undefined && persistence.peek() === "unasked") void askToPersist();
  } catch (error) {
    unkept.add(id);
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    storageFault.value = isFull
      ? "This browser's storage is full, so your changes are not being kept."
      : "This browser is blocking storage, so your changes are not being kept.";
  }
}

function thisTab(id?: string): string | null {
  try {
    if (id) sessionStorage.setItem(THIS_TAB, id);
    return sessionStorage.getItem(THIS_TAB);
  } catch {
    return null; // save reports blocked storage, once there is something to lose
  }
}

/** Reopens this tab's model, or else the one given, or else the latest on the shelf. */
export function startAutosave(given?: Model): void {
  const last =
    fromShelf(thisTab() ?? "") ??
    (given ? { id: shelf.newId(), model: given, pristine: true } : fromShelf(shelf.all()[0]?.id ?? ""));
  if (last) start(last);
  let waiting: Document | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = () => {
    const document = waiting;
    waiting = undefined;
    if (document) save(document);
  };
  effect(() => {
    const document = current.value;
    if (waiting?.id !== document.id) flush();
    waiting = document;
    thisTab(document.id);
    clearTimeout(timer);
    if (document.model.matrix.length <= MOST_STAGES_AT_ONCE) flush();
    else timer = setTimeout(flush, 700);
  });
  addEventListener("pagehide", flush);
  addEventListener("beforeunload", (event) => {
    flush();
    if (unkept.size > 0) event.preventDefault();
  });
}
