/** The model's editor. */
export { FirstAction } from "./AddAction.tsx";
export { balance } from "./CrowdingCurve.tsx";
export { Editor } from "./Editor.tsx";
export { showRanges } from "./RangesDialog.tsx";
export { RateChanges } from "./RateChanges.tsx";
