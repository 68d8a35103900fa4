/** The decision brief. */
export { BriefDialog } from "./BriefDialog.tsx";
