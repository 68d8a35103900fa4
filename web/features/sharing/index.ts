/** Links, exports and snippets to embed. */
export { ShareDialog } from "./ShareDialog.tsx";
