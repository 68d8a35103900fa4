/** Opening the worked examples. */
import type { Model } from "../engine/types.gen.ts";
import { examplesByName, openings } from "../model/examples/index.ts";
import { announce } from "../ui/banner.ts";
import { open, start } from "./document.ts";
import { pane, showView } from "./panes.ts";
import { newId } from "./shelf.ts";

const showQuestion = (example: Model) => showView(...(openings.get(example) ?? ["decision"]));

export function showExample(example: Model): void {
  open(example, true);
  showQuestion(example);
  pane.value = "answers";
}

/** Starts on the example that the address names, and then drops the name so that a reload keeps later edits. */
export function startOnLinkedExample(): void {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const name = fragment.get("example");
  if (name === null) return;
  const example = examplesByName.get(name);
  if (example) {
    start({ id: newId(), model: example, pristine: true });
    showQuestion(example);
  } else announce(`There is no example “${name}”. Use one of: ${[...examplesByName.keys()].join(", ")}.`, "error");
  fragment.delete("example");
  history.replaceState(null, "", `#${fragment}`);
}
