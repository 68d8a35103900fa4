/**
 * Keeps the site for use offline. Each release has a cache of its own, and pages come from the one that the user last
 * accepted. So a new release waits to be asked for, even after every tab is closed, and is never mixed with the old.
 */
import type { Releases } from "../state/updates.ts";

/** Both are written in by the build. FILES gives each path's integrity hash. */
declare const RELEASE: string;
declare const FILES: Record<string, string>;

/** The parts of a service worker's scope that are used. TypeScript cannot load its types beside those of the DOM. */
interface Lasting {
  waitUntil(work: Promise<unknown>): void;
}
interface Events {
  install: Lasting;
  activate: Lasting;
  message: Lasting & MessageEvent<{ running: string; accept?: boolean }>;
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
}
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): void;
};

const { scope } = self.registration;
const cacheName = (release: string) => `lambda-ledger ${scope} ${release}`;
const CHOICE = cacheName("accepted");

const accept = async (release: string) => (await caches.open(CHOICE)).put("release", new Response(release));

async function accepted(): Promise<string> {
  const release = await (await caches.match("release", { cacheName: CHOICE }))?.text();
  return release && (await caches.has(cacheName(release))) ? release : RELEASE;
}

/** Hosts may add to a page, so one is checked by the release that it names, not by its hash. */
async function fetchChecked(path: string, integrity: string): Promise<Response> {
  const isPage = path.endsWith(".html");
  const response = await fetch(path, {
    cache: path.startsWith("assets/") ? "default" : "no-cache",
    ...(!isPage && { integrity }),
  });
  const body = await response.blob();
  if (!response.ok || (isPage && !(await body.text()).includes(RELEASE)))
    throw new Error(`${path} is not of this release`);
  return new Response(body, { headers: response.headers }); // a redirected response cannot answer a navigation
}

async function install() {
  const files = await Promise.all(
    Object.entries(FILES).map(async ([path, integrity]) => [path, await fetchChecked(path, integrity)] as const),
  );
  const cache = await caches.open(cacheName(RELEASE));
  await Promise.all(files.map(([path, response]) => cache.put(path, response)));
  await self.skipWaiting();
}

async function activate() {
  const release = await accepted();
  await accept(release);
  const kept = [CHOICE, cacheName(RELEASE), cacheName(release)];
  for (const name of await caches.keys())
    if (name.startsWith(cacheName("")) && !kept.includes(name)) await caches.delete(name);
  await self.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const path = request.url.slice(scope.length).split(/[?#]/)[0] || "index.html";
  // An asset is named by its content, so any release's copy will do.
  if (path.startsWith("assets/")) return (await caches.match(path)) ?? fetch(request);
  const kept = await caches.match(path, { cacheName: cacheName(await accepted()) });
  if (!kept) return fetch(request);
  // An embedding has no work to protect, and must match the latest embed.js.
  return request.destination === "iframe" ? fetch(request).catch(() => kept) : kept;
}

async function converse({ data, ports }: Events["message"]) {
  if (data.accept || data.running === RELEASE) await accept(RELEASE);
  ports[0]?.postMessage({ latest: RELEASE } satisfies Releases);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("message", (event) => event.waitUntil(converse(event)));
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope)) event.respondWith(answer(event.request));
});
