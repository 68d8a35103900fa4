import { expect, test } from "./app.js";

test("a life table opens in the builder, and sample sizes give λ an interval", async ({ app, page }) => {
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
