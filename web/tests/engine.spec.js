import { App, dist, expect, oneFile, test } from "./app.js";

const model = {
  matrix: [
    [1, 4],
    [0.5, 0],
  ],
};

test("the library answers in Node, and serves the next call after a refusal", async () => {
  const { load } = await import(new URL("lambda-ledger.js", dist));
  const ledger = await load();
  await expect(ledger.eigen({ model: { matrix: [[-2]] } })).rejects.toMatchObject({
    code: "out-of-range",
    path: "model.matrix.0.0",
  });
  await expect(ledger.portfolio({ model, threshold: 1, coverage: Number.NaN })).rejects.toMatchObject({
    path: "coverage",
  });
  await expect(ledger.eigen()).rejects.toMatchObject({ code: "malformed" });
  expect((await ledger.eigen({ model })).lambda).toBeCloseTo(2, 13);
  expect(globalThis.Go).toBeUndefined();
  await ledger.close();
  await expect(ledger.eigen({ model })).rejects.toMatchObject({ code: "closed" });
});

test("a worker that cannot start gives a message, and can be tried again", async ({ page }) => {
  await page.addInitScript(() => {
    const Real = Worker;
    window.broken = true;
    window.Worker = class extends Real {
      constructor(url) {
        super(window.broken ? URL.createObjectURL(new Blob(["throw new Error('blocked')"])) : url);
      }
    };
  });
  await page.goto(oneFile);
  const app = new App(page);
  await expect(app.answers).toContainText("could not start");
  await page.evaluate("broken = false");
  await app.button("Try again").click();
  await expect(app.headline).toContainText("λ = 1.093");
});

test("a worker killed in mid-run gives a message, and is restarted", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (window.kill && message.name === "eigen") this.terminate();
      else post.call(this, message);
    };
  });
  await page.goto(oneFile);
  const app = new App(page);
  await expect(app.headline).toContainText("λ = 1.093");
  await page.evaluate("kill = true");
  await app.field("Fecundity").fill("1.2");
  await expect(app.answers).toContainText("engine stopped");
  await page.evaluate("kill = false");
  await app.button("Try again").click();
  await expect(app.headline).toContainText("λ = 1.458");
});
