/** Whether the browser has promised to keep what the site stores: its offline copy and the models. */
import { signal } from "@preact/signals";

/** Without a promise, a browser may remove both when the disk is short, and Safari can after a week unused. */
export const persistence = signal<"unasked" | "asked" | "promised">("unasked");

export const isInstalled = matchMedia("(display-mode: standalone)").matches;

/** An iPad calls itself a Macintosh, but no Macintosh has a touch screen. */
const isIPadOrIPhone =
  /iPad|iPhone/.test(navigator.userAgent) || (/Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1);

/** There, only an app on the Home Screen is exempt from Safari's week. */
export const needsHomeScreen = isIPadOrIPhone && !isInstalled;

export async function readPersistence(): Promise<void> {
  // Plain HTTP has no navigator.storage.
  if (await navigator.storage?.persisted().catch(() => false)) persistence.value = "promised";
}

/** Firefox puts the question to the user, so ask only once there is something to keep. */
export async function askToPersist(): Promise<void> {
  if (persistence.peek() === "unasked") persistence.value = "asked";
  if (await navigator.storage?.persist().catch(() => false)) persistence.value = "promised";
}
