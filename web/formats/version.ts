/** The format version that a model is written as: the oldest that holds it, so that older copies open all they can. */
import type { Model } from "../engine/types.gen.ts";
import { functionsIn } from "../model/formulas.ts";
import { isGroup } from "../model/groups.ts";

export const LATEST_VERSION = 2;

/** Whether a value was possible in version 1. Whatever is not listed below came later. */
type Test = (value: unknown) => boolean;

const each =
  (test: Test): Test =>
  (value) =>
    !Array.isArray(value) || value.every(test);

/** An object with only the plain fields named, and others that pass their own tests. */
function fields(plain: string, tested: Record<string, Test> = {}): Test {
  const names = plain.split(" ");
  return (value) =>
    Object.entries(value ?? {}).every(
      ([name, held]) =>
        held === undefined || names.includes(name) || (Object.hasOwn(tested, name) && tested[name]?.(held)),
    );
}

const cells = each(
  each((cell) => typeof cell !== "string" || functionsIn(cell).every((name) => ["exp", "log", "sqrt"].includes(name))),
);

const fitsVersion1 = fields("$schema version name notes source currency timeStep goal stages population", {
  matrix: cells,
  fecundity: cells,
  parameters: each(fields("name label value min max range variation distribution")),
  actions: each(
    fields("name notes cost distribution returns setupCost delay yearly maxSpend", {
      effects: each(fields("change relative distribution", { targets: each((name) => !isGroup(String(name))) })),
    }),
  ),
  observations: each(fields("name", { matrix: cells })),
  settings: fields("", {
    budget: fields("ask budget target shares pair map"),
    robustness: fields("target vary plane targets family absolute rate error"),
    portfolio: fields("distribution coverage threshold confidence correlations spread samples seed"),
    variation: fields("pair"),
    outlook: fields("years count runs threshold seed environment demographic ceiling budget discount"),
  }),
});

/** A model from a later release keeps its own number. */
export function versioned({ version = 1, ...model }: Model): Model {
  return { version: version > LATEST_VERSION ? version : fitsVersion1(model) ? 1 : 2, ...model };
}
