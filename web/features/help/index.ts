/** The tour and the Help dialog. */

export { HelpDialog } from "./HelpDialog.tsx";
export { offerTour, Tour } from "./Tour.tsx";
