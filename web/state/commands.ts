/** Changes to the document that more than one feature offers. */

import type { Horizon } from "../engine/types.gen.ts";
import { addAction } from "../model/actionEdits.ts";
import { addObservation } from "../model/observationEdits.ts";
import { edit } from "./document.ts";
import { reveal } from "./panes.ts";

export const setOver = (over: Horizon | undefined, key = ""): void =>
  edit((m) => ({ ...m, settings: { ...m.settings, over } }), key);

export function startAction(): void {
  edit(addAction);
  reveal(".action:last-of-type input");
}

export function startObservation(): void {
  edit(addObservation);
  reveal(".observations input.grow");
}
