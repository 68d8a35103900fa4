import { render } from "preact";
import { Framed, startFrame } from "../features/embedding/index.ts";
import { offerTour } from "../features/help/index.ts";
import { acceptDropsAndPastes } from "../features/importing/index.ts";
import { App } from "../features/shell/index.ts";
import { startAutosave } from "../state/autosave.ts";
import { current, redo, start, undo } from "../state/document.ts";
import { engineFetched } from "../state/engine.ts";
import { openLinkedExample } from "../state/examples.ts";
import { carriedModel, openLink } from "../state/files.ts";
import { carried } from "../state/oneFile.ts";
import { isFramed } from "../state/presentation.ts";
import { keepForOffline } from "../state/updates.ts";
import "./styles.css";

if (isFramed) startFrame();
else {
  startAutosave(await carriedModel());
  openLinkedExample();
  start(current.peek()); // a page that opens on an example has nothing to undo
  addEventListener("hashchange", openLinkedExample);
  addEventListener("hashchange", openLink);
  await openLink();
  offerTour();
  // The first answer gets the network to itself.
  if (carried === undefined) void engineFetched().then(keepForOffline, () => {});
}
acceptDropsAndPastes();

addEventListener("keydown", (event) => {
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  if ((key !== "z" && key !== "y") || document.querySelector("dialog")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
});

const root = document.getElementById("app");
root?.replaceChildren();
if (root) render(isFramed ? <Framed /> : <App />, root);
