/** Models kept in this browser. Each has a key of its own, so that tabs working on different ones cannot collide. */
import type { Model } from "../engine/types.gen.ts";
import { versioned } from "../formats/version.ts";

const PREFIX = "lambda-ledger/model/";

export interface Stored {
  /** When it was saved, in milliseconds. */
  saved: number;
  /** Changes with every save, so that a tab can tell when another has written. */
  revision: string;
  model: Model;
}

export const newId = (): string => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Blocked storage, and an entry that is damaged, read as nothing. */
export function read(id: string): Stored | undefined {
  try {
    const stored: Stored | null = JSON.parse(localStorage.getItem(PREFIX + id) ?? "null");
    return stored?.model ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** Throws if storage is blocked or full. */
export function write(id: string, model: Model): string {
  const stored: Stored = { saved: Date.now(), revision: newId(), model: versioned(model) };
  localStorage.setItem(PREFIX + id, JSON.stringify(stored));
  return stored.revision;
}

export const remove = (id: string): void => localStorage.removeItem(PREFIX + id);

/** The latest first. */
export function all(): (Stored & { id: string })[] {
  try {
    const ids = Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
    return ids
      .flatMap((id) => [read(id)].flatMap((stored) => (stored ? [{ ...stored, id }] : [])))
      .sort((a, b) => b.saved - a.saved);
  } catch {
    return [];
  }
}
