/** The model's editor. */
export { Editor } from "./Editor.tsx";
