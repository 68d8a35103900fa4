/** A static host that sends the headers in netlify.toml, so that local use and the tests meet the real policy. */
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { RequestListener } from "node:http";
import { extname, join } from "node:path";
import { parse } from "smol-toml";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
};

interface Rule {
  for: string;
  values: Record<string, string>;
}

function matches(pattern: string, path: string): boolean {
  const [start = "", end] = pattern.split("*");
  return end === undefined ? path === start : path.startsWith(start) && path.endsWith(end);
}

export function host(folder: string, settings?: string): RequestListener {
  const rules = settings ? (parse(readFileSync(settings, "utf8")).headers as unknown as Rule[]) : [];
  return async (request, response) => {
    try {
      // Parsing as a URL removes every "..", so the path stays inside the folder.
      const path = new URL(request.url ?? "/", "http://localhost").pathname.replace(/\/$/, "/index.html");
      const body = await readFile(join(folder, path));
      const headers = { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" };
      for (const rule of rules) if (matches(rule.for, path)) Object.assign(headers, rule.values);
      response.writeHead(200, headers).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  };
}
