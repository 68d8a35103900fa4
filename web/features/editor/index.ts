/** The model's editor. */
export { FirstAction } from "./AddAction.tsx";
export { Editor } from "./Editor.tsx";
export { RateChanges } from "./RateChanges.tsx";
