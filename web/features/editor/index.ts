/** The model's editor. */
export { Editor } from "./Editor.tsx";
export { RateChanges } from "./RateChanges.tsx";
