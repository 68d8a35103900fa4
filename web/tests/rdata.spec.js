import { spawnSync } from "node:child_process";
import { expect, test } from "./app.js";

/** An invented database in the older form, packed with xz, whose decoder the page's policy must allow. */
const SCRIPT = `
mat <- lapply(c(4, 2, 9), function(f) list(matA = matrix(c(0, 0.25, f, 0.5), 2)))
metadata <- data.frame(SpeciesAccepted = c("Avis inventa", "Avis inventa", "Mus fictus"),
  CommonName = c("Invented rail", "Invented rail", "Invented mouse"), Authors = "Nobody", YearPublication = 2000,
  MatrixComposite = "Individual", MatrixStartYear = 1991:1993)
classes <- rep(list(data.frame(MatrixClassAuthor = c("Egg", "Hen"))), 3)
comadre <- list(metadata = metadata, matrixClass = classes, mat = mat)
save(comadre, file = commandArgs(TRUE), compress = "xz")`;

test("a database is searched by common name, and a population's years open together", async ({ app, page }, info) => {
  const path = info.outputPath("invented.RData");
  test.skip(spawnSync("Rscript", ["-", path], { input: SCRIPT }).error !== undefined, "R is not installed");
  await app.tool("Open");
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles(path);
  await app.field("Scientific or common name").fill("RAIL");
  await expect(app.button("Mus fictus")).toHaveCount(0);
  await app.button("Avis inventa").click();
  await app.button("1992").click();
  await expect(app.row("The matrix as read", "Egg")).toHaveText(["0", "2"]);
  await app.button("Back").click();
  await app.button("All 2 matrices as observations, 1991–1992").click();
  await expect(page.getByRole("dialog")).toContainText("Nobody (2000)");
  await app.button("Open as a new model").click();
  await expect(app.cell("Hen", "Egg")).toHaveValue("3");
  await expect(app.field("Name of the model")).toHaveValue("Avis inventa");
});
