/** Changes to the document that more than one feature offers. */

import type { Horizon } from "../engine/types.gen.ts";
import { addObservation } from "../model/observationEdits.ts";
import { edit } from "./document.ts";
import { reveal } from "./panes.ts";

export const setOver = (over: Horizon | undefined, key = ""): void =>
  edit((m) => ({ ...m, settings: { ...m.settings, over } }), key);

/** An action starts from the choice of its kind. */
export const startAction = (): void => reveal(".add-action button");

export function startObservation(): void {
  edit(addObservation);
  reveal(".observations input.grow");
}
