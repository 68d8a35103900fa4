/** WebKitGTK, which shares Safari's engine, through its own WebDriver on loopback and a display of its own. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import { onPath, site, test } from "./hosts.js";

const [driver, xvfb] = [onPath("WebKitWebDriver"), onPath("Xvfb")];
test.skip(!driver || !xvfb, "WebKitWebDriver or Xvfb is not on PATH. Debian has them in webkit2gtk-driver and xvfb.");

/** WebDriver's codes. */
const [ENTER, UP, DOWN] = ["\uE007", "\uE013", "\uE015"];

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function inWebKit(steps) {
  const screen = spawn(xvfb, ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x900x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [[display], port] = await Promise.all([once(screen.stdout, "data"), freePort()]);
  const env = { ...process.env, DISPLAY: `:${Number(display)}`, GDK_BACKEND: "x11" };
  const server = spawn(driver, ["--host=127.0.0.1", `--port=${port}`], { env, stdio: "ignore" });
  async function send(path, body, method = body ? "POST" : "GET") {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}. ${value.message}`);
    return value;
  }
  try {
    await expect(() => send("status")).toPass({ timeout: 20_000 });
    const { sessionId } = await send("session", { capabilities: { alwaysMatch: { timeouts: { implicit: 20_000 } } } });
    const command = (path, body) => send(`session/${sessionId}/${path}`, body);
    const find = async (xpath) => Object.values(await command("element", { using: "xpath", value: xpath }))[0];
    try {
      await command("window/rect", { width: 1366, height: 850 });
      await steps({
        visit: (url) => command("url", { url }),
        run: (script) => command("execute/sync", { script, args: [] }),
        click: async (name) => command(`element/${await find(`//button[.="${name}"]`)}/click`, {}),
        type: async (xpath, text) => command(`element/${await find(xpath)}/value`, { text }),
      });
    } finally {
      await send(`session/${sessionId}`, undefined, "DELETE");
    }
  } finally {
    server.kill();
    screen.kill();
  }
}

test("in WebKit, Decision answers, a file is imported, and the arrow keys reach the examples", ({ serve }, info) =>
  inWebKit(async ({ visit, run, click, type }) => {
    const read = (selector, field) => run(`return document.querySelector('${selector}')?.${field} ?? ""`);
    const headline = () =>
      expect.poll(() => read(".results:not(.stale) .headline", "textContent"), { timeout: 90_000 });
    const name = () => read('[aria-label="Name of the model"]', "value");

    await visit(`${await serve(site())}#example=deer&view=decision`);
    await headline().toMatch(/\$\d/);

    await click("Growth");
    writeFileSync(info.outputPath("m.csv"), "0,2\n0.5,0.5");
    await click("Open");
    await type('//dialog//input[@type="file"]', info.outputPath("m.csv"));
    await click("Open as a new model");
    await headline().toContain("1.281"); // the larger root of λ² − λ/2 − 1

    const imported = await name();
    const list = '[aria-label="Open an example"]';
    const second = await read(list, "options[2].text");
    await type('//select[@aria-label="Open an example"]', DOWN + DOWN + DOWN + UP);
    expect(await read(list, "selectedOptions[0].text")).toBe(second);
    expect(await name()).toBe(imported);
    await type('//select[@aria-label="Open an example"]', ENTER);
    await expect.poll(name).toBe(second);
  }));
