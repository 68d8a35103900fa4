/** The views, one folder for each question. */
export { Answers } from "./Answers.tsx";
export { basisOf, partsOf, place, views } from "./catalogue.ts";
export { problemBudget } from "./common/problemBudget.ts";
