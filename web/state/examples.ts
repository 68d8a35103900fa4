/** Opening the worked examples. */
import type { Model } from "../engine/types.gen.ts";
import { examplesByName, openings } from "../model/examples/index.ts";
import { announce } from "../ui/banner.ts";
import { open } from "./document.ts";
import { pane, showView } from "./panes.ts";

export function showExample(example: Model): void {
  open(example, true);
  showView(...(openings.get(example) ?? ["decision"]));
  pane.value = "answers";
}

/** Opens the example that the address names, and then drops the name so that a reload keeps later edits. */
export function openLinkedExample(): void {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const name = fragment.get("example");
  if (name === null) return;
  const example = examplesByName.get(name);
  if (example) showExample(example);
  else announce(`There is no example “${name}”. Use one of: ${[...examplesByName.keys()].join(", ")}.`, "error");
  fragment.delete("example");
  history.replaceState(null, "", `#${fragment}`);
}
