/** Loopback servers: the site as it is hosted, and other origins. */
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { host } from "../tools/host.ts";
import { dist, expect, firstVisit } from "./app.js";

export const site = (folder = fileURLToPath(dist)) => host(folder, fileURLToPath(new URL("../netlify.toml", dist)));

/** Where the first of these programs is, if any is installed. */
export const onPath = (...names) =>
  process.env.PATH.split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);

export const test = firstVisit.extend({
  /** Starts a server and gives its address. The test fails on a script error, a policy violation or an outside request. */
  serve: async ({ context, keptPage }, use) => {
    const [servers, origins, faults] = [[], [], []];
    const watchers = Object.entries({
      weberror: (fault) => faults.push(fault.error().message),
      console: (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()),
      request(request) {
        const url = request.url();
        if (/^http/.test(url) && !origins.some((origin) => url.startsWith(origin))) faults.push(url);
      },
    });
    for (const [event, watcher] of watchers) context.on(event, watcher);
    await use(async (listener, name = "127.0.0.1") => {
      const server = createServer(listener).listen(0, "127.0.0.1");
      servers.push(server);
      await once(server, "listening");
      origins.push(`http://${name}:${server.address().port}/`);
      return origins.at(-1);
    });
    for (const [event, watcher] of watchers) context.off(event, watcher);
    for (const server of servers) server.close().closeAllConnections();
    // A later server may be given the same port, and must not meet this one's service worker.
    const session = await context.newCDPSession(keptPage);
    for (const origin of origins) await session.send("Storage.clearDataForOrigin", { origin, storageTypes: "all" });
    await session.detach();
    expect(faults).toEqual([]);
  },
});
