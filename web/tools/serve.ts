/** Serves dist/ on loopback. PORT chooses the port; without it, the first free one from 8080 is used. */
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".wasm": "application/wasm",
};

const server = createServer(async (request, response) => {
  try {
    // Parsing as a URL removes every "..", so the path stays inside dist/.
    const path = new URL(request.url ?? "/", "http://localhost").pathname.replace(/\/$/, "/index.html");
    const body = await readFile(join("dist", path));
    response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" }).end(body);
  } catch {
    response.writeHead(404).end("Not found");
  }
});

let port = Number(process.env.PORT ?? 8080);
server.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EADDRINUSE" && !process.env.PORT) {
    server.listen(++port, "127.0.0.1");
    return;
  }
  console.error(`Cannot serve on port ${port}: ${error.message}. Set PORT to a free one.`);
  process.exitCode = 1;
});
server.on("listening", () => console.log(`Lambda Ledger is at http://127.0.0.1:${port}/ (Ctrl+C stops it)`));
server.listen(port, "127.0.0.1");
