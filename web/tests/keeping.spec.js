import { App, expect, firstVisit, oneFile, QUICK, test } from "./app.js";

const shelved = (page) => page.getByRole("dialog").locator("li button.name");

firstVisit("a reload keeps edits, even invalid ones, and an example does not replace them", async ({ app, page }) => {
  await app.field("Name of the model").fill("Mine");
  await app.cell("Young", "Young").fill("0.1*(");
  await page.reload();
  await expect(app.cell("Young", "Young")).toHaveValue("0.1*(");
  await app.example("Oyster drill");
  await app.button("Open").click();
  await expect(shelved(page)).toHaveText(["Mine"]);
  await shelved(page).click();
  await expect(app.cell("Young", "Young")).toHaveValue("0.1*(");
});

test("undo and redo step through edits and across models", async ({ app, page }) => {
  await app.field("Fecundity").fill("1.2");
  await app.example("Oyster drill");
  await app.button("Undo").click();
  await expect(app.headline).toContainText("λ = 1.458");
  await page.keyboard.press("Control+z");
  await expect(app.headline).toContainText("λ = 1.093");
  await app.button("Redo").click();
  await expect(app.field("Fecundity")).toHaveValue("1.2");
});

test("a link to an example opens in a tab that is in use, and loses nothing", async ({ app, page }) => {
  await app.field("Fecundity").fill("1.2");
  await page.goto(`${oneFile}#example=falcon&view=growth`);
  await expect(app.field("Name of the model")).toHaveValue("Peregrine falcon");
  await app.button("Undo").click();
  await expect(app.field("Fecundity")).toHaveValue("1.2");
});

test("keys on the closed list of examples replace the model only at Enter", async ({ app, page }) => {
  const [name, list] = [app.field("Name of the model"), app.field("Open an example")];
  await name.fill("Mine");
  await list.press("ArrowDown");
  await page.keyboard.press("Escape");
  await list.pressSequentially("Oy");
  await expect(name).toHaveValue("Mine");
  await list.press("Enter");
  await expect(name).toHaveValue("Oyster drill");
});

test("a rate may be negative, so it does not ask for the keypad that lacks a minus sign", async ({ app }) => {
  await expect(app.field("Fecundity")).toHaveAttribute("inputmode", "text");
  await expect(app.field("Cost, low").first()).toHaveAttribute("inputmode", "decimal");
});

firstVisit("two tabs on one model both keep their work", async ({ app, page, context }) => {
  await app.field("Name of the model").fill("Shared");
  const other = new App(await context.newPage());
  await other.page.goto(`${oneFile}#view=growth`);
  await other.field("Fecundity").fill("0.7");
  await page.waitForFunction(() => Object.values(localStorage).some((text) => text.includes('"value":0.7')));
  await app.field("Survival").fill("0.6");
  await expect(page.locator(".banners")).toContainText("kept as a copy");
  await Promise.all([page.reload(), other.page.reload()]);
  await expect(app.field("Survival")).toHaveValue("0.6");
  await expect(other.field("Fecundity")).toHaveValue("0.7");
  await expect(other.field("Survival")).toHaveValue("0.8");
});

for (const [fault, script] of Object.entries({
  blocking: () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("no", "SecurityError");
      },
    }),
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("no", "QuotaExceededError");
    };
  },
})) {
  firstVisit(`storage that is ${fault} is reported, with the file on offer`, async ({ page }) => {
    await page.addInitScript(script);
    await page.goto(`${oneFile}#${QUICK}`);
    const app = new App(page);
    await app.field("Fecundity").fill("0.7");
    await expect(page.locator(".banners")).toContainText(fault);
    expect(
      JSON.parse(await app.download(() => app.button("Save the model as a file").click())).parameters[0].value,
    ).toBe(0.7);
  });
}

firstVisit("a model stored in format 1 opens", async ({ page }) => {
  const stored = '{"saved":1,"revision":"1-1","model":{"version":1,"name":"Old","matrix":[[1,4],[0.5,0]]}}';
  await page.addInitScript((text) => localStorage.setItem("lambda-ledger/model/1-1", text), stored);
  await page.goto(`${oneFile}#view=growth`);
  await expect(new App(page).headline).toContainText("λ = 2.000");
});
