import { expect, firstVisit, test } from "./app.js";
import { audit } from "./audit.js";

firstVisit("a life table opens in the builder, and sample sizes give λ an interval", async ({ app, page }) => {
  await app.openFile("voles.csv", "age,lx,mx\n0,1,0\n1,0.5,1\n2,0.25,2.4");
  await expect(page.getByRole("dialog")).toContainText("Filled in from “voles”");
  await expect(page.getByLabel("Survival each step").first()).toHaveValue("0.5");
  await app.button("Open as a new model").click();
  await page.getByRole("tab", { name: "Growth" }).click();
  await page.getByText("Sample sizes", { exact: true }).click();
  await app.field("Sample size of Age 1").fill("20");
  await expect(page.locator(".answers")).toContainText("That includes 1");
  await app.field("Sample size of Age 1").fill("20000");
  await expect(page.locator(".answers")).toContainText("That is all above 1");
});

const SIZES = "tag;Höhe;Höhe2;lebt;Nachkommen\na;1,5;6;1;0\nb;2,5;;0;0\nc;5;7,5;1;1\nd;8;4;1;2\ne;9;;0;3";

test("an unknown table is shown, its columns are marked, and its sizes are cut into classes", async ({ app, page }) => {
  await app.openFile("invented.csv", SIZES);
  const dialog = page.getByRole("dialog");
  await expect(app.field("This table is")).toHaveValue("records");
  await expect(app.field("“Höhe2” holds")).toHaveValue("fate");
  await audit(page, "the guess");
  await app.field("“lebt” holds").selectOption({ label: "Lived (1 or 0)" });
  await expect(app.figure("Sizes at the start of a step")).toBeVisible();
  await app.button("Use these classes").click();
  await expect(app.row("The matrix as read", "5 and over").first()).toHaveText("0.5");
  await app.field("Cut the sizes at").fill("2 20");
  await expect(dialog.getByRole("alert")).toContainText("“20 and over”");
  await app.field("Cut the sizes at").fill("2");
  await app.button("Open as a new model").click();
  await expect(app.cell("Under 2", "2 and over")).toHaveValue("1");
});

test("a matrix's cells are picked by its corners, or typed", async ({ app, page }) => {
  await app.openFile("invented.csv", ",egg,hen,weight,price\negg,0,4,1,2\nhen,0.25,0.5,7,9");
  const cell = (text) => page.getByRole("table", { name: "The table in the file" }).getByText(text, { exact: true });
  await expect(app.field("Its cells")).toHaveValue("B2:C3");
  await audit(page, "the cells");
  await app.field("Its cells").fill("B2:D3");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("a matrix is square");
  await cell("4").click();
  await cell("0.25").click();
  await expect(app.field("Its cells")).toHaveValue("B2:C3");
  await app.button("Open as a new model").click();
  await expect(app.cell("hen", "egg")).toHaveValue("4");
});
