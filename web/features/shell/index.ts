/** The toolbar, the banners and the two panes. */
export { App } from "./App.tsx";
