import { render } from "preact";
import "../styles/index.css";
import { App } from "./App.tsx";
import { redo, undo } from "./document.ts";
import { hasUnsavedWork } from "./files.ts";

addEventListener("beforeunload", (event) => {
  if (hasUnsavedWork()) event.preventDefault();
});

addEventListener("keydown", (event) => {
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  (key === "y" || event.shiftKey ? redo : undo)();
});

const root = document.getElementById("app");
root?.replaceChildren();
if (root) render(<App />, root);
