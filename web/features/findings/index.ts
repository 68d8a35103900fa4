/** Results as sentences, tables and charts, so that the views and the brief say the same. */

export { type ActionVerdict, actionVerdicts, savingUpInWords } from "./actionVerdicts.ts";
export { type Advice, discountInWords, EVIDENCE, type Evidence, sentences } from "./advice.ts";
export { aimWords, sayFor } from "./aimWords.ts";
export {
  aloneChart,
  aloneStory,
  breakEvenTable,
  costBasis,
  costOf,
  finalOf,
  isThePlan,
  spentOn,
  yardstick,
} from "./alone.ts";
export { type Assumption, assumptionsOf, holdingInWords, regrowthInWords } from "./assumptions.ts";
export {
  breakEvensTable,
  marginsInWords,
  netMeasure,
  returnsStory,
  type Sides,
  sidesByStep,
  whyChart,
} from "./balance.ts";
export {
  comparisonSetting,
  comparisonStory,
  comparisonTable,
  DRAFT,
  excess,
  measures,
  type Row,
  rowsOf,
  scenarioName,
} from "./comparison.ts";
export { countingOffer, gentlerOffer, roundedUp } from "./costs.ts";
export { countAdvice, scenarioAdvice, steadinessInWords } from "./countAdvice.ts";
export { Deeds, Verdicts } from "./Deeds.tsx";
export { worthMeasuring } from "./evidence.ts";
export { intervalInWords, stochasticTrend, trend } from "./growth.ts";
export { growthAdvice, growthOptions, growthVerdicts } from "./growthAdvice.ts";
export { bearableInWords, bearableRequest, impactsIn, isOnlyImpacts } from "./impact.ts";
export { adviceMethod } from "./method.ts";
export {
  allocationStory,
  leastCostStory,
  OTHER_BUDGETS,
  type Plan,
  planTable,
  ratesTable,
} from "./plan.ts";
export { breaches, budgetInWords, type Limits, ownVerdict, shortfallInWords } from "./programme.ts";
export { lessonInWords, lessonTable, nextStep, progressInWords } from "./progress.ts";
export { recordCaption, recordTable } from "./recordTable.ts";
export { headsEach, quotaScope, quotaTables, ruleInWords, rulesInWords } from "./rules.ts";
export { acts, type Course, isRuled, outlayInWords, roughMoney, runsInWords, unitsOf, withSpent } from "./schedule.ts";
export { scheduleTable, unitWords } from "./scheduleTable.ts";
export { seriesAgreement, seriesDoubt, seriesTrend } from "./series.ts";
export { sources } from "./sources.ts";
export { informationLead, mostInformative, robustLead, splitStory } from "./splits.ts";
export { type Level, surenessStory } from "./sureness.ts";
export { toCome } from "./toCome.ts";
export { nearestInWords, planToleranceStory, thresholdsChart, thresholdsTable, toleranceVerdict } from "./tolerance.ts";
export { pricesStory, switchingStory } from "./tradeoffs.ts";
export { type Afterwards, useAfterwards } from "./useAfterwards.ts";
export { type Progress, trackRequest, useProgress } from "./useProgress.ts";
export { unharmedRequest, useUnharmed } from "./useUnharmed.ts";
export { gainsChart, rankedActions, valueVerdict } from "./value.ts";
