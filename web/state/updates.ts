/** The page's side of working offline, installing and updating. */
import { signal } from "@preact/signals";
import { askToPersist, isInstalled, readPersistence } from "./persistence.ts";

export interface Releases {
  latest: string;
}

export const release = document.querySelector<HTMLMetaElement>("meta[name=release]")?.content ?? "";

export const worksOffline = signal(false);
export const updateWaits = signal(false);

/** Set when the browser is willing to install the site. */
export const installOffer = signal<(Event & { prompt?(): void }) | undefined>(undefined);

function ask(worker: ServiceWorker, accept: boolean): Promise<Releases> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ running: release, accept }, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
  });
}

async function compare(accept = false) {
  const { active } = await navigator.serviceWorker.ready;
  if (!active) return;
  const { latest } = await ask(active, accept);
  worksOffline.value = true;
  updateWaits.value = latest !== release;
}

export async function update(): Promise<void> {
  await compare(true);
  location.reload();
}

export async function keepForOffline(): Promise<void> {
  addEventListener("beforeinstallprompt", (event) => {
    installOffer.value = event;
  });
  addEventListener("appinstalled", () => {
    installOffer.value = undefined;
    void askToPersist();
  });
  void (isInstalled ? askToPersist() : readPersistence());
  try {
    navigator.serviceWorker.addEventListener("controllerchange", () => compare());
    const registration = await navigator.serviceWorker.register("service-worker.js");
    const check = () => registration.update().catch(() => {}); // it fails whenever there is no network
    addEventListener("online", check);
    await compare();
    await check();
  } catch {
    worksOffline.value = false; // plain HTTP, or blocked storage. Help says so
  }
}
