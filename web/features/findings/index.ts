/** Results as sentences, tables and charts, so that the views and the brief say the same. */

export type { ActionVerdict } from "./actionVerdicts.ts";
export { type Advice, discountInWords, EVIDENCE, type Evidence, oddsOf, roughMoney } from "./advice.ts";
export { countAdvice, firstAdvice, steadinessInWords } from "./countAdvice.ts";
export { Deeds, Verdicts } from "./Deeds.tsx";
export { difference, type Favoured } from "./difference.ts";
export { intervalInWords, trend } from "./growth.ts";
export { growthAdvice } from "./growthAdvice.ts";
export { adviceMethod } from "./method.ts";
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
export { breaches, budgetInWords, ownVerdict, shortfallInWords } from "./programme.ts";
export { errorPerMoney, leavesMoney, MEASURES, rankedReliefs, reliefStory } from "./relief.ts";
export { type Chance, falling, falls, isRandom, riskVerdict } from "./risk.ts";
export { outlayInWords, type Programme, runsInWords } from "./schedule.ts";
export { scheduleTable, unitWords } from "./scheduleTable.ts";
export { seriesAgreement, seriesDoubt, seriesTrend } from "./series.ts";
export { sources } from "./sources.ts";
export { informationLead, mostInformative, robustLead, splitStory } from "./splits.ts";
export { toleranceVerdict } from "./tolerance.ts";
export { pricesStory, switchingStory } from "./tradeoffs.ts";
export { type Afterwards, useAfterwards } from "./useAfterwards.ts";
export { useVerdicts } from "./useVerdicts.ts";
export { gainsChart, rankedActions, valueVerdict } from "./value.ts";
