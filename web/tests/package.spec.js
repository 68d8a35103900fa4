/** Installs the package as its users do, and runs the snippets of docs/api.md against it. */
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect } from "@playwright/test";
import { build } from "esbuild";
import { host } from "../tools/host.ts";
import { test } from "./hosts.js";

const checkout = fileURLToPath(new URL("../..", import.meta.url));
const read = (...path) => readFileSync(join(...path), "utf8");

/** Each snippet says what it prints in a comment after `console.log`. */
const snippets = [...read(checkout, "docs/api.md").matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => ({
  code,
  prints: [...code.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, line]) => line),
  needsBundler: code.includes('.wasm"'),
}));

const TYPED_USE = `
import { type Ledger, LedgerError, load, type Model } from "lambda-ledger";
const ledger: Ledger = await load();
const model: Model = { matrix: [[1, "2 * 2"], [0.5, 0]] };
export const lambda: number = (await ledger.eigen({ model })).lambda;
export const code = (error: unknown): string => (error instanceof LedgerError ? error.code : "");
// @ts-expect-error The budget is required.
await ledger.allocate({ model });
// @ts-expect-error A quantity may not exist.
export const damping: number = (await ledger.eigen({ model })).dampingRatio;
`;

async function run(cwd, program, ...args) {
  const env = {
    // Inside a git hook, these would point git back at the checkout.
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|INDEX|WORK)/.test(name))),
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_update_notifier: "false",
    // Lets Go reuse its cache from one temporary folder to the next.
    GOFLAGS: `${process.env.GOFLAGS ?? ""} -trimpath`,
  };
  const { stdout } = await promisify(execFile)(program, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

/** Packing rebuilds dist/, which other tests are reading, so each way works on a copy. Only the second builds. */
const origins = {
  "a tarball": async (source) => {
    for (const path of ["dist", "LICENSE", "package.json"])
      cpSync(join(checkout, path), join(source, path), { recursive: true });
    await run(source, "npm", "pkg", "delete", "scripts.prepare");
    return join(source, await run(source, "npm", "pack"));
  },
  "a git URL": async (source) => {
    const filter = (path) => !/^(\.git|\.cache|dist|node_modules)$/.test(relative(checkout, path));
    cpSync(checkout, source, { recursive: true, filter });
    const settings = ["user.name=Test", "user.email=test@example.org", "commit.gpgsign=false"];
    await run(source, "git", "init");
    await run(source, "git", "add", ".");
    await run(source, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "-m", "Copy");
    return `git+${pathToFileURL(source)}`;
  },
};

let scratch;
test.beforeEach(() => {
  scratch = mkdtempSync(join(tmpdir(), "lambda-ledger-"));
});
test.afterEach(() => rmSync(scratch, { recursive: true, force: true }));

for (const [origin, publish] of Object.entries(origins)) {
  test(`installed from ${origin}, the library runs in Node and in a bundle, and its types check`, async ({
    page,
    serve,
  }) => {
    test.slow();
    const user = join(scratch, "user");
    mkdirSync(user);
    const write = (name, text) => writeFileSync(join(user, name), text);
    write("package.json", '{ "type": "module" }');
    await run(user, "npm", "install", await publish(join(scratch, "source")));

    expect(readdirSync(join(user, "node_modules")).filter((name) => name[0] !== ".")).toEqual(["lambda-ledger"]);
    const notices = read(user, "node_modules/lambda-ledger/dist/licences.txt");
    expect(notices).toContain(read(checkout, "LICENSE").trim());
    expect(notices).toContain(read(checkout, "node_modules/fflate/LICENSE").trim());
    for (const name of ["Go", "gonum.org/v1/gonum", "d3-scale", "internmap"]) expect(notices).toContain(`=\n${name} `);
    for (const name of ["pgregory.net/rapid", "esbuild"]) expect(notices).not.toContain(name);

    write("typed.ts", TYPED_USE);
    const tsc = join(checkout, "node_modules/.bin/tsc");
    await run(user, tsc, "--strict", "--noEmit", "--module", "nodenext", "--target", "es2022", "typed.ts");

    expect(new Set(snippets.map(({ needsBundler }) => needsBundler))).toEqual(new Set([false, true]));
    for (const { code, prints, needsBundler } of snippets) {
      write("main.js", code);
      if (!needsBundler) {
        expect((await run(user, process.execPath, "main.js")).split("\n")).toEqual(prints);
        continue;
      }
      const entryPoints = [join(user, "main.js")];
      await build({
        entryPoints,
        bundle: true,
        format: "esm",
        loader: { ".wasm": "file" },
        outdir: join(user, "site/js"),
      });
      write(
        "site/index.html",
        '<!doctype html><link rel="icon" href="data:,"><script type="module" src="js/main.js"></script>',
      );
      const printed = [];
      page.on("console", (message) => printed.push(message.text()));
      page.on("pageerror", (error) => printed.push(error.message));
      await page.goto(await serve(host(join(user, "site"))));
      await expect.poll(() => printed).toEqual(prints);
    }
  });
}
