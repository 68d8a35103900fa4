/** Starts a model: from a count and a trend, from vital rates, or blank. */
export { BuilderDialog, showBuilder } from "./BuilderDialog.tsx";
export { GoalField } from "./GoalField.tsx";
export { NewDialog } from "./NewDialog.tsx";
export { showHistory, showSeries } from "./SeriesDialog.tsx";
export { SeriesFit } from "./SeriesFit.tsx";
export { SexesSelect } from "./SexesSelect.tsx";
export { SurvivalQuestion } from "./SurvivalQuestion.tsx";
export { TrendField } from "./TrendField.tsx";
