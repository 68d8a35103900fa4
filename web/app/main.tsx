import { render } from "preact";
import { acceptDropsAndPastes } from "../importing/importing.tsx";
import { startAutosave } from "../storage/autosave.ts";
import { openLink } from "./files.ts";
import "../styles/index.css";
import { App } from "./App.tsx";
import { redo, undo } from "./document.ts";

startAutosave();
acceptDropsAndPastes();
addEventListener("hashchange", openLink);
await openLink();

addEventListener("keydown", (event) => {
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  if ((key !== "z" && key !== "y") || document.querySelector("dialog")) return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
});

const root = document.getElementById("app");
root?.replaceChildren();
if (root) render(<App />, root);
