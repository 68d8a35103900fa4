import { expect, test } from "./app.js";
import { shapes } from "./shapes.js";

for (const model of shapes) {
  test(`every part answers for the model “${model.name}”`, async ({ app }) => {
    await app.openFile("m.json", model);
    await expect(app.field("Name of the model")).toHaveValue(model.name);
    for await (const part of app.everyPart()) {
      await expect(app.headline, part).toBeVisible();
      await expect(app.answers.locator(".notice.error"), part).toHaveCount(0);
      // Draws cannot show certainty, and no cell explains more than all of the variance.
      await expect(app.answers, part).not.toContainText(/NaN|undefined|Infinity|100% to 100%|1\d[1-9]% of its/);
    }
  });
}
