import { expect, test } from "./app.js";

// The mean has λ = 2 and sensitivities 1/6 and 4/3, so the contributions are −0.00667 and 0.00889.
test("observations are typed in and their variation is split", async ({ app }) => {
  await app.openFile("m.json", {
    matrix: [
      [1, 4],
      [0.5, 0],
    ],
  });
  await app.show("variation");
  for (const [births, survival] of [
    ["3.4", "0.6"],
    ["4.6", "0.4"],
  ]) {
    await app.button("Add an observation").click();
    await expect(app.field("Name of the observation")).toBeFocused();
    await app.field("Observed from Stage 2 to Stage 1").fill(births);
    await app.field("Observed from Stage 1 to Stage 2").fill(survival);
  }
  await expect(app.headline).toContainText("Stage 1 → Stage 2 did most");
  await expect(app.answers).toContainText("Past variation does not choose actions");
  await expect(app.row("The variance of λ", "If covariances were left out")).toHaveText("0.05556");
  await app.button("Two compared").click();
  await expect(app.headline).toContainText("lower in Year 2 than in Year 1");
  await app.cell("Stage 2", "Stage 1").fill("9");
  await app.button("Use their mean as the model's matrix").click();
  await expect(app.cell("Stage 2", "Stage 1")).toHaveValue("4");
});

test("the parts of Growth ask for counts and fecundity, then answer", async ({ app }) => {
  await app.openFile("m.json", {
    matrix: [
      [0, 2],
      [0.5, 0.5],
    ],
    observations: [
      {
        matrix: [
          [0, 0],
          [0.5, 0.5],
        ],
      },
      {
        matrix: [
          [0, 4],
          [0.5, 0.5],
        ],
      },
    ],
  });
  await app.button("Good and bad years").click();
  await app.button("Enter the counts").click();
  await expect(app.field("Count of Stage 1")).toBeFocused();
  await app.field("Count of Stage 2").fill("8");
  await expect(app.headline).toContainText("Over good and bad years, the population grows");
  await app.field("Draw each step from").selectOption("constant");
  await expect(app.headline).toContainText("no good or bad years");
  await app.button("Life history").click();
  await expect(app.answers).toContainText("the births are Stage 2 → Stage 1");
  await app.button("Yes, mark these as fecundity").click();
  await expect(app.headline).toContainText("leaves 2 offspring");
});

test("Growth gives each rate one value, and offers past variation only where there are observations", async ({
  app,
}) => {
  await app.example("Beach plover (invented)");
  await expect(app.figure("The rates that matter").locator(".chart text", { hasText: "Adult survival" })).toHaveCount(
    1,
  );
  await expect(app.row("Rates", "Adult survival").first()).toHaveText("0.75");
  await expect(app.figure("Life cycle").locator(".chart")).toContainText("0.75");
  await expect(app.figure("Life cycle").locator(".chart")).not.toContainText("%");
  await expect(app.button("Past variation")).toHaveCount(0);
});
