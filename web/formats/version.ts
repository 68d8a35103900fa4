/** The format version that a model is written as: the oldest that holds it, so that older copies open all they can. */
import type { Model } from "../engine/types.gen.ts";
import { functionsIn } from "../model/formulas.ts";
import { isGroup } from "../model/groups.ts";

export const LATEST_VERSION = 4;

/** Whether a value was possible in some version. Whatever is not listed for it came later. */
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

const HEADER = "$schema version name notes source currency timeStep goal stages population";
const PRICES = "name notes cost distribution returns setupCost delay yearly maxSpend";
const parameters = each(fields("name label value min max range variation distribution"));
const effects = each(fields("targets change relative distribution"));
const effectsOnRates = each(
  fields("change relative distribution", { targets: each((name) => !isGroup(String(name))) }),
);

const viewSettings = {
  budget: fields("ask budget target shares pair map"),
  robustness: fields("target vary plane targets family absolute rate error"),
  portfolio: fields("distribution coverage threshold confidence correlations spread samples seed"),
  variation: fields("pair"),
  outlook: fields("years count runs threshold seed environment demographic ceiling budget discount"),
};

const fitsVersion1 = fields(HEADER, {
  matrix: cells,
  fecundity: cells,
  parameters,
  actions: each(fields(PRICES, { effects: effectsOnRates })),
  observations: each(fields("name", { matrix: cells })),
  settings: fields("", viewSettings),
});

const POPULATION = `${HEADER} matrix fecundity census sampleSizes observations correlations autocorrelation`;
const PROBLEM = "threshold confidence worth demographic years discount of after steady own";
const budget = fields("yearly total");
const crowding = fields("form capacity targets");
const catastrophes = each(fields("name chance effects"));

const fitsVersion2 = fields(POPULATION, {
  parameters,
  crowding,
  catastrophes,
  actions: each(fields(`${PRICES} lasts fade upkeep whole`, { effects, covers: fields("count of") })),
  scenarios: each(fields("name schedule recommended", { effects: effectsOnRates })),
  settings: fields("over", {
    ...viewSettings,
    decision: fields(PROBLEM, {
      budget,
      aim: (aim) => aim !== "offset" && aim !== "value",
      target: fields("count by"),
    }),
  }),
});

const fitsVersion3 = fields(`${POPULATION} noun sexes countError populationError seen birthSampleSizes`, {
  actions: each(fields(`${PRICES} lasts fade upkeep whole effects covers unit scarcity every`)),
  parameters: each(fields("name label value min max range variation distribution guess")),
  crowding,
  catastrophes,
  history: each(fields("year count removed released")),
  record: each(fields("bought count")),
  scenarios: each(
    fields("name schedule recommended effects from until", { rules: each(fields("action above below per most")) }),
  ),
  settings: fields("over", {
    ...viewSettings,
    series: fields("countError"),
    decision: fields(`${PROBLEM} under adapt target`, { budget, aim: (aim) => aim !== "value" }),
  }),
});

const VERSIONS = [fitsVersion1, fitsVersion2, fitsVersion3];

/** A model from a later release keeps its own number. */
export function versioned({ version = 1, ...model }: Model): Model {
  const oldest = VERSIONS.findIndex((fits) => fits(model)) + 1 || LATEST_VERSION;
  return { version: version > LATEST_VERSION ? version : oldest, ...model };
}
