/** How much longer the best value takes to decide than a target, on the same model. */
import type { Ledger } from "../entries/library.ts";
import { examplesByName } from "../model/examples/index.ts";
import { fastest, round, row, table } from "./timing.ts";

export async function value(ledger: Ledger): Promise<void> {
  const geese = examplesByName.get("geese");
  if (!geese) throw new Error("The example of the geese is missing.");
  const target = { count: 4500, limit: 3000, by: 2 };
  table("`decide`, whole, on the geese", "Target (ms)", "Value (ms)", "Ratio");
  for (const adapt of [false, true]) {
    const request = {
      model: { ...geese, goal: "decrease" as const },
      years: 15,
      discount: 0.04,
      doubt: true,
      target,
      adapt,
    };
    const onTarget = await fastest(() => ledger.decide({ ...request, aim: "target" }));
    const onValue = await fastest(() => ledger.decide({ ...request, aim: "value" }));
    row(adapt ? "With rules" : "Fixed", round(onTarget.ms), round(onValue.ms), `${round(onValue.ms / onTarget.ms)}×`);
  }
}
