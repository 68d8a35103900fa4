/** Opening a model: from a file, pasted text or the shelf. */

export { FileButton } from "./FileButton.tsx";
export { acceptDropsAndPastes, importText } from "./importing.tsx";
export { OpenDialog } from "./OpenDialog.tsx";
export type { Use } from "./read.ts";
