/** Serves dist/ on loopback. PORT chooses the port; without it, the first free one from 8080 is used. */
import { createServer } from "node:http";
import { host } from "./host.ts";

const server = createServer(host("dist", "netlify.toml"));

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
