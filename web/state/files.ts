/** Models coming from, and going to, files and links. */

import { LedgerError } from "../engine/error.ts";
import { causeOf } from "../engine/protocol.ts";
import type { Model } from "../engine/types.gen.ts";
import { unpackModel } from "../formats/link.ts";
import { writeModel } from "../formats/modelFile.ts";
import { isEditable } from "../model/editable.ts";
import { announce } from "../ui/banner.ts";
import { download } from "../ui/download.ts";
import { storageFault, unkept } from "./autosave.ts";
import { current, open } from "./document.ts";
import { editorEngine } from "./engine.ts";
import { carried } from "./oneFile.ts";
import { showView } from "./panes.ts";
import { readPlace } from "./places.ts";

const MENDABLE = ["missing", "unknown-name", "bad-name", "duplicate", "bad-formula", "out-of-range"];

export function saveModel(): void {
  const { id, model } = current.value;
  download(model.name, "json", writeModel(model), "application/json");
  unkept.delete(id);
  storageFault.value = undefined;
}

/** Accepts a model whose values are wrong, since the editor can mend those, but not one whose shape is. */
export async function checked(model: Model): Promise<Model> {
  await editorEngine.validate({ model }).catch((error) => {
    if (!(error instanceof LedgerError && MENDABLE.includes(error.code) && isEditable(model))) throw error;
  });
  return model;
}

/** Opens the model in the address, if there is one, and then drops it so that a reload keeps later edits. */
export async function openLink(): Promise<void> {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const packed = fragment.get("model");
  const place = fragment.get("view");
  if (place) showView(...readPlace(place));
  if (packed === null) return;
  try {
    open(await checked(await unpackModel(packed)));
    history.replaceState(null, "", location.href.split("#")[0]);
  } catch (error) {
    announce(`The link was not opened. ${causeOf(error)}`, "error");
  }
}

/** The model that this copy of the one-file app was saved with, if any. */
export async function carriedModel(): Promise<Model | undefined> {
  try {
    return carried ? await checked(await unpackModel(carried)) : undefined;
  } catch (error) {
    announce(`The model in this file was not opened. ${causeOf(error)}`, "error");
    return undefined;
  }
}
