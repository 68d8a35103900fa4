import { expect, firstVisit, test } from "./app.js";

test("a dropped file is previewed, and a transposed one can be flipped", async ({ app, page }) => {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([";Egg;Hen\nEgg;0;0,25\nHen;4;0,75"], "hens.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("looks transposed");
  await dialog.getByLabel("Flip rows and columns").check();
  await expect(app.row("The matrix as read", "Egg")).toHaveText(["0", "4"]);
  await app.button("Open as a new model").click();
  await expect(app.cell("Hen", "Egg")).toHaveValue("4");
  await expect(app.field("Name of the model")).toHaveValue("hens");
});

test("pasted code offers its matrices, and NA is left to fill", async ({ app, page }) => {
  await app.paste(page.locator("body"), "wet <- rbind(c(1, 4), c(NA, 0))\nbig <- matrix(1:9 / 10, 3, 3)");
  await app.field("Which matrix").selectOption({ label: "wet (2 × 2)" });
  await expect(page.getByRole("dialog")).toContainText("unknown, not 0");
  await app.button("Open as a new model").click();
  await expect(app.cell("Stage 1", "Stage 2")).toHaveAttribute("aria-invalid", "true");
  await app.cell("Stage 1", "Stage 2").fill("0.5");
  await expect(app.headline).toContainText("λ = 2.000");
});

test("an ambiguous comma is asked about", async ({ app, page }) => {
  await app.openFile("m.txt", "0\t4,000\n1\t0");
  await expect(app.button("Open as a new model")).toBeDisabled();
  await app.field("Decimal mark").selectOption(",");
  await expect(page.getByRole("dialog").getByRole("cell")).toHaveText(["0", "4", "1", "0"]);
});

test("matrices of no known relation are asked about, and a blank model takes them", async ({ app, page }) => {
  const matrix = (f) => `0,0,1,${f}\n0.5,0,0,0\n0,0.5,0,0\n0,0,0.5,0.5`;
  const text = [1, 2, 4, 8, 15].map(matrix).join("\n\n");
  await app.start("a matrix");
  const file = { name: "five.csv", mimeType: "text/csv", buffer: Buffer.from(text) };
  await page.locator(".observations input[type=file]").setInputFiles(file);
  await expect(app.button("Add as observations")).toBeDisabled();
  await page
    .getByRole("dialog")
    .getByRole("combobox")
    .selectOption({ label: "All 5 matrices, as observations (4 × 4)" });
  await app.button("Add as observations").click();
  await expect(app.cell("Stage 4", "Stage 1").first()).toHaveValue("6");
});

// Breeding from age 3: λ²(λ − 0.85) = 0.4 × 0.7².
firstVisit("the builder gives the same λ for both censuses", async ({ app, page }) => {
  await app.start("rates");
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("radio", { name: "Stage by stage" }).check();
  await expect(dialog).toContainText("λ = 1.033. Females first breed at age 3");
  await dialog.getByRole("radio", { name: "Just after breeding" }).check();
  await expect(dialog.getByRole("rowheader")).toHaveCount(4);
  await app.button("Open as a new model").click();
  await expect(app.headline).toContainText("λ = 1.033");
});

test("a spoilt matrix is passed over only at the press of a button", async ({ app }) => {
  await app.openFile("toads.R", "A <- rbind(c(0, 2), c(0.5, 0.25))\neigen(A)\nif (wet) A[1, 2] <- 3");
  await expect(app.button("Open as a new model")).toBeDisabled();
  await app.button("Go on without it, and show “A, line 1”").click();
  await expect(app.button("Open as a new model")).toBeEnabled();
});
