import { expect, firstVisit, test } from "./app.js";

test("a count and a trend make a model, with a habitat and a cull by the head", async ({ app, page }) => {
  await app.start("a count");
  await app.field("Count today").fill("800");
  await app.field("Yearly trend").fill("12");
  await page.getByRole("dialog").getByRole("radio", { name: "Smaller" }).check();
  await app.button("Open as a new model").click();
  await expect(app.button("Ongoing work")).toBeFocused();
  const cull = await app.startAction("Remove animals", "Cull", "100");
  await cull.getByLabel("Most that can be bought").fill("200");
  await cull.getByLabel("Cost", { exact: true }).fill("250");
  await cull.getByLabel("Cost when half are left").fill("500");

  await app.field("The habitat holds about").fill("500");
  await app.field("How crowding acts").selectOption("ricker");
  await expect(page.locator(".crowding").getByRole("alert")).toBeVisible(); // it is growing at 800
  await app.field("The habitat holds about").fill("1,500");
  await expect(page.locator(".crowding")).toContainText("stable at about 1,500");
  expect(await app.save()).toMatchObject({
    version: 3,
    goal: "decrease",
    population: [800],
    parameters: [{ value: 0.8, guess: true }, { value: 0.32 }],
    crowding: { form: "ricker", capacity: 1500, targets: ["[fecundity]"] },
    actions: [
      { cost: 250, maxSpend: 50000, scarcity: { power: 1, at: 800 }, effects: [{ targets: ["[count]"], change: -1 }] },
    ],
  });
});

// With first breeding at 2, λ(λ − 0.8) = 1.5/2 × 0.4 × 0.8, so λ = 1.032, with 0.3/λ yearlings for each adult.
firstVisit(
  "pairs and rates in plain words make a model, and work is bought once at any price",
  async ({ app, page }) => {
    await app.start("rates");
    await app.field("Young raised per pair").fill("1.5");
    await app.field("Later survival").fill("80");
    await app.field("Age at first breeding").fill("2");
    await app.field("Count today").fill("60");
    await app.field("What is counted").selectOption("breeding pairs");
    await expect(page.getByRole("dialog")).toContainText(/λ = 1\.032.*starts from 155/);
    await app.button("Open as a new model").click();
    await expect(app.button("Ongoing work")).toBeFocused();

    const cages = await app.startAction("Ongoing work", "Cages", "0");
    await cages.getByLabel("Cost", { exact: true }).fill("12,000");
    await cages.getByText("Set-up, delay and more").click();
    await cages.getByLabel("Set-up cost").fill("500");
    await expect(cages.getByLabel("How often it can be bought")).toHaveValue("once");
    expect(await app.save()).toMatchObject({ population: [35, 120], actions: [{ yearly: true, maxSpend: 12500 }] });

    await app.button("From a total").click();
    await expect(app.field("Total count")).toBeFocused();
    await app.field("Total count").fill("1000");
    await app.button("Share among the stages").click();
    await expect(app.field("Count of Adult")).toHaveValue("775");
  },
);

test("a bare matrix gets its total and a change in all survival without leaving the action", async ({ app, page }) => {
  await app.openFile("m.json", {
    version: 2,
    stages: ["Small", "Large"],
    matrix: [
      [0.2, 1.4],
      [0.4, 0.3],
    ],
  });
  await app.view("Decision");
  await app.field("Total count").fill("330");
  await page.keyboard.press("Enter");
  await expect(app.field("Count of Small")).toHaveValue("210"); // λ = 1, with 7 small for 4 large
  await app.button("Add: One-off work").click();
  await expect(page.locator(".action")).toContainText("Are they Large → Small?");
  await app.button("Yes, change all survival").click();
  expect(await app.save()).toMatchObject({
    fecundity: [
      [0, 1.4],
      [0, 0],
    ],
    actions: [{ effects: [{ targets: ["[survival]"] }] }],
  });
});
