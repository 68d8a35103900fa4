import { spawnSync } from "node:child_process";
import { expect, test } from "./app.js";
import { audit } from "./audit.js";

/** An invented database in the older form, packed with xz, whose decoder the page's policy must allow. */
const SCRIPT = `
mat <- lapply(c(4, 2, 9), function(f) list(matA = matrix(c(0, 0.25, f, 0.5), 2)))
metadata <- data.frame(SpeciesAccepted = c("Avis inventa", "Avis inventa", "Mus fictus"),
  CommonName = c("Invented rail", "Invented rail", "Invented mouse"), Authors = "Nobody", YearPublication = 2000,
  MatrixComposite = "Individual", MatrixStartYear = 1991:1993)
classes <- rep(list(data.frame(MatrixClassAuthor = c("Egg", "Hen"))), 3)
comadre <- list(metadata = metadata, matrixClass = classes, mat = mat)
save(comadre, file = commandArgs(TRUE), compress = "xz")`;

test("a database is searched by keyboard and common name, and a population's years open together", async ({
  app,
  page,
}, info) => {
  const path = info.outputPath("invented.RData");
  test.skip(spawnSync("Rscript", ["-", path], { input: SCRIPT }).error !== undefined, "R is not installed");
  await app.tool("Open");
  await page.getByRole("dialog").locator("input[type=file]").setInputFiles(path);
  await expect(app.field("Scientific or common name")).toBeFocused();
  await page.keyboard.type("RAIL");
  await expect(app.button("Mus fictus")).toHaveCount(0);
  await audit(page, "the species");
  await app.enter(app.button("Avis inventa"), "\n");
  await expect(app.button("Back to the species")).toBeFocused();
  await audit(page, "the studies");
  await app.enter(app.button("1992"), "\n");
  await expect(app.row("The matrix as read", "Egg")).toHaveText(["0", "2"]);
  await app.button("Back").click();
  await app.button("All 2 matrices as observations, 1991–1992").click();
  await expect(page.getByRole("dialog")).toContainText("Nobody (2000)");
  await app.button("Open as a new model").click();
  await expect(app.cell("Hen", "Egg")).toHaveValue("3");
  await expect(app.field("Name of the model")).toHaveValue("Avis inventa");
});
