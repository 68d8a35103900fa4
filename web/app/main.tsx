import { render } from "preact";
import { Framed } from "../embed/Framed.tsx";
import { startFrame } from "../embed/frame.ts";
import { isFramed } from "../embed/presentation.ts";
import { offerTour } from "../help/Tour.tsx";
import { acceptDropsAndPastes } from "../importing/importing.tsx";
import { carried } from "../offline/oneFile.ts";
import { keepForOffline } from "../offline/updates.ts";
import { startAutosave } from "../storage/autosave.ts";
import { carriedModel, openLink } from "./files.ts";
import "../styles/index.css";
import { App } from "./App.tsx";
import { redo, undo } from "./document.ts";
import { engineFetched } from "./engine.ts";

if (isFramed) startFrame();
else {
  startAutosave(await carriedModel());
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
