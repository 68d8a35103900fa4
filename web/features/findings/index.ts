/** Results as sentences, tables and charts, so that the views and the brief say the same. */

export { trend } from "./growth.ts";
export { outcomesChart } from "./outcomes.ts";
export {
  allocationStory,
  leastCostStory,
  OTHER_BUDGETS,
  type Plan,
  planTable,
  ratesTable,
  spendInWords,
} from "./plan.ts";
export {
  afterwardsInWords,
  breaches,
  budgetInWords,
  chosenProgramme,
  guaranteeInWords,
  ownVerdict,
  programmeStory,
  programmeWarnings,
  shortfallInWords,
  steadinessInWords,
  steadyOption,
} from "./programme.ts";
export { type Chance, falling, falls, isRandom, riskVerdict } from "./risk.ts";
export { type Programme, scheduleInWords, verbOf } from "./schedule.ts";
export { sources } from "./sources.ts";
export { toleranceVerdict } from "./tolerance.ts";
export { gainsChart, rankedActions, valueVerdict } from "./value.ts";
